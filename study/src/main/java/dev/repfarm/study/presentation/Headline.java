package dev.repfarm.study.presentation;

import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.result.Bounded;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Interval;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The few figures that stand under a verdict. */
public final class Headline {
  private static final int MOST_OUTPUTS = 3;

  private Headline() {}

  /** The design whose estimate of an output lies furthest the given way. */
  public static Optional<DesignResult> leader(
      List<DesignResult> designs, String output, Goal goal) {
    return designs.stream()
        .filter(design -> design.mean(output) != null)
        .min(Comparator.comparingDouble(design -> goal.badness(design.mean(output))));
  }

  /** For a study that picks no design: its first outputs, or its extremes in the one in focus. */
  public static List<Fact> of(Result result, Focus focus) {
    if (result.designs().size() == 1) {
      return result.designs().get(0).outputs().entrySet().stream()
          .limit(MOST_OUTPUTS)
          .map(
              output ->
                  Fact.of(
                      "Mean " + output.getKey(),
                      output.getValue().text(),
                      named(output.getValue(), result)))
          .toList();
    }
    DesignResult lowest = leader(result.designs(), focus.output(), Goal.MIN).orElse(null);
    DesignResult highest = leader(result.designs(), focus.output(), Goal.MAX).orElse(null);
    if (lowest == null || highest == null || lowest.equals(highest)) {
      return List.of();
    }
    Goal goal = focus.goal();
    if (goal == null) {
      return List.of(
          design("Lowest estimate", lowest, focus.output(), result),
          design("Highest estimate", highest, focus.output(), result));
    }
    return goal == Goal.MIN
        ? leading("Lowest estimate", lowest, focus.output(), goal, result)
        : leading("Highest estimate", highest, focus.output(), goal, result);
  }

  /** A design with its estimate, and how far its nearest rival trails. */
  public static List<Fact> leading(
      String label, DesignResult leader, String output, Goal goal, Result result) {
    List<Fact> facts = new ArrayList<>(List.of(design(label, leader, output, result)));
    List<DesignResult> others =
        result.designs().stream().filter(design -> !design.name().equals(leader.name())).toList();
    leader(others, output, goal)
        .ifPresent(rival -> facts.add(lead(leader.name(), rival.name(), output, goal, result)));
    return facts;
  }

  /** A few long runs say little by their number, so those are measured in simulated time. */
  public static Fact effort(Result result) {
    double time =
        result.designs().stream().mapToDouble(design -> Known.orNaN(design.simulatedTime())).sum();
    int designs = result.designs().size();
    String detail =
        (designs > 1 ? "over " + Figures.count(designs, "design") + ", " : "") + "with any pilot";
    return result.steadyState() != null && time > 0
        ? Fact.of("Simulated time", Figures.number(time), detail)
        : Fact.of("Replications", Figures.whole(result.replications()), detail);
  }

  private static Fact design(String label, DesignResult design, String output, Result result) {
    Bounded estimate = Objects.requireNonNullElse(design.outputs().get(output), Interval.UNKNOWN);
    return new Fact(
        label,
        design.name(),
        true,
        List.of(output + " " + estimate.text(), named(estimate, result)),
        List.of());
  }

  private static Fact lead(String leader, String rival, String output, Goal goal, Result result) {
    return result.differences().stream()
        .filter(
            each -> each.output().equals(output) && each.involves(leader) && each.involves(rival))
        .findFirst()
        .map(each -> each.against(goal == Goal.MIN ? leader : rival))
        .map(
            margin ->
                Fact.of(
                    "Its lead",
                    margin.text(),
                    "over '%s'%s"
                        .formatted(
                            rival, Known.orNaN(margin.low()) > 0 ? "" : ", not clear of zero"),
                    named(margin, result)))
        .orElse(new Fact("Runner-up", rival, false, List.of(), List.of(rival, leader)));
  }

  private static String named(Bounded estimate, Result result) {
    return estimate.low() == null && estimate.high() == null
        ? "Too few observations for an interval"
        : Table.intervalHeading(result.confidence()) + " " + estimate.range();
  }
}
