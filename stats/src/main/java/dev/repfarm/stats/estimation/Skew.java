package dev.repfarm.stats.estimation;

/**
 * What skewness does to a t interval, and how to tell it from chance. A sample that misses its
 * share of large values has both a low mean and a low variance, so the interval is lengthened on
 * the side of the long tail. The other side is left as it is, since skewness is usually
 * underestimated.
 *
 * @param ofMean the skewness of the estimate, not of one observation
 */
public record Skew(double ofMean, Correction correction) {
  public static final Skew NONE = new Skew(0, Correction.NONE);

  /** How the interval is lengthened. */
  public enum Correction {
    NONE,
    /** Willink's (2005) transform of the critical value. */
    WILLINK,
    /** The first Cornish-Fisher term of the t statistic (Johnson, 1978). */
    JOHNSON
  }

  /** Cochran's rule, of 25 observations for each squared unit of skewness, as that of a mean. */
  public static final double TOLERABLE_IN_A_MEAN = 0.2;

  /** A sample that has missed the large values understates its skewness too. */
  private static final double ALLOWANCE = 1.5;

  private static final int FEWEST_TO_TEST = 8;
  private static final int FEWEST_TO_CORRECT = 6;

  /** Willink's correction for the mean of so many observations; none for a handful. */
  public static Skew ofMeanOf(long observations, double skewness) {
    return observations >= FEWEST_TO_CORRECT && Double.isFinite(skewness)
        ? new Skew(skewness / Math.sqrt((double) observations), Correction.WILLINK)
        : NONE;
  }

  /** Johnson's correction, if independent observations are skewed by over one standard error. */
  public static Skew ifClear(double[] observations) {
    double k = observations.length;
    double skewness = Moments.ofColumns(observations).skewness(0);
    double stdError = Math.sqrt(6 * (k - 2) / ((k + 1) * (k + 3)));
    return k > 2 && Math.abs(skewness) > stdError
        ? new Skew(skewness / Math.sqrt(k), Correction.JOHNSON)
        : NONE;
  }

  public double low(MeanEstimate estimate, double confidence) {
    return estimate.mean() - reach(estimate, confidence, -ofMean);
  }

  public double high(MeanEstimate estimate, double confidence) {
    return estimate.mean() + reach(estimate, confidence, ofMean);
  }

  private double reach(MeanEstimate estimate, double confidence, double lean) {
    double t = Critical.t(estimate.df(), (1 - confidence) / 2);
    double a = ALLOWANCE * lean / 6;
    double errors =
        switch (a > 1e-9 ? correction : Correction.NONE) {
          case NONE -> t;
          case WILLINK -> Math.max(t, (1 - StrictMath.cbrt(1 - 6 * a * (t + a))) / (2 * a));
          case JOHNSON -> t + a * (2 * t * t + 1);
        };
    return errors * estimate.stdError();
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
