package dev.repfarm.stats.warmup;

/** White's marginal standard error rule for where a transient ends. */
public final class Mser {
  private Mser() {}

  /**
   * How many values to discard, at most half, so that the rest have the least sum of squared
   * deviations over their squared count. Ties go to the earliest cut.
   */
  public static int cut(double[] series) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    double mean = 0;
    double squares = 0;
    for (int cut = series.length - 1; cut >= 0; cut--) {
      double kept = series.length - cut;
      double deviation = series[cut] - mean;
      mean += deviation / kept;
      squares += deviation * (series[cut] - mean);
      double criterion = squares / (kept * kept);
      if (cut <= series.length / 2 && criterion <= least) {
        least = criterion;
        best = cut;
      }
    }
    return best;
  }
}
