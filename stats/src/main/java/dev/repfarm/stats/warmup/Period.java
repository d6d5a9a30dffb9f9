package dev.repfarm.stats.warmup;

import dev.repfarm.stats.nulleffects.Components;
import java.util.Arrays;

/**
 * Finds a pattern that follows the clock, such as a day's. All runs have it in the same phase, so
 * at its frequency their average holds far more power than the runs' differences can explain.
 */
public final class Period {
  /** Of each frequency. A false find costs only longer runs. */
  private static final double LEVEL = 5e-5;

  private static final int NEIGHBOURS = 3;

  /** Less than this share of a series' size is no pattern, even where there is no noise. */
  private static final double FAINTEST = 1e-4;

  private Period() {}

  /**
   * The longest period that stands out, in steps and rounded up; 0 if none does. One that is over a
   * third of the steps may be anything that slow, a trend included.
   *
   * @param series at least two runs, one after another
   */
  public static double longest(double[] series, int runs) {
    int steps = series.length / runs;
    double[] average = Runs.total(series, runs);
    Arrays.setAll(average, i -> average[i] / runs);
    double[] shared = power(average);
    double[] noise = new double[shared.length];
    for (int run = 0; run < runs; run++) {
      double[] own = Arrays.copyOfRange(series, run * steps, (run + 1) * steps);
      Arrays.setAll(own, i -> own[i] - average[i]);
      double[] power = power(own);
      Arrays.setAll(noise, j -> noise[j] + power[j] / runs / (runs - 1));
    }
    double size = FAINTEST * Arrays.stream(average).map(Math::abs).max().orElse(0);
    for (int j = 0; j < shared.length; j++) {
      int from = Math.max(0, j - NEIGHBOURS);
      int to = Math.min(shared.length, j + NEIGHBOURS + 1);
      double half = (double) (to - from) * (runs - 1);
      // The upper quantile of F with 2 and 2·half degrees of freedom.
      double critical = half * (StrictMath.pow(LEVEL, -1 / half) - 1);
      boolean peak = j + 1 == shared.length || shared[j] >= shared[j + 1];
      if (peak
          && shared[j]
              > Math.max(
                  size * size, critical * Arrays.stream(noise, from, to).average().orElse(0))) {
        return steps / (j + 0.5);
      }
    }
    return 0;
  }

  /** At one cycle in the series, two cycles, and so on. */
  private static double[] power(double[] series) {
    double[] components = Components.fourier(series, series.length);
    double[] power = new double[series.length / 2];
    for (int i = 1; i < components.length; i++) {
      power[(i - 1) / 2] += components[i] * components[i];
    }
    return power;
  }
}
