package dev.repfarm.stats.selection;

import dev.repfarm.stats.tails.Bounds;
import java.util.List;
import java.util.stream.IntStream;

/** Intervals, which hold together, for each design's mean less the best of the others. */
public final class AgainstBest {
  private AgainstBest() {}

  /**
   * Those that come with a two-stage selection (Matejcik and Nelson, 1995): from min(0, d - delta)
   * to max(0, d + delta), where d is the estimate.
   */
  public static List<Bounds> of(double[] means, double delta) {
    int[] order = Ranking.descending(means);
    return IntStream.range(0, means.length)
        .mapToDouble(design -> means[design] - means[order[design == order[0] ? 1 : 0]])
        .mapToObj(d -> new Bounds(d, Math.min(0, d - delta), Math.max(0, d + delta)))
        .toList();
  }
}
