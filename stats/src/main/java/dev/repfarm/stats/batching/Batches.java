package dev.repfarm.stats.batching;

import dev.repfarm.stats.joint.Covariances;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** Cuts a series into consecutive batches. */
public final class Batches {
  private Batches() {}

  /** Where batch {@code index} of {@code count} begins. Sizes differ by at most one. */
  public static int edge(int index, int count, int length) {
    return (int) ((long) index * length / count);
  }

  /** The sum of each batch. */
  public static double[] sums(double[] series, int count) {
    if (count < 1 || count > series.length) {
      throw new IllegalArgumentException(series.length + " values make no " + count + " batches");
    }
    double[] sums = new double[count];
    for (int b = 0; b < count; b++) {
      int end = edge(b + 1, count, series.length);
      for (int i = edge(b, count, series.length); i < end; i++) {
        sums[b] += series[i];
      }
    }
    return sums;
  }

  /**
   * The batch means. Where sizes differ, each deviation is weighted by its batch's size, so that
   * the means still average to that of the series.
   */
  public static double[] means(double[] series, int count) {
    double mean = StatUtils.mean(series);
    double size = (double) series.length / count;
    double[] means = sums(Covariances.centred(series), count);
    Arrays.setAll(means, b -> mean + means[b] / size);
    return means;
  }

  /** The variance of the series' mean, as so many batch means estimate it. */
  public static double varianceOfMean(double[] series, int count) {
    return Covariances.ofMeans(new double[][] {means(series, count)})[0][0];
  }
}
