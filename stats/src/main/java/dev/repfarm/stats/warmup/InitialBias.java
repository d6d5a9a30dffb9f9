package dev.repfarm.stats.warmup;

import dev.repfarm.stats.batching.Batches;
import dev.repfarm.stats.joint.Covariances;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Schruben's test for what is left of a transient: a weighted area under the standardized time
 * series, which is the running sum of a run's deviations from its own mean. The weights fall away
 * from the start of the run, where a transient shows.
 *
 * @param t Student's t where there is no bias; positive where runs start high
 */
public record InitialBias(double t, int df) {
  public static final int FEWEST_STEPS = 4;

  /**
   * With this many runs, their areas give their own variance, whatever the correlation in a run.
   */
  private static final int MANY_RUNS = 8;

  private static final int BATCHES_IN_LATE_HALF = 10;
  private static final double DECAY = 8;

  /** Tests runs that lie one after another in {@code series}. */
  public static InitialBias of(double[] series, int runs) {
    int length = series.length / runs;
    if (length < FEWEST_STEPS) {
      throw new IllegalArgumentException("The test needs " + FEWEST_STEPS + " steps a run");
    }
    // Summed by parts, the area is this contrast of the values themselves.
    double[] decaying = new double[length];
    Arrays.setAll(decaying, j -> StrictMath.exp(-DECAY * j / length));
    double[] contrast = Covariances.centred(decaying);
    double[] deviations = Covariances.centred(series);
    double[] areas = new double[runs];
    for (int i = 0; i < series.length; i++) {
      areas[i / length] += contrast[i % length] * deviations[i];
    }
    double area = StatUtils.mean(areas);
    if (runs >= MANY_RUNS) {
      return studentized(area, Batches.varianceOfMean(areas, runs), runs - 1);
    }
    double[] late = Runs.after(series, runs, length / 2);
    int batches = runs * Math.min(BATCHES_IN_LATE_HALF, late.length / runs);
    double perStep = Batches.varianceOfMean(late, batches) * late.length;
    return studentized(area, perStep * StatUtils.sumSq(contrast) / runs, batches - 1);
  }

  private static InitialBias studentized(double area, double variance, int df) {
    return new InitialBias(area == 0 ? 0 : area / Math.sqrt(variance), df);
  }
}
