package dev.repfarm.stats.cycles;

import dev.repfarm.stats.joint.Covariances;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A total sum over a total count, from cycles, batches or replications whose counts are random. The
 * mean of their separate ratios would keep its bias however many there were.
 */
public final class Ratio {
  private final double[] sums;
  private final double[] counts;
  private final double totalSum;
  private final double totalCount;

  /** The arrays are kept, and must not change. Some count must be positive. */
  public Ratio(double[] sums, double[] counts) {
    this.sums = sums;
    this.counts = counts;
    totalSum = StatUtils.sum(sums);
    totalCount = StatUtils.sum(counts);
    if (!(totalCount > 0)) {
      throw new IllegalArgumentException("A ratio needs a positive count, not " + totalCount);
    }
  }

  public double value() {
    return totalSum / totalCount;
  }

  /**
   * Values whose mean is the ratio, and whose variance and covariances are, to first order, its.
   */
  public double[] linearised() {
    return linearisedAt(value());
  }

  /** The same, about a better estimate of the true ratio. An empty count gives that estimate. */
  public double[] linearisedAt(double ratio) {
    double meanCount = totalCount / counts.length;
    double[] values = new double[sums.length];
    Arrays.setAll(values, i -> ratio + (sums[i] - ratio * counts[i]) / meanCount);
    return values;
  }

  /** Tin's estimate, which lacks the bias of order 1/n. */
  public double tin() {
    double[][] covariance = Covariances.ofMeans(new double[][] {sums, counts});
    double meanCount = totalCount / counts.length;
    return value() + (covariance[0][1] - value() * covariance[1][1]) / (meanCount * meanCount);
  }

  /** The jackknife's pseudovalues. At least two counts must be positive. */
  public double[] pseudovalues() {
    int n = sums.length;
    double ratio = value();
    double[] values = new double[n];
    Arrays.setAll(
        values, i -> ratio + (n - 1) * (sums[i] - ratio * counts[i]) / (totalCount - counts[i]));
    return values;
  }
}
