package dev.repfarm.stats.search;

import dev.repfarm.stats.selection.Ranking;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Where a search looks next: a normal law with a full covariance over the axes that have an order,
 * and a share for each category of the others. A point holds a whole number for each axis.
 */
public final class CrossEntropy {
  private static final double LEARNING = 0.25;

  /**
   * Beyond so many axes, a round's few best points say too little of the covariance to follow them
   * as quickly.
   */
  private static final double AXES_AT_FULL_RATE = 8;

  /** Keeps neighbours in reach, once the law has narrowed to one value. */
  private static final double LEAST_VARIANCE = 0.16;

  private static final double LEAST_SHARE_OF_RANGE = 0.002;
  private static final double CATEGORY_LEARNING = 0.15;
  private static final double CATEGORY_FLOOR = 0.1;

  private final int[] sizes;
  private final double[] centre;
  private final double[][] covariance;

  /** Empty for an axis with an order. */
  private final double[][] shares;

  private double[][] root = new double[0][];

  public CrossEntropy(int[] sizes, boolean[] ordered) {
    this.sizes = sizes;
    centre = new double[sizes.length];
    covariance = new double[sizes.length][sizes.length];
    shares = new double[sizes.length][];
    for (int a = 0; a < sizes.length; a++) {
      centre[a] = (sizes[a] - 1) / 2.0;
      covariance[a][a] = ordered[a] ? (sizes[a] - 1) / 3.0 * (sizes[a] - 1) / 3.0 : 0;
      shares[a] = new double[ordered[a] ? 0 : sizes[a]];
      Arrays.fill(shares[a], 1.0 / sizes[a]);
    }
    factor();
  }

  public int[] draw(Random dice) {
    double[] normal = new double[sizes.length];
    int[] point = new int[sizes.length];
    for (int a = 0; a < sizes.length; a++) {
      normal[a] = dice.nextGaussian();
      double value = centre[a];
      for (int b = 0; b <= a; b++) {
        value += root[a][b] * normal[b];
      }
      point[a] = shares[a].length == 0 ? nearest(a, value) : category(a, dice);
    }
    return point;
  }

  private int category(int a, Random dice) {
    if (dice.nextDouble() < CATEGORY_FLOOR) {
      return dice.nextInt(sizes[a]);
    }
    int chosen = 0;
    for (double left = dice.nextDouble() - shares[a][0]; left > 0 && chosen < sizes[a] - 1; ) {
      left -= shares[a][++chosen];
    }
    return chosen;
  }

  /**
   * Moves towards the best points of a round. Their spread is taken about the old centre, so a law
   * on a slope widens.
   */
  public void learn(List<int[]> best) {
    double rate = LEARNING * Math.min(1, AXES_AT_FULL_RATE / sizes.length);
    for (int a = 0; a < sizes.length; a++) {
      for (int b = 0; b <= a && shares[a].length == 0; b++) {
        double product = 0;
        for (int[] point : best) {
          product += shares[b].length == 0 ? (point[a] - centre[a]) * (point[b] - centre[b]) : 0;
        }
        covariance[a][b] += rate * (product / best.size() - covariance[a][b]);
        covariance[b][a] = covariance[a][b];
      }
    }
    for (int a = 0; a < sizes.length; a++) {
      centre[a] = 0;
      for (int c = 0; c < shares[a].length; c++) {
        shares[a][c] *= 1 - CATEGORY_LEARNING;
      }
      for (int[] point : best) {
        centre[a] += (double) point[a] / best.size();
        if (shares[a].length > 0) {
          shares[a][point[a]] += CATEGORY_LEARNING / best.size();
        }
      }
    }
    factor();
  }

  public double[] centre() {
    return centre.clone();
  }

  /** The point nearest to the average of some centres, in the likeliest categories. */
  public int[] nearestTo(List<double[]> centres) {
    return IntStream.range(0, sizes.length)
        .map(
            a ->
                shares[a].length > 0
                    ? Ranking.leader(shares[a])
                    : nearest(
                        a,
                        centres.stream().mapToDouble(each -> each[a]).reduce(0, Double::sum)
                            / centres.size()))
        .toArray();
  }

  private int nearest(int a, double value) {
    return (int) Math.max(0, Math.min(sizes[a] - 1, Math.round(value)));
  }

  private void factor() {
    double[][] widened = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
    for (int a = 0; a < sizes.length; a++) {
      double least = LEAST_SHARE_OF_RANGE * sizes[a];
      widened[a][a] += Math.max(LEAST_VARIANCE, least * least);
    }
    root = new CholeskyDecomposition(MatrixUtils.createRealMatrix(widened)).getL().getData();
  }
}
