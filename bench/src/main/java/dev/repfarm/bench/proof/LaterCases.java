package dev.repfarm.bench.proof;

import static dev.repfarm.bench.cases.Promise.kept;
import static dev.repfarm.bench.cases.Promise.keptInSteadyState;
import static dev.repfarm.bench.cases.Promise.keptOrWarned;
import static dev.repfarm.model.Distributions.bernoulli;
import static dev.repfarm.model.Distributions.exponential;
import static dev.repfarm.model.Distributions.gamma;
import static dev.repfarm.model.Distributions.lognormal;
import static dev.repfarm.model.Distributions.normal;
import static dev.repfarm.model.Distributions.poisson;
import static dev.repfarm.model.Distributions.triangular;

import dev.repfarm.bench.cases.Exact;
import dev.repfarm.bench.cases.Promise;
import dev.repfarm.bench.cases.Section;
import dev.repfarm.model.Distribution;
import dev.repfarm.model.Input;
import dev.repfarm.model.Model;
import dev.repfarm.model.Tally;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Models that were written once the allowances were fixed. Never tune on them: add new ones. */
final class LaterCases {
  private LaterCases() {}

  static Section section() {
    return new Section(
        "Models written afterwards",
        "Eighteen more, written only once the allowances were fixed.",
        List.of(
            keptOrWarned(
                "Inventory: a stockout in the lead time, 100",
                "",
                LaterCases::stockout,
                erlangAbove(4, 220.0 / 25)),
            kept(
                "Inventory: perishables thrown away, 50",
                "replications: 50",
                LaterCases::waste,
                Exact.normalExcess(-100, 15, -80)),
            kept(
                "Inventory: twelve products' sales, 40",
                "replications: 40",
                LaterCases::products,
                12 * Exact.overPoisson(10, n -> Math.min(n, 14))),
            kept(
                "Inventory: the best of three orders",
                "designs: {low: {mean: 80}, right: {mean: 110}, high: {mean: 145}}, select: {output: value, goal: max, delta: 4}",
                LaterCases::profit,
                Promise.pick("right")),
            kept(
                "Insurance: a deductible and a limit, 30",
                "replications: 30",
                LaterCases::cover,
                6 * (StrictMath.exp(-1) - StrictMath.exp(-3.5))),
            kept("Insurance: ten Pareto claims, 200", "replications: 200", LaterCases::pareto, 15),
            kept(
                "Insurance: a reserve exceeded, 1,000 in pairs",
                "replications: 1000, sampling: antithetic",
                LaterCases::ruin,
                erlangAbove(10, 16)),
            kept(
                "Insurance: the mean claim, weighted, 100",
                "weighted: [value]",
                LaterCases::claimSizes,
                5),
            kept(
                "Project: tasks that need rework, 25",
                "replications: 25",
                LaterCases::rework,
                32 / 0.9),
            kept(
                "Project: a penalty for lateness, 160 by Sobol",
                "replications: 160, sampling: sobol",
                LaterCases::penalty,
                Exact.normalExcess(60, Math.sqrt(24), 68)),
            kept(
                "Project: two suppliers compared, 500",
                "replications: 500, designs: {a: {mean: 0.02}, b: {mean: 0.005}}",
                LaterCases::supplier,
                Promise.difference(0.015 * 30)),
            kept(
                "Reliability: a spare whose switch may fail, 500",
                "replications: 500",
                LaterCases::standby,
                199),
            kept(
                "Reliability: four in parallel, 80 by Latin hypercube",
                "replications: 80, sampling: latin-hypercube",
                LaterCases::parallel,
                Exact.harmonic(4)),
            keptInSteadyState(
                "Reliability: long-run availability", "", LaterCases::availability, 200 / 210.0),
            kept(
                "Epidemic: early growth, 15",
                "replications: 15",
                LaterCases::growth,
                StrictMath.exp(2)),
            kept(
                "Epidemic: superspreaders, to a precision",
                "precision: {relative: 0.15}",
                LaterCases::spreaders,
                3 * 1.98),
            keptInSteadyState("Queue: lognormal service", "", LaterCases::longTailedService, 1.25),
            keptInSteadyState(
                "Queue: breakdowns, by batch means, to a precision",
                "steady_state: {method: batch-means}, precision: {relative: 0.1}",
                () -> TrapModels.breakdown(0.003, 10),
                TrapModels.waitWithBreakdowns(0.003, 10))));
  }

  /** The chance that so many exponentials of mean 1 add up to more than a level. */
  private static double erlangAbove(int terms, double level) {
    return Exact.overPoisson(level, n -> n < terms ? 1 : 0);
  }

  private static Model stockout() {
    return run -> run.output("value", run.input("demand", gamma(4, 25)).next() > 220 ? 1 : 0);
  }

  private static Model waste() {
    return run ->
        run.output("value", Math.max(0, 80 - run.input("demand", normal(100, 15)).next()));
  }

  private static Model products() {
    return run ->
        run.output(
            "value", EverydayCases.oneOfEach(run, 12, poisson(10)).map(n -> Math.min(n, 14)).sum());
  }

  /** Its mean is 300(1 - exp(-q/100)) - q, which is 85.2, 90.1 and 84.6 for the three orders. */
  private static Model profit() {
    return run -> {
      double order = run.number("mean", 0);
      run.output(
          "value", 3 * Math.min(order, run.input("demand", exponential(100)).next()) - order);
    };
  }

  private static Model cover() {
    return run -> {
      Input size = run.input("size", exponential(2));
      int claims = run.input("claims", poisson(3)).nextInt();
      run.output(
          "value",
          IntStream.range(0, claims)
              .mapToDouble(i -> Math.min(5, Math.max(0, size.next() - 2)))
              .sum());
    };
  }

  private record Pareto(double mean, double variance) implements Distribution {
    @Override
    public double quantile(double u) {
      return 1 / StrictMath.cbrt(1 - u);
    }
  }

  private static Model pareto() {
    return run ->
        run.output("value", TrapModels.total(run.input("size", new Pareto(1.5, 0.75)), 10));
  }

  private static Model ruin() {
    return run ->
        run.output("value", TrapModels.total(run.input("size", exponential(1)), 10) > 16 ? 1 : 0);
  }

  private static Model claimSizes() {
    return run -> {
      Input size = run.input("size", lognormal(5, 5));
      Tally claims = run.tally("value");
      for (int left = run.input("claims", poisson(2)).nextInt(); left > 0; left--) {
        claims.add(size.next());
      }
    };
  }

  private static Model rework() {
    return run -> {
      Input time = run.input("time", triangular(2, 3, 7));
      Input fails = run.input("fails", bernoulli(0.1));
      double total = 0;
      for (int done = 0; done < 8; done += fails.happens() ? 0 : 1) {
        total += time.next();
      }
      run.output("value", total);
    };
  }

  private static Model penalty() {
    return run ->
        run.output("value", Math.max(0, EverydayCases.oneOfEach(run, 6, normal(10, 2)).sum() - 68));
  }

  private static Model supplier() {
    return run -> {
      double delay = run.input("delay", exponential(30)).next();
      double late = run.input("late", bernoulli(run.number("mean", 0))).next();
      run.output("value", run.input("work", lognormal(100, 15)).next() + late * delay);
    };
  }

  private static Model standby() {
    return run -> {
      Input life = run.input("life", exponential(100));
      run.output(
          "value", TrapModels.total(life, run.input("switch", bernoulli(0.99)).happens() ? 2 : 1));
    };
  }

  private static Model parallel() {
    return run ->
        run.output("value", EverydayCases.oneOfEach(run, 4, exponential(1)).max().orElseThrow());
  }

  /** Looked at every five units of time. */
  private static Model availability() {
    return run -> {
      BooleanSupplier down =
          TrapModels.alternating(
              run, run.input("up", lognormal(200, 150)), run.input("down", lognormal(10, 15)));
      Tally working = run.tally("value");
      run.every(5, () -> working.add(down.getAsBoolean() ? 0 : 1));
    };
  }

  /** Yule's process at time 2. */
  private static Model growth() {
    return run -> {
      Input gap = run.input("gap", exponential(1));
      int cases = 1;
      for (double time = gap.next(); time < 2; time += gap.next() / cases) {
        cases++;
      }
      run.output("value", cases);
    };
  }

  private static Model spreaders() {
    return run -> {
      int imported = run.input("imported", poisson(3)).nextInt();
      run.output(
          "value",
          imported + 49 * TrapModels.total(run.input("spreads", bernoulli(0.02)), imported));
    };
  }

  private static Model longTailedService() {
    return run -> TrapModels.singleServer(run, run.input("service", lognormal(0.5, 1))::next);
  }
}
