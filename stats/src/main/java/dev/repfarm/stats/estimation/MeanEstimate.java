package dev.repfarm.stats.estimation;

/** An estimate whose error, over its standard error, follows Student's t. The unknown is NaN. */
public record MeanEstimate(double mean, double stdError, double df) {
  public static final MeanEstimate UNKNOWN = new MeanEstimate(Double.NaN, Double.NaN, Double.NaN);

  /** The mean of one column of independent observations. */
  public static MeanEstimate of(Moments moments, int column) {
    double k = (double) moments.count();
    return new MeanEstimate(
        moments.mean(column), Math.sqrt(moments.variance(column) / k), k < 2 ? Double.NaN : k - 1);
  }

  /** The mean of independent observations. */
  public static MeanEstimate of(double... observations) {
    return of(Moments.ofColumns(observations), 0);
  }

  /** {@code a} less {@code b}, which are independent, with Welch's degrees of freedom. */
  public static MeanEstimate welch(MeanEstimate a, MeanEstimate b) {
    double variance = a.variance() + b.variance();
    double share = variance == 0 ? 0.5 : a.variance() / variance;
    double df = 1 / (share * share / a.df + (1 - share) * (1 - share) / b.df);
    return new MeanEstimate(a.mean - b.mean, Math.sqrt(variance), df);
  }

  /**
   * {@code a} less {@code b}, which are independent means of {@code countA} and {@code countB}
   * observations with one variance. At equal counts k the standard error is s·√(2/k).
   */
  public static MeanEstimate pooled(MeanEstimate a, long countA, MeanEstimate b, long countB) {
    double df = a.df + b.df;
    double ka = (double) countA;
    double kb = (double) countB;
    double variance = (a.df * ka * a.variance() + b.df * kb * b.variance()) / df;
    return new MeanEstimate(a.mean - b.mean, Math.sqrt(variance * (1 / ka + 1 / kb)), df);
  }

  /** The variance of the estimate. */
  public double variance() {
    return stdError * stdError;
  }

  public double halfWidth(double confidence) {
    return Critical.t(df, (1 - confidence) / 2) * stdError;
  }

  public double low(double confidence) {
    return mean - halfWidth(confidence);
  }

  public double high(double confidence) {
    return mean + halfWidth(confidence);
  }
}
