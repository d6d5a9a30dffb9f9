package dev.repfarm.stats.warmup;

import dev.repfarm.stats.batching.Batches;
import dev.repfarm.stats.estimation.Critical;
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

  private static final int BATCHES_IN_LATE_HALF = 10;
  private static final double DECAY = 8;

  /**
   * Summed by parts, a run's area is the sum of its steps with these weights, which add to zero.
   */
  public static double[] weights(int steps) {
    double[] decaying = new double[steps];
    Arrays.setAll(decaying, j -> StrictMath.exp(-DECAY * j / steps));
    return Covariances.centred(decaying);
  }

  /**
   * Tests the areas of independent runs, which give their own variance whatever the correlation in
   * a run.
   */
  public static InitialBias across(double[] areas) {
    return studentized(
        StatUtils.mean(areas), Batches.varianceOfMean(areas, areas.length), areas.length - 1);
  }

  /**
   * Tests a few runs that lie one after another in {@code series}, with the variance of their late
   * halves.
   */
  public static InitialBias within(double[] series, int runs) {
    int length = series.length / runs;
    if (length < FEWEST_STEPS) {
      throw new IllegalArgumentException("The test needs " + FEWEST_STEPS + " steps a run");
    }
    double[] weights = weights(length);
    double[] deviations = Covariances.centred(series);
    double area = 0;
    for (int i = 0; i < series.length; i++) {
      area += weights[i % length] * deviations[i] / runs;
    }
    double[] late = Runs.after(series, runs, length / 2);
    int batches = runs * Math.min(BATCHES_IN_LATE_HALF, late.length / runs);
    double perStep = Batches.varianceOfMean(late, batches) * late.length;
    return studentized(area, perStep * StatUtils.sumSq(weights) / runs, batches - 1);
  }

  /** The value that |t| exceeds with this probability where there is no bias. */
  public double critical(double level) {
    return Critical.t(df, level / 2);
  }

  public boolean shows(double level) {
    return Math.abs(t) > critical(level);
  }

  private static InitialBias studentized(double area, double variance, int df) {
    return new InitialBias(area == 0 ? 0 : area / Math.sqrt(variance), df);
  }
}
