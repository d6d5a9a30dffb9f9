package dev.repfarm.stats.search;

import java.util.List;
import java.util.Random;

/** Where some rounds of a search have looked, along the axes that have an order. */
public final class Neighbourhood {
  /** In standard deviations. A trend is not trusted further out. */
  private static final double REACH = 2;

  private static final double LEAST_SPREAD = 0.5;
  private static final int MOST_AXES_IN_A_STEP = 3;

  private final int[] axes;
  private final int[] sizes;
  private final double[] centre;
  private final double[] spread;

  /**
   * Takes at least one point, and one axis.
   *
   * @param axes those that have an order
   * @param sizes of every axis
   */
  public Neighbourhood(List<int[]> points, int[] axes, int[] sizes) {
    this.axes = axes;
    this.sizes = sizes;
    centre = new double[axes.length];
    spread = new double[axes.length];
    for (int i = 0; i < axes.length; i++) {
      int axis = axes[i];
      double mean = points.stream().mapToDouble(point -> point[axis]).average().orElseThrow();
      double squares =
          points.stream().mapToDouble(point -> (point[axis] - mean) * (point[axis] - mean)).sum();
      centre[i] = mean;
      spread[i] = Math.max(LEAST_SPREAD, Math.sqrt(squares / points.size()));
    }
  }

  int dimensions() {
    return axes.length;
  }

  /** How many standard deviations a point lies from the centre, in one dimension. */
  double offset(int[] point, int dimension) {
    return (point[axes[dimension]] - centre[dimension]) / spread[dimension];
  }

  /** A point near this one. Several axes may move at once, so that one can pay for another. */
  public int[] step(int[] from, Random dice) {
    int[] point = from.clone();
    for (int moves = 1 + dice.nextInt(MOST_AXES_IN_A_STEP); moves > 0; moves--) {
      int i = dice.nextInt(axes.length);
      double stride = dice.nextGaussian() * dice.nextDouble() * spread[i];
      double low = Math.max(0, Math.ceil(centre[i] - REACH * spread[i]));
      double high = Math.min(sizes[axes[i]] - 1, Math.floor(centre[i] + REACH * spread[i]));
      double moved = point[axes[i]] + Math.copySign(Math.ceil(Math.abs(stride)), stride);
      point[axes[i]] = (int) Math.max(low, Math.min(high, moved));
    }
    return point;
  }
}
