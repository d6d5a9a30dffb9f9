package dev.repfarm.stats.selection;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Orders designs by their means, largest first. Of equals, the earlier comes first. */
public final class Ranking {
  private Ranking() {}

  /** The design with the largest mean, passing over NaN; -1 if there is none. */
  public static int leader(double[] means) {
    int leader = -1;
    for (int d = 0; d < means.length; d++) {
      if (!Double.isNaN(means[d]) && (leader < 0 || means[d] > means[leader])) {
        leader = d;
      }
    }
    return leader;
  }

  public static int[] descending(double[] means) {
    return descending(means, IntStream.range(0, means.length).toArray());
  }

  static int[] descending(double[] means, int[] designs) {
    return Arrays.stream(designs)
        .boxed()
        .sorted(Comparator.<Integer>comparingDouble(d -> 0 - means[d]).thenComparingInt(d -> d))
        .mapToInt(d -> d)
        .toArray();
  }
}
