package dev.repfarm.bench.models;

import static dev.repfarm.model.Distributions.*;

import dev.repfarm.bench.ssj.Generators;
import dev.repfarm.model.Distribution;
import dev.repfarm.model.Input;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.worker.java.JavaSimulator;
import dev.repfarm.worker.simulator.Simulator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import umontreal.ssj.probdist.BernoulliDist;
import umontreal.ssj.probdist.BetaDist;
import umontreal.ssj.probdist.ConstantDist;
import umontreal.ssj.probdist.ContinuousDistribution;
import umontreal.ssj.probdist.DiscreteDistribution;
import umontreal.ssj.probdist.EmpiricalDist;
import umontreal.ssj.probdist.ExponentialDist;
import umontreal.ssj.probdist.GammaDist;
import umontreal.ssj.probdist.LognormalDistFromMoments;
import umontreal.ssj.probdist.NormalDist;
import umontreal.ssj.probdist.PoissonDist;
import umontreal.ssj.probdist.TriangularDist;
import umontreal.ssj.probdist.UniformDist;
import umontreal.ssj.probdist.WeibullDist;
import umontreal.ssj.randvar.RandomVariateGen;

/**
 * Each side pays for its uniforms, and repfarm for its control too. All share one JVM, as in a
 * model.
 */
@Command(
    name = "distributions",
    description =
        "A draw from each distribution by inversion, beside SSJ's on its fastest generator.")
public final class DistributionsBench implements Runnable {
  private static final int DRAWS = 200_000;
  private static final int ROUNDS = 25;
  private static final int POINTS_CHECKED = 20_000;
  private static final double MOST_ERROR_IN_U = 1e-10;

  private record Pair(
      String name, Distribution ours, umontreal.ssj.probdist.Distribution theirs, int target) {}

  /** Keeps the compiler from dropping the draws. */
  private double theirMean;

  private static List<Pair> pairs() {
    double[] values = {1, 2, 3, 5, 8, 13};
    double[] chances = {0.1, 0.3, 0.25, 0.2, 0.1, 0.05};
    double[] observed = IntStream.range(0, 1000).mapToDouble(Math::sqrt).toArray();
    return List.of(
        new Pair("constant", constant(2), new ConstantDist(2), 1),
        new Pair("uniform", uniform(1, 3), new UniformDist(1, 3), 1),
        new Pair("exponential", exponential(2), new ExponentialDist(0.5), 1),
        new Pair("normal", normal(1, 2), new NormalDist(1, 2), 1),
        new Pair("lognormal", lognormal(2, 1), new LognormalDistFromMoments(2, 1), 1),
        new Pair("triangular", triangular(1, 2, 4), new TriangularDist(1, 4, 2), 1),
        new Pair("weibull", weibull(1.5, 2), new WeibullDist(1.5, 0.5, 0), 1),
        new Pair("gamma(0.5)", gamma(0.5, 2), new GammaDist(0.5, 0.5), 10),
        new Pair("gamma(2.5)", gamma(2.5, 2), new GammaDist(2.5, 0.5), 10),
        new Pair("beta(0.5, 3)", beta(0.5, 3), new BetaDist(0.5, 3), 10),
        new Pair("beta(2, 5)", beta(2, 5), new BetaDist(2, 5), 10),
        new Pair("bernoulli", bernoulli(0.3), new BernoulliDist(0.3), 1),
        new Pair(
            "discrete",
            discrete(values, chances),
            new DiscreteDistribution(values, chances, values.length),
            1),
        new Pair("poisson", poisson(7), new PoissonDist(7), 1),
        new Pair("empirical", empirical(observed), new EmpiricalDist(observed), 1));
  }

  @Override
  public void run() {
    String generator = Generators.fastest();
    // Once through first, so that no distribution gains by being the only one that has run.
    pairs().forEach(pair -> race(pair, generator, 2));
    System.out.printf(
        "Nanoseconds a draw; SSJ on %s%n%-13s %8s %8s  %-10s%n",
        generator, "", "repfarm", "SSJ", "error in u");
    for (Pair pair : pairs()) {
      double[] nanos = race(pair, generator, ROUNDS);
      System.out.printf(
          Locale.ROOT,
          "%-13s %8.1f %8.1f  %-10s  %s%n",
          pair.name(),
          nanos[0],
          nanos[1],
          errorInU(pair),
          ModelRuns.verdict(nanos[1] / nanos[0], pair.target()));
    }
  }

  private double[] race(Pair pair, String generator, int rounds) {
    Simulator ours =
        new JavaSimulator(() -> run -> run.output("mean", meanOf(run.input("x", pair.ours()))));
    RandomVariateGen theirs = new RandomVariateGen(Generators.open(generator), pair.theirs());
    int theirDraws = pair.target() > 1 ? DRAWS / 20 : DRAWS;
    double[] nanos =
        Stopwatch.race(
            rounds,
            () -> Stopwatch.replicate(ours, new Horizon.UntilDone(), 0),
            () -> theirMean = meanOf(theirs, theirDraws));
    ModelRuns.requireClose(
        "The mean of " + pair.name(),
        pair.ours().mean(),
        theirMean,
        6 * Math.sqrt(pair.ours().variance() / theirDraws));
    return new double[] {nanos[0] / DRAWS, nanos[1] / theirDraws};
  }

  private static double meanOf(Input input) {
    double sum = 0;
    for (int i = 0; i < DRAWS; i++) {
      sum += input.next();
    }
    return sum / DRAWS;
  }

  private static double meanOf(RandomVariateGen generator, int draws) {
    double sum = 0;
    for (int i = 0; i < draws; i++) {
      sum += generator.nextDouble();
    }
    return sum / draws;
  }

  /** The largest, as SSJ's distribution function measures it. */
  private static String errorInU(Pair pair) {
    if (!(pair.theirs() instanceof ContinuousDistribution theirs)) {
      return "";
    }
    double error =
        new SplittableRandom(1)
            .doubles(POINTS_CHECKED)
            .map(u -> Math.abs(theirs.cdf(pair.ours().quantile(u)) - u))
            .max()
            .orElseThrow();
    return String.format(Locale.ROOT, "%.1e%s", error, error < MOST_ERROR_IN_U ? "" : " MISSED");
  }
}
