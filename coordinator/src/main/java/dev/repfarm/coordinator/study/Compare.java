package dev.repfarm.coordinator.study;

import dev.repfarm.worker.json.Keyword;
import org.jspecify.annotations.Nullable;

/**
 * Which differences between designs to report.
 *
 * @param baseline the design that the others are compared with, or null for the first
 * @param together whether the intervals for an output must all hold at once
 * @param pooled whether independent designs are taken to have one variance
 */
public record Compare(With with, @Nullable String baseline, boolean together, boolean pooled) {
  /**
   * {@code AUTO} is every pair of a few designs; of many, each with the best or else the baseline.
   */
  public enum With implements Keyword {
    AUTO,
    ALL,
    BEST,
    BASELINE,
    NONE
  }
}
