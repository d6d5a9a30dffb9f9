package dev.repfarm.stats.warmup;

import dev.repfarm.stats.batching.Autocorrelation;
import dev.repfarm.stats.batching.Batches;

/**
 * What pilot runs show of a series' approach to its steady state, in steps.
 *
 * @param cut MSER's cut on the runs' average; 0 where what it would discard is like the rest
 * @param memory the steps after the cut that are worth one independent value
 * @param settled whether the runs were long enough beside those two to believe them
 */
public record Transient(int cut, double memory, boolean settled) {
  /** Among many outputs MSER always finds some late cut, so a cut must stand this far out. */
  private static final double STANDARD_ERRORS = 3;

  private static final double MEMORIES_IN_A_RUN = 10;
  private static final int PARTS = 8;

  /** Examines runs that lie one after another in {@code series}. */
  public static Transient of(double[] series, int runs) {
    int length = series.length / runs;
    double[] total = Runs.total(series, runs);
    int cut = Mser.cut(total);
    double[] rest = Runs.after(series, runs, cut);
    double memory = new Autocorrelation(rest, runs).time();
    if (cut > 0 && !standsOut(total, cut, rest, memory)) {
      cut = 0;
      memory = new Autocorrelation(series, runs).time();
    }
    return new Transient(
        cut, memory, 3 * cut <= length && MEMORIES_IN_A_RUN * memory <= length - cut);
  }

  /**
   * Whether a series moves ever further from zero without slowing, as in an overloaded system. One
   * that is merely slow to settle loses pace, wanders, or falls.
   */
  public static boolean growsWithoutEnd(double[] series) {
    if (series.length < PARTS) {
      return false;
    }
    double[] parts = Batches.means(series, PARTS);
    double sign = Math.signum(parts[PARTS - 1]);
    for (int i = 1; i < PARTS; i++) {
      if (!(sign * (parts[i] - parts[i - 1]) > 0)) {
        return false;
      }
    }
    double early = sign * (parts[PARTS / 2 - 1] - parts[0]);
    double late = sign * (parts[PARTS - 1] - parts[PARTS / 2]);
    return late >= 0.7 * early;
  }

  private static boolean standsOut(double[] total, int cut, double[] rest, double memory) {
    int kept = total.length - cut;
    double runs = (double) rest.length / kept;
    double gap = 0;
    for (int i = 0; i < total.length; i++) {
      gap += total[i] / runs * (i < cut ? 1.0 / cut : -1.0 / kept);
    }
    double variance = Batches.varianceOfMean(rest, rest.length) * rest.length;
    double spread = variance / runs * (Math.min(1, memory / cut) + Math.min(1, memory / kept));
    return gap * gap > STANDARD_ERRORS * STANDARD_ERRORS * spread;
  }
}
