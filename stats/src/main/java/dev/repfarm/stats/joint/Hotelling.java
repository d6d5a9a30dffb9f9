package dev.repfarm.stats.joint;

import org.apache.commons.math3.distribution.FDistribution;

/**
 * The distribution of T² for s free coordinates whose covariance has v degrees of freedom: vs/(v -
 * s + 1) times F(s, v - s + 1). Seila takes v = n - 1 for n batches, and v = n for n cycles.
 */
public record Hotelling(int dimension, double df) {
  public Hotelling {
    if (!(dimension >= 1 && df >= dimension)) {
      throw new IllegalArgumentException(
          "T² in " + dimension + " dimensions needs that many degrees of freedom, not " + df);
    }
  }

  /**
   * The value that T² stays below with this probability. Its root, times a standard error, is the
   * half-width that holds for all linear combinations at once.
   */
  public double bound(double confidence) {
    return scale() * ratio().inverseCumulativeProbability(confidence);
  }

  /** The probability of a larger T². */
  public double pValue(double statistic) {
    return statistic > 0
        ? new FDistribution(null, df - dimension + 1, dimension)
            .cumulativeProbability(scale() / statistic)
        : 1;
  }

  private double scale() {
    return df * dimension / (df - dimension + 1);
  }

  /** From Commons Math, which gives the same bits on every processor. */
  private FDistribution ratio() {
    return new FDistribution(null, dimension, df - dimension + 1, 1e-13);
  }
}
