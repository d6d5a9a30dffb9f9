package dev.repfarm.bench.proof;

import static dev.repfarm.bench.cases.Promise.kept;
import static dev.repfarm.bench.cases.Promise.keptInSteadyState;

import dev.repfarm.bench.cases.Case;
import dev.repfarm.bench.cases.Exact;
import dev.repfarm.bench.cases.Figure;
import dev.repfarm.bench.cases.Promise;
import dev.repfarm.bench.cases.Section;
import dev.repfarm.model.Distributions;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;

/** The models that the allowances for caps, rare events, picks and periods were made on. */
final class TrapCases {
  private TrapCases() {}

  static Section section() {
    double capped = 100 - Exact.normalExcess(100, 20, 145);
    double life = Exact.weibullMean(3, 5000);
    return new Section(
        "Traps",
        """
        Ten-line models on which textbook methods are confidently wrong. Settings are the defaults unless
        named: 100 replications, automatic controls, 95%.
        """,
        List.of(
            kept(
                "A cap that is seldom reached",
                "parameters: {mean: 145}",
                TrapModels::capped,
                capped),
            kept(
                "The same, to a precision",
                "parameters: {mean: 145}, precision: {relative: 0.0005}",
                TrapModels::capped,
                capped),
            kept(
                "A chance, by Latin hypercube",
                "sampling: latin-hypercube",
                TrapModels::threshold,
                0.26),
            kept(
                "Designs that seldom differ",
                "designs: {a: {mean: 145}, b: {mean: 170}}",
                TrapModels::capped,
                Promise.difference(capped - 100 + Exact.normalExcess(100, 20, 170))),
            kept(
                "A pick that hangs on a 3% outage",
                "designs: {risky: {mean: 100, sd: 0.03}, safe: {mean: 102, sd: 0}}, select: {output: value, goal: min, delta: 1}",
                TrapModels::outage,
                Promise.pick("safe")),
            kept(
                "A distribution with a wrong mean",
                "",
                TrapModels::wrongMean,
                -500 * StrictMath.expm1(-4)),
            kept("A draw asked for twice", "", TrapModels::drawnTwice, 28),
            kept("Ten exponential values", "replications: 10", TrapModels::exponentialValue, 1),
            equalDesigns(),
            // The callers number N = 1 + K, and wait N(N - 1)/2 in all.
            kept(
                "Busy days, weighted",
                "weighted: [value], designs: {a: {}, b: {mean: 10, sd: 0}}",
                TrapModels::busyDays,
                Promise.mean(perCaller()),
                Promise.difference(perCaller() - 10)),
            kept(
                "Values that are often missing",
                "replications: 200, designs: {a: {}, b: {mean: 1, sd: 1.3}}",
                TrapModels::missing,
                Promise.difference(-0.3)),
            keptInSteadyState(
                "A breakdown in 5,000 jobs",
                "",
                () -> TrapModels.breakdown(0.0002, 50),
                TrapModels.waitWithBreakdowns(0.0002, 50)),
            keptInSteadyState(
                "A machine that wears out", "", TrapModels::wear, 1 + 500 / (life + 500)),
            keptInSteadyState("A daily pattern", "", () -> TrapModels.periodic(24), 1)));
  }

  private static double perCaller() {
    IntToDoubleFunction waits = k -> k * (k + 1.0) / 2;
    return (0.8 * Exact.overPoisson(5, waits) + 0.2 * Exact.overPoisson(40, waits))
        / (1 + 0.8 * 5 + 0.2 * 40);
  }

  private static Case equalDesigns() {
    return kept(
        "The best of 20 equal designs",
        "grid: {mean: {from: 1, to: 20, step: 1}}, select: {output: value, goal: max, delta: 1}",
        () ->
            run ->
                run.output(
                    "value",
                    run.privateInput("x", Distributions.normal(0, 1)).withoutControl().next()),
        Promise.holds(
            "the pick covered",
            result ->
                result.designs().stream()
                    .filter(
                        design ->
                            design.name().equals(Objects.requireNonNull(result.selection()).best()))
                    .map(design -> Objects.requireNonNull(design.outputs().get("value")))
                    .anyMatch(pick -> Figure.covers(pick.low(), pick.high(), 0))),
        Promise.holds(
            "all differences covered",
            result ->
                result.differences().stream()
                    .allMatch(each -> Figure.covers(each.low(), each.high(), 0))));
  }
}
