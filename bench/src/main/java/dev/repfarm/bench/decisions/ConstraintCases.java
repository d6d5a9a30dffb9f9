package dev.repfarm.bench.decisions;

import dev.repfarm.bench.cases.Case;
import dev.repfarm.bench.cases.Figure;
import dev.repfarm.bench.cases.Section;
import dev.repfarm.model.Distribution;
import dev.repfarm.model.Distributions;
import dev.repfarm.model.Input;
import dev.repfarm.model.Model;
import dev.repfarm.study.result.State;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Selection under constraints, where every wrong design is as near to right as the guarantee
 * allows.
 */
public final class ConstraintCases {
  private static final String LIMIT = "{output: %s, at_most: 0, tolerance: 0.5}";

  private ConstraintCases() {}

  public static Section section() {
    List<Case> cases = new ArrayList<>();
    for (String noise : List.of("normal", "exponential", "lognormal")) {
      cases.add(
          slippage(
              "known cost, 10 designs", noise, byCost(10, -0.5, LIMIT.formatted("y1")), "d9", 73));
      cases.add(
          slippage(
              "known cost, 100 designs",
              noise,
              byCost(100, -0.5, LIMIT.formatted("y1")),
              "d99",
              108));
      cases.add(
          slippage("simulated objective, one constraint", noise, simulated(1, false), "d9", 113));
      cases.add(slippage("three constraints, common numbers", noise, simulated(3, true), "d9", 86));
      cases.add(slippage("none feasible", noise, byCost(10, 0, LIMIT.formatted("y1")), null, 73));
    }
    // A normal value is above 0 with a chance of 2% at this mean, and of 1% at the other.
    cases.add(
        slippage(
            "a chance of at most 2%, tolerance 1%",
            "normal",
            byCost(10, -2.326348, "{output: y1, above: 0, at_most: 0.02, tolerance: 0.01}")
                .replace("level: 0.0", "level: -2.053749"),
            "d9",
            0));
    cases.add(
        slippage(
            "the same, as the mean of a 0/1 output",
            "normal",
            byCost(10, -2.326348, "{output: late, at_most: 0.02, tolerance: 0.01}")
                .replace("level: 0.0", "level: -2.053749")
                .replace("cost: price", "cost: price, late: y1 > 0"),
            "d9",
            0));
    cases.add(
        Case.of(
            "the shortest wait of `lindley` that is still above a floor, with controls",
            ("{model: lindley, parameters: {customer: 2}, derived: {cost: mean_service}, designs: {a: {mean_service: 1}, b: {mean_service: 1.05}}, "
                    + "select: {output: cost, goal: min, subject_to: [{output: wait, at_least: %s, tolerance: %s}]}}")
                .formatted(
                    StrictMath.exp(-1), 1.05 * StrictMath.exp(-1 / 1.05) - StrictMath.exp(-1)),
            1000,
            Figure.correctSelection("b").atLeast(0.95),
            Figure.replications()));
    return new Section(
        "Constraints",
        """
        The noise has σ = 1, τ = 0.5 and δ = 0.25, and 95% is promised. Every cheaper design lies exactly at its limit, the right
        one exactly τ inside it, and any other feasible one exactly δ behind. "Published" is the same rule tried outside repfarm,
        on normal noise.
        """,
        cases);
  }

  private static Case slippage(
      String name, String noise, String keys, @Nullable String best, double published) {
    Figure cost =
        Figure.mean(
            "replications a design",
            result -> (double) result.replications() / result.designs().size());
    return Case.of(
            name + (noise.equals("normal") ? "" : ", " + noise),
            "{model: own, compare: {with: none}, " + keys + "}",
            1000,
            Figure.share(
                    "right",
                    result ->
                        result.state() == State.DONE
                            && Objects.equals(
                                best, Objects.requireNonNull(result.selection()).best()))
                .atLeast(0.95),
            published == 0 || !noise.equals("normal")
                ? cost
                : cost.beside(Figures.number(published))
                    .between(Double.NEGATIVE_INFINITY, 1.25 * published))
        .on(() -> noisy(noise));
  }

  private static String byCost(int designs, double lastLevel, String constraint) {
    return "common_random_numbers: false, derived: {cost: price}, designs: {"
        + IntStream.range(0, designs)
            .mapToObj(
                d ->
                    "d%s: {price: %s, level: %s}"
                        .formatted(d, d, d == designs - 1 ? lastLevel : 0.0))
            .collect(Collectors.joining(", "))
        + "}, select: {output: cost, goal: min, subject_to: ["
        + constraint
        + "]}";
  }

  /** Five designs are better but break the first limit, and four keep them all but are worse. */
  private static String simulated(int constraints, boolean common) {
    return "common_random_numbers: "
        + common
        + ", parameters: {others: -0.5}, designs: {"
        + IntStream.range(0, 10)
            .mapToObj(
                d ->
                    "d%s: {objective: %s, level: %s}"
                        .formatted(d, d < 5 ? -0.25 : d < 9 ? 0.25 : 0, d < 5 ? 0 : -0.5))
            .collect(Collectors.joining(", "))
        + "}, select: {output: value, goal: min, delta: 0.25, subject_to: ["
        + IntStream.rangeClosed(1, constraints)
            .mapToObj(c -> LIMIT.formatted("y" + c))
            .collect(Collectors.joining(", "))
        + "]}";
  }

  /**
   * Half of the objective's variance is common to the designs, where their numbers are. No input is
   * a control.
   */
  private static Model noisy(String noise) {
    Distribution law =
        switch (noise) {
          case "normal" -> Distributions.normal(0, 1);
          case "exponential" -> Distributions.exponential(1);
          default -> Distributions.lognormal(1 / Math.sqrt(Math.E - 1), 1);
        };
    return run -> {
      ToDoubleFunction<Input> centred = input -> input.withoutControl().next() - law.mean();
      double others = run.number("others", 0);
      run.output(
          "value",
          run.number("objective", 0)
              + (centred.applyAsDouble(run.input("shared", law))
                      + centred.applyAsDouble(run.privateInput("own", law)))
                  / Math.sqrt(2));
      run.output(
          "y1", run.number("level", 0) + centred.applyAsDouble(run.privateInput("first", law)));
      run.output("y2", others + centred.applyAsDouble(run.input("second", law)));
      run.output("y3", others + centred.applyAsDouble(run.input("third", law)));
    };
  }
}
