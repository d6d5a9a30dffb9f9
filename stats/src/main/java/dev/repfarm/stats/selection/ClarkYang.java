package dev.repfarm.stats.selection;

import dev.repfarm.stats.estimation.Critical;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Clark and Yang's two-stage selection under common random numbers, as Nelson (1987) gives it. */
public final class ClarkYang {
  private static final int MOST_LEADERS = 16;

  private final FirstStage first;
  private final double delta;
  private final double h;

  public ClarkYang(FirstStage first, double delta, double probability) {
    this.first = first;
    this.delta = delta;
    h = h(first.designs(), first.size(), probability);
  }

  /** The 1 - (1 - p)/(r - 1) quantile of t with k0 - 1 degrees of freedom. */
  public static double h(int designs, int firstStage, double probability) {
    return Critical.t(firstStage - 1, (1 - probability) / (designs - 1));
  }

  /** The one size for every design, at which the common noise cancels. */
  public long size() {
    return Math.max(
        first.size(), (long) Math.ceil(h * h * first.largestVariance() / delta / delta));
  }

  /** The printed form: each design's own size, rounded to the nearest. It guarantees nothing. */
  public long[] printedSizes() {
    long firstSize = first.size();
    long[] sizes = new long[first.designs()];
    Arrays.setAll(
        sizes,
        d -> Math.max(firstSize, Math.round(h * h * first.largestVariance(d) / delta / delta)));
    return sizes;
  }

  /**
   * The designs that no leader is clearly ahead of, after so many observations of each. With the
   * stated probability they include the best.
   */
  public int[] contenders(double[] means, long observations) {
    int[] leaders = Arrays.stream(Ranking.descending(means)).limit(MOST_LEADERS).toArray();
    return IntStream.range(0, means.length)
        .filter(
            d ->
                Arrays.stream(leaders)
                    .noneMatch(
                        l ->
                            means[l] - means[d]
                                > h * Math.sqrt(first.variance(l, d) / (double) observations)))
        .toArray();
  }
}
