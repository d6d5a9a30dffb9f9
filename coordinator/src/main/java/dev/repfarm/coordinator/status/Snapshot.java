package dev.repfarm.coordinator.status;

import dev.repfarm.study.text.Bounded;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The intervals for one output at one moment of a study, for the chart of how they narrowed.
 *
 * @param seconds how long the study had run
 * @param replications over all designs
 * @param output the one that the study selects on, or else its first
 * @param designs all of a few designs; of many, the best or the first
 */
public record Snapshot(double seconds, long replications, String output, List<Band> designs) {
  /** One design's estimate and interval. */
  public record Band(
      String design,
      long replications,
      @Nullable Double mean,
      @Nullable Double low,
      @Nullable Double high)
      implements Bounded {}
}
