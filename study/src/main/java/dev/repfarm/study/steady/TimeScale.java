package dev.repfarm.study.steady;

/**
 * A model's time scale, over all designs. What was not measured is 0.
 *
 * @param cut where MSER ends the transient
 * @param memory the time that is worth one independent value
 * @param period the longest of a pattern that follows the clock
 * @param patience how long to wait for cycles to end
 */
record TimeScale(
    double cut,
    double memory,
    double period,
    double shortestCycle,
    double longestCycle,
    double patience) {
  /**
   * MSER stops where the bias sinks into the pilot's noise, and the main sample has far less noise.
   */
  double warmup() {
    return Math.max(1.25 * cut + 1.5 * memory, 3 * memory);
  }
}
