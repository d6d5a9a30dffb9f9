package dev.repfarm.stats.warmup;

import dev.repfarm.stats.batching.Batches;

/**
 * Signs that a series moves ever further from zero without slowing, as in an overloaded system. One
 * that is merely slow to settle loses pace, wanders, or falls.
 */
public final class Growth {
  /** The parts of a run that must each exceed the one before; chance does that once in 20,000. */
  public static final int PARTS = 8;

  private static final double PACE_KEPT = 0.7;

  private Growth() {}

  /** Whether the series rises throughout, keeping its pace, by at least a tenth of its level. */
  public static boolean isSteady(double[] series) {
    return rises(series, PARTS, 1.1);
  }

  /** A looser sign, for a series from time zero that is already known not to have settled. */
  public static boolean isLikely(double[] series) {
    return isSteady(series) || rises(series, PARTS / 2, 2);
  }

  /** Whether the later half of the series is within a twentieth of the earlier. */
  public static boolean isLevel(double[] series) {
    double[] halves = Batches.means(series, 2);
    return Math.abs(halves[1] - halves[0]) <= Math.abs(halves[0]) / 20;
  }

  private static boolean rises(double[] series, int count, double factor) {
    if (series.length < count) {
      return false;
    }
    double[] parts = Batches.means(series, count);
    double sign = Math.signum(parts[count - 1]);
    for (int i = 1; i < count; i++) {
      if (!(sign * (parts[i] - parts[i - 1]) > 0)) {
        return false;
      }
    }
    double early = sign * (parts[count / 2 - 1] - parts[0]);
    double late = sign * (parts[count - 1] - parts[count / 2]);
    return late >= PACE_KEPT * early && sign * parts[count - 1] >= factor * sign * parts[0];
  }
}
