package dev.repfarm.stats.batching;

import dev.repfarm.stats.joint.Covariances;
import java.util.Arrays;

/**
 * How long a series remembers, from equally long independent runs of it. Deviations are from the
 * mean of all the runs, so runs that disagree show as a long memory.
 *
 * <p>Correlations are taken in pairs for as long as the pairs are positive, each at most the last
 * (Geyer, 1992); later ones are mostly noise, and count as zero.
 */
public final class Autocorrelation {
  private final double[] correlations;
  private final int values;

  /** The runs lie one after another in {@code series}. */
  public Autocorrelation(double[] series, int runs) {
    double[] centred = Covariances.centred(series);
    values = series.length;
    int length = series.length / runs;
    double variance = products(centred, length, 0);
    double[] found = new double[length + 2];
    int lags = 0;
    while (variance > 0 && lags < length) {
      found[lags] = products(centred, length, lags) / variance;
      found[lags + 1] = products(centred, length, lags + 1) / variance;
      double pair = found[lags] + found[lags + 1];
      if (!(pair > 0)) {
        break;
      }
      double shrink = lags == 0 ? 1 : Math.min(1, (found[lags - 2] + found[lags - 1]) / pair);
      found[lags] *= shrink;
      found[lags + 1] *= shrink;
      lags += 2;
    }
    correlations = Arrays.copyOf(found, lags);
  }

  /** The correlation of neighbours; 0 for a constant series. */
  public double ofNeighbours() {
    return correlations.length < 2 ? 0 : correlations[1];
  }

  /**
   * The steps that are worth one independent value: 1 plus twice the sum of the correlations. At
   * least 1.
   */
  public double time() {
    double sum = 0;
    for (int lag = 1; lag < correlations.length; lag++) {
      sum += correlations[lag];
    }
    return Math.max(1, 1 + 2 * sum);
  }

  /**
   * The same, or more where a little of the series remembers for long and the rest is noise: twice
   * the mean lag of the correlations. The two agree for an autoregression.
   */
  public double memory() {
    return Math.max(time(), 2 * correlations.length * missedBy(Math.max(1, correlations.length)));
  }

  /**
   * The share of the mean's variance that batches of so many steps miss, as it lies between them.
   */
  public double missedBy(double batchSize) {
    double missed = 0;
    for (int lag = 1; lag < correlations.length; lag++) {
      missed += 2 * Math.min(1, lag / batchSize) * correlations[lag];
    }
    return missed / time();
  }

  /** The same, less twice the standard error that it would have for independent values. */
  public double surelyMissedBy(double batchSize) {
    double squares = 0;
    for (int lag = 1; lag < correlations.length; lag++) {
      double weight = 2 * Math.min(1, lag / batchSize);
      squares += weight * weight;
    }
    return Math.max(0, missedBy(batchSize) - 2 * Math.sqrt(squares / values) / time());
  }

  private static double products(double[] centred, int length, int lag) {
    double sum = 0;
    for (int start = 0; start < centred.length; start += length) {
      for (int i = start + lag; i < start + length; i++) {
        sum += centred[i] * centred[i - lag];
      }
    }
    return sum;
  }
}
