package dev.repfarm.stats.estimation;

/** What skewness does to a t interval, and how to tell it from chance. */
public final class Skew {
  /** Cochran's rule, of 25 observations for each squared unit of skewness, as that of a mean. */
  public static final double TOLERABLE_IN_A_MEAN = 0.2;

  /** A sample that has missed the large values understates its skewness too. */
  private static final double ALLOWANCE = 1.5;

  private static final int FEWEST_TO_TEST = 8;

  private Skew() {}

  /**
   * How many standard errors an interval must reach above an estimate of this sample skewness:
   * Willink's (2005) transform of the critical value, and never less than that value.
   */
  public static double reachAbove(double critical, double skewnessOfEstimate) {
    double a = ALLOWANCE * skewnessOfEstimate / 6;
    return a > 1e-9
        ? Math.max(critical, (1 - StrictMath.cbrt(1 - 6 * a * (critical + a))) / (2 * a))
        : critical;
  }

  /** D'Agostino's (1970) two-sided test that a sample is too skewed to be normal. */
  public static boolean isSignificant(double skewness, long observations, double level) {
    if (observations < FEWEST_TO_TEST) {
      return false;
    }
    double n = (double) observations;
    double y = Math.abs(skewness) * Math.sqrt((n + 1) * (n + 3) / (6 * (n - 2)));
    double kurtosis =
        3 * (n * n + 27 * n - 70) / ((n - 2) * (n + 5)) * (n + 1) / (n + 7) * (n + 3) / (n + 9);
    double w = Math.sqrt(2 * (kurtosis - 1)) - 1;
    double x = y * Math.sqrt((w - 1) / 2);
    double z = StrictMath.log(x + Math.sqrt(x * x + 1)) / Math.sqrt(StrictMath.log(w) / 2);
    return z > Critical.normal(level / 2);
  }
}
