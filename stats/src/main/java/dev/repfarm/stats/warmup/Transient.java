package dev.repfarm.stats.warmup;

import dev.repfarm.stats.batching.Autocorrelation;
import dev.repfarm.stats.batching.Batches;
import dev.repfarm.stats.estimation.Moments;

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

  /** Examines runs that lie one after another in {@code series}. */
  public static Transient of(double[] series, int runs) {
    int length = series.length / runs;
    double[] total = Runs.total(series, runs);
    int cut = Mser.cut(total);
    double[] rest = Runs.after(series, runs, cut);
    double memory = new Autocorrelation(rest, runs).time();
    if (cut > 0 && !standsOut(total, cut, rest, memory)) {
      cut = 0;
      rest = series;
    }
    memory = new Autocorrelation(rest, runs).memory();
    // A long tail hides a long memory, which shows only in runs that meet a large excursion.
    double skewness = Math.abs(Moments.ofColumns(rest).skewness(0));
    double memories = MEMORIES_IN_A_RUN * (1 + (skewness > 0 ? Math.min(2, skewness) : 0));
    return new Transient(cut, memory, 3 * cut <= length && memories * memory <= length - cut);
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
