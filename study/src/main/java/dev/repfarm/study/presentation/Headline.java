package dev.repfarm.study.presentation;

import dev.repfarm.study.definition.Companion;
import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.text.Bounded;
import dev.repfarm.study.text.Figures;
import dev.repfarm.study.wording.Units;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The few figures that stand under a verdict. */
public final class Headline {
  private static final int MOST_OUTPUTS = 3;
  private static final int MOST_SETTINGS = 8;

  private Headline() {}

  /** The design whose estimate of an output lies furthest the given way. */
  public static Optional<DesignResult> leader(
      List<DesignResult> designs, String output, Goal goal) {
    return designs.stream()
        .filter(design -> design.mean(output) != null)
        .min(Comparator.comparingDouble(design -> goal.badness(design.mean(output))));
  }

  /** For a study that picks no design: its first outputs, or its extremes in the one in focus. */
  public static List<Fact> of(Result result, Focus focus, List<String> outputs) {
    if (result.designs().size() == 1) {
      DesignResult only = result.designs().get(0);
      return Stream.concat(
              outputs.stream().limit(MOST_OUTPUTS).map(output -> level(result, only, output)),
              Risk.of(result, only, focus.output())
                  .map(risk -> risk(result, risk, outputs.size() > 1))
                  .stream())
          .toList();
    }
    DesignResult lowest = leader(result.designs(), focus.output(), Goal.MIN).orElse(null);
    DesignResult highest = leader(result.designs(), focus.output(), Goal.MAX).orElse(null);
    if (lowest == null || highest == null || lowest.equals(highest)) {
      return List.of();
    }
    List<Fact> ends =
        List.of(
            extreme("Lowest", lowest, focus.output(), result),
            extreme("Highest", highest, focus.output(), result));
    return focus.goal() == Goal.MAX ? List.of(ends.get(1), ends.get(0)) : ends;
  }

  static Fact level(Result result, DesignResult design, String output) {
    Units units = result.labels().units(output);
    Estimate estimate = design.estimate(output);
    return Fact.of(
        result.labels().name(output),
        units.level(estimate),
        estimate.method().equals(Estimate.KNOWN)
            ? "fixed by its parameters"
            : "on average; " + named(estimate, units.range(estimate), result));
  }

  static Fact risk(Result result, Risk risk, boolean named) {
    String event = (risk.judged() ? "misses " : "above ") + risk.target();
    return Fact.of(
        named ? result.labels().name(risk.output()) + " " + event : Figures.capitalised(event),
        risk.share(),
        "of single replications; " + named(risk.chance(), risk.range(), result));
  }

  /**
   * A design's values of the parameters in which designs differ, unless its name already gives
   * them.
   */
  static List<String> settings(Result result, DesignResult design) {
    return design.settings().entrySet().stream()
        .filter(
            each ->
                !design.name().contains(each.getKey() + "=")
                    || result.labels().get(each.getKey()).label() != null)
        .filter(
            each ->
                result.designs().stream()
                    .anyMatch(
                        other -> !each.getValue().equals(other.settings().get(each.getKey()))))
        .limit(MOST_SETTINGS)
        .map(
            each ->
                result.labels().name(each.getKey())
                    + ": "
                    + result.labels().setting(each.getKey(), each.getValue()))
        .toList();
  }

  /** A few long runs say little by their number, so those are measured in simulated time. */
  public static Fact effort(Result result) {
    double time =
        result.designs().stream().mapToDouble(design -> Known.orNaN(design.simulatedTime())).sum();
    int designs = result.designs().size();
    long sample = sampled(result);
    String detail =
        (designs > 1 && result.search() == null
                ? "over " + Figures.count(designs, "design")
                : "in all")
            + (sample > 0 && sample < result.replications() && result.steadyState() == null
                ? "; the estimates and exports rest on %s, and the rest went on %s"
                    .formatted(
                        Figures.whole(sample),
                        result.search() != null
                            ? "the search"
                            : hasCompanion(result) ? "the companion and any pilots" : "pilots")
                : "");
    return result.steadyState() != null && time > 0
        ? Fact.of("Simulated time", new Units("").rough(time), detail)
        : Fact.of("Replications", Figures.whole(result.replications()), detail);
  }

  /** The replications that the estimates rest on. */
  static long sampled(Result result) {
    return result.designs().stream()
        .mapToLong(design -> Objects.requireNonNullElse(design.sample(), design.replications()))
        .sum();
  }

  private static boolean hasCompanion(Result result) {
    return result.designs().stream()
        .flatMap(design -> design.outputs().values().stream())
        .anyMatch(estimate -> estimate.controls().contains(Companion.CONTROL));
  }

  private static Fact extreme(String end, DesignResult design, String output, Result result) {
    Fact level = level(result, design, output);
    return new Fact(
        end + " " + result.labels().inSentence(output),
        design.name(),
        true,
        List.of(level.value() + " " + level.details().get(0)));
  }

  static String named(Bounded estimate, String range, Result result) {
    return estimate.low() == null && estimate.high() == null
        ? "too few observations for an interval"
        : Table.intervalHeading(result.confidence()) + " " + range;
  }
}
