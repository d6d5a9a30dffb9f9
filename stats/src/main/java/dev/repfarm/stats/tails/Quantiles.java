package dev.repfarm.stats.tails;

import dev.repfarm.stats.estimation.Critical;
import dev.repfarm.stats.estimation.MeanEstimate;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * Sample quantiles, interpolated as R, NumPy and spreadsheets do by default, and their intervals.
 */
public final class Quantiles {
  /** Past this count the binomial's normal limit is off by less than one rank in practice. */
  private static final long MOST_EXACT = 1_000_000;

  private static final int RANKS_PER_LEVEL = 4;

  private Quantiles() {}

  /**
   * The quantiles of independent values, each between two order statistics that hold whatever the
   * distribution. A bound is NaN where the sample is too small to give it.
   */
  public static List<Bounds> of(OrderStatistics sample, List<Double> levels, double confidence) {
    long n = sample.count();
    long[] ranks = new long[RANKS_PER_LEVEL * levels.size()];
    double tail = (1 - confidence) / 2;
    for (int i = 0; i < levels.size() && n > 0; i++) {
      double level = levels.get(i);
      int at = RANKS_PER_LEVEL * i;
      ranks[at] = 1 + (long) ((double) (n - 1) * level);
      ranks[at + 1] = Math.min(n, ranks[at] + 1);
      ranks[at + 2] = binomialQuantile(n, level, tail);
      ranks[at + 3] = binomialQuantile(n, level, 1 - tail) + 1;
    }
    double[] values = sample.at(ranks);
    List<Bounds> quantiles = new ArrayList<>();
    for (int i = 0; i < levels.size(); i++) {
      int at = RANKS_PER_LEVEL * i;
      double along = (double) (n - 1) * levels.get(i) % 1;
      quantiles.add(
          new Bounds(
              values[at] + along * (values[at + 1] - values[at]), values[at + 2], values[at + 3]));
    }
    return quantiles;
  }

  /** The interval around the whole sample's quantile, from those of its independent sections. */
  public static Bounds sectioned(double whole, double[] sections, double confidence) {
    double squares = 0;
    for (double section : sections) {
      squares += (section - whole) * (section - whole);
    }
    int m = sections.length;
    MeanEstimate estimate = new MeanEstimate(whole, Math.sqrt(squares / (m - 1) / m), m - 1);
    return new Bounds(whole, estimate.low(confidence), estimate.high(confidence));
  }

  private static long binomialQuantile(long n, double p, double probability) {
    if (n <= MOST_EXACT) {
      return new BinomialDistribution(null, (int) n, p).inverseCumulativeProbability(probability);
    }
    double mean = (double) n * p;
    return Math.round(mean - Critical.normal(probability) * Math.sqrt(mean * (1 - p)));
  }
}
