package dev.repfarm.stats.nulleffects;

/**
 * The third Walsh component, which sets a run's outer quarters against its inner ones, as a control
 * for the run's mean. With positive correlation the ends of a run have fewer neighbours, and so
 * deserve more weight.
 *
 * <p>The moments are those of a first-order autoregression of unit variance.
 */
public record EndEffect(double meanVariance, double covariance, double variance) {
  /**
   * The coefficient that the indirect form comes to. Negating a run's first half gives it a
   * transient, whose area statistic weights the quarters 3, 1, 1, 3.
   */
  public static final double INDIRECT = 2.0 / 3;

  /** The moments for a run of {@code length} steps whose neighbours have this correlation. */
  public static EndEffect autoregressive(double correlation, int length) {
    double meanVariance = 0;
    double covariance = 0;
    double variance = 0;
    // Sums over the earlier steps, each discounted by its distance.
    double ones = 0;
    double signs = 0;
    for (int i = 0; i < length; i++) {
      int quarter = (int) (4L * i / length);
      double sign = quarter == 0 || quarter == 3 ? 1 : -1;
      meanVariance += 1 + 2 * ones;
      covariance += sign + sign * ones + signs;
      variance += 1 + 2 * sign * signs;
      ones = correlation * (ones + 1);
      signs = correlation * (signs + sign);
    }
    double squared = (double) length * length;
    return new EndEffect(meanVariance / squared, covariance / squared, variance / squared);
  }

  /** The c for which the mean plus c times the component varies least. */
  public double bestCoefficient() {
    return -covariance / variance;
  }

  /** The variance of the mean plus c times the component. */
  public double varianceWith(double c) {
    return meanVariance + 2 * c * covariance + c * c * variance;
  }
}
