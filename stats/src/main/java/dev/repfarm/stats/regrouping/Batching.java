package dev.repfarm.stats.regrouping;

import java.util.List;

/**
 * A number of batches, and the tests that led to it.
 *
 * @param independent whether that many batches can be taken as independent
 * @param normal whether they can be taken as normal
 */
public record Batching(int count, boolean independent, boolean normal, List<Trial> trials) {
  /** One test at one number of batches. */
  public record Trial(
      String test, int batches, double statistic, double critical, boolean passed) {}

  /** Observations that are independent by construction. */
  public static Batching untested(int count) {
    return new Batching(count, true, true, List.of());
  }
}
