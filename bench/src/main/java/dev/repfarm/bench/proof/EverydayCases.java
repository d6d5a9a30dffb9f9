package dev.repfarm.bench.proof;

import static dev.repfarm.bench.cases.Promise.kept;
import static dev.repfarm.bench.cases.Promise.keptInSteadyState;
import static dev.repfarm.bench.cases.Promise.keptOrWarned;
import static dev.repfarm.model.Distributions.bernoulli;
import static dev.repfarm.model.Distributions.exponential;
import static dev.repfarm.model.Distributions.lognormal;
import static dev.repfarm.model.Distributions.normal;
import static dev.repfarm.model.Distributions.poisson;
import static dev.repfarm.model.Distributions.weibull;

import dev.repfarm.bench.cases.Exact;
import dev.repfarm.bench.cases.Promise;
import dev.repfarm.bench.cases.Section;
import dev.repfarm.model.Distribution;
import dev.repfarm.model.Input;
import dev.repfarm.model.Model;
import dev.repfarm.model.Run;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Models of the kinds that analysts bring, which were at hand while the allowances were set. */
final class EverydayCases {
  private EverydayCases() {}

  static Section section() {
    return new Section(
        "Everyday models",
        """
        Sixteen models with exact answers, which were at hand while the allowances were set. A number is the
        replications. Where that is too few for any method, the target is on misses that carry no warning.
        """,
        List.of(
            kept(
                "Inventory: a newsvendor's sales, 30",
                "parameters: {mean: 150}, replications: 30",
                EverydayCases::newsvendor,
                -100 * StrictMath.expm1(-1.5)),
            kept(
                "Inventory: lost sales, 1,000",
                "replications: 1000",
                EverydayCases::lostSales,
                Exact.overPoisson(20, n -> Math.max(0, n - 30))),
            kept(
                "Inventory: a month's backorders, 100",
                "",
                EverydayCases::backorders,
                30 * Exact.normalExcess(50, 10, 70)),
            kept(
                "Inventory: two large orders compared, to a precision",
                "designs: {a: {mean: 400}, b: {mean: 500}}, precision: {absolute: 0.5, of: differences}",
                EverydayCases::newsvendor,
                Promise.difference(100 * (StrictMath.exp(-5) - StrictMath.exp(-4)))),
            kept("Insurance: a year's lognormal claims, 100", "", EverydayCases::claims, 10),
            kept(
                "Insurance: an excess layer, 400",
                "replications: 400",
                EverydayCases::layer,
                20 * StrictMath.exp(-5)),
            keptOrWarned(
                "Insurance: a 1-in-200 catastrophe, 100", "", EverydayCases::catastrophe, 55),
            kept(
                "Insurance: the same, to a precision",
                "precision: {relative: 0.05}",
                EverydayCases::catastrophe,
                55),
            kept(
                "Project: the last of ten teams, 10",
                "replications: 10",
                EverydayCases::lastTeam,
                Exact.harmonic(10)),
            kept("Project: squared overruns of 20 tasks, 100", "", EverydayCases::overruns, 40),
            kept(
                "Reliability: two of three survive, 200",
                "replications: 200",
                EverydayCases::twoOfThree,
                Exact.overBinomial(3, StrictMath.exp(-0.15), alive -> alive >= 2 ? 1 : 0)),
            kept(
                "Reliability: five parts in series, 20",
                "replications: 20",
                EverydayCases::series,
                Exact.weibullMean(1.5, 100 / StrictMath.pow(5, 1 / 1.5))),
            kept(
                "Epidemic: a household of six, 100",
                "",
                EverydayCases::household,
                furtherCases(1, 5)),
            kept(
                "Epidemic: an outbreak that dies out, 300",
                "replications: 300",
                EverydayCases::outbreak,
                1 / (1 - 0.7)),
            keptInSteadyState(
                "Queue: a breakdown in 500 jobs",
                "",
                () -> TrapModels.breakdown(0.002, 20),
                TrapModels.waitWithBreakdowns(0.002, 20)),
            keptInSteadyState(
                "Queue: a weekly pattern, to a precision",
                "precision: {relative: 0.005}",
                () -> TrapModels.periodic(168),
                1)));
  }

  private static Model newsvendor() {
    return run ->
        run.output(
            "value",
            Math.min(run.input("demand", exponential(100)).next(), run.number("mean", 150)));
  }

  private static Model lostSales() {
    return run -> run.output("value", Math.max(0, run.input("demand", poisson(20)).next() - 30));
  }

  private static Model backorders() {
    return run -> run.output("value", excess(run.input("demand", normal(50, 10)), 30, 70));
  }

  private static Model layer() {
    return run ->
        run.output(
            "value",
            excess(
                run.input("size", exponential(1)), run.input("claims", poisson(20)).nextInt(), 5));
  }

  private static double excess(Input input, int draws, double level) {
    return IntStream.range(0, draws).mapToDouble(i -> Math.max(0, input.next() - level)).sum();
  }

  private static Model claims() {
    return run ->
        run.output(
            "value",
            TrapModels.total(
                run.input("size", lognormal(1, 2)), run.input("claims", poisson(10)).nextInt()));
  }

  private static Model catastrophe() {
    return run -> {
      Input loss = run.input("loss", exponential(1000));
      double usual = run.input("usual", lognormal(50, 10)).next();
      run.output(
          "value", usual + (run.input("storm", bernoulli(0.005)).happens() ? loss.next() : 0));
    };
  }

  static DoubleStream oneOfEach(Run run, int inputs, Distribution distribution) {
    return IntStream.range(0, inputs).mapToDouble(i -> run.input("x" + i, distribution).next());
  }

  private static Model lastTeam() {
    return run -> run.output("value", oneOfEach(run, 10, exponential(1)).max().orElseThrow());
  }

  private static Model overruns() {
    return run -> run.output("value", oneOfEach(run, 20, exponential(1)).map(x -> x * x).sum());
  }

  private static Model twoOfThree() {
    return run ->
        run.output(
            "value",
            oneOfEach(run, 3, exponential(1)).filter(life -> life > 0.15).count() >= 2 ? 1 : 0);
  }

  private static Model series() {
    return run -> run.output("value", oneOfEach(run, 5, weibull(1.5, 100)).min().orElseThrow());
  }

  /** Reed and Frost's chain, in which each contact infects with chance 0.1. */
  private static Model household() {
    return run -> {
      Input contact = run.input("contact", bernoulli(0.1));
      int healthy = 5;
      for (int ill = 1; ill > 0; healthy -= ill) {
        int contacts = ill;
        ill =
            (int)
                IntStream.range(0, healthy)
                    .filter(person -> TrapModels.total(contact, contacts) > 0)
                    .count();
      }
      run.output("value", 5 - healthy);
    };
  }

  private static double furtherCases(int ill, int healthy) {
    return ill == 0 || healthy == 0
        ? 0
        : Exact.overBinomial(
            healthy,
            1 - StrictMath.pow(0.9, ill),
            next -> next + furtherCases(next, healthy - next));
  }

  private static Model outbreak() {
    return run -> {
      Input infects = run.input("infects", poisson(0.7));
      int cases = 1;
      for (int done = 0; done < cases; done++) {
        cases += infects.nextInt();
      }
      run.output("value", cases);
    };
  }
}
