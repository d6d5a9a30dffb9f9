package dev.repfarm.bench.cases;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Gamma;

/** Expectations from theory, for the truths of the proof's models. */
public final class Exact {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  private Exact() {}

  /** Of the excess of a normal variable over a level. */
  public static double normalExcess(double mean, double sd, double level) {
    double z = (level - mean) / sd;
    return sd * (NORMAL.density(z) - z * normalBelow(-z));
  }

  public static double normalBelow(double z) {
    return NORMAL.cumulativeProbability(z);
  }

  /** Of a function of a Poisson count. */
  public static double overPoisson(double mean, IntToDoubleFunction function) {
    PoissonDistribution law = new PoissonDistribution(null, mean, 1e-12, 1000);
    return IntStream.rangeClosed(0, (int) (10 * mean) + 50)
        .mapToDouble(n -> law.probability(n) * function.applyAsDouble(n))
        .sum();
  }

  /** Of a function of a binomial count. */
  public static double overBinomial(int trials, double chance, IntToDoubleFunction function) {
    BinomialDistribution law = new BinomialDistribution(null, trials, chance);
    return IntStream.rangeClosed(0, trials)
        .mapToDouble(n -> law.probability(n) * function.applyAsDouble(n))
        .sum();
  }

  /** Of the largest of so many exponential variables of mean 1. */
  public static double harmonic(int count) {
    return IntStream.rangeClosed(1, count).mapToDouble(i -> 1.0 / i).sum();
  }

  public static double weibullMean(double shape, double scale) {
    return scale * Gamma.gamma(1 + 1 / shape);
  }
}
