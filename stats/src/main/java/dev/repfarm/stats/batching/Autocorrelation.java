package dev.repfarm.stats.batching;

import dev.repfarm.stats.joint.Covariances;

/**
 * How long a series remembers, from equally long independent runs of it. Deviations are from the
 * mean of all the runs, so runs that disagree show as a long memory.
 */
public final class Autocorrelation {
  private final double[] centred;
  private final int length;

  /** The runs lie one after another in {@code series}. */
  public Autocorrelation(double[] series, int runs) {
    centred = Covariances.centred(series);
    length = series.length / runs;
  }

  /** The correlation of values so many steps apart; 0 for a constant series. */
  public double at(int lag) {
    double variance = products(0);
    return variance == 0 ? 0 : products(lag) / variance;
  }

  /**
   * The steps that are worth one independent value: 1 plus twice the sum of the correlations, taken
   * in pairs for as long as these are positive (Geyer, 1992). At least 1.
   */
  public double time() {
    double variance = products(0);
    double sum = 0;
    for (int lag = 0; lag + 1 < length; lag += 2) {
      double pair = products(lag) + products(lag + 1);
      if (!(pair > 0)) {
        break;
      }
      sum += pair / variance;
    }
    return Math.max(1, 2 * sum - 1);
  }

  private double products(int lag) {
    double sum = 0;
    for (int start = 0; start < centred.length; start += length) {
      for (int i = start + lag; i < start + length; i++) {
        sum += centred[i] * centred[i - lag];
      }
    }
    return sum;
  }
}
