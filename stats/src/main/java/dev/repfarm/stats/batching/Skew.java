package dev.repfarm.stats.batching;

import dev.repfarm.stats.estimation.Critical;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;

/**
 * Lengthens a t interval on the side of a long tail. Runs that miss their share of rare congestion
 * have both a low mean and a low variance, so the plain interval too often lies below the truth.
 *
 * <p>The amount is the first Cornish-Fisher term of the t statistic (Johnson, 1978). The other side
 * is left as it is, since the skewness itself is usually underestimated.
 *
 * @param ofMean the skewness of the mean
 */
public record Skew(double ofMean) {
  public static final Skew NONE = new Skew(0);

  /** A sample's skewness counts once it is this many of its own standard errors from zero. */
  private static final double CLEAR = 1;

  /** A sample of a few dozen shows about two thirds of the skewness of a long tail. */
  private static final double UNSEEN = 1.5;

  /** From independent observations. */
  public static Skew of(double[] observations) {
    double k = observations.length;
    double skewness = Moments.ofColumns(observations).skewness(0);
    double stdError = Math.sqrt(6 * (k - 2) / ((k + 1) * (k + 3)));
    return k > 2 && Math.abs(skewness) > CLEAR * stdError
        ? new Skew(UNSEEN * skewness / Math.sqrt(k))
        : NONE;
  }

  public double low(MeanEstimate estimate, double confidence) {
    return estimate.low(confidence) + Math.min(0, shift(estimate, confidence));
  }

  public double high(MeanEstimate estimate, double confidence) {
    return estimate.high(confidence) + Math.max(0, shift(estimate, confidence));
  }

  private double shift(MeanEstimate estimate, double confidence) {
    double t = Critical.t(estimate.df(), (1 - confidence) / 2);
    return ofMean * (2 * t * t + 1) / 6 * estimate.stdError();
  }
}
