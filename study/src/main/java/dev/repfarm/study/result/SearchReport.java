package dev.repfarm.study.result;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a search tried and found.
 *
 * @param spent the replications before the final selection
 * @param space how many designs the ranges hold, before any rule
 * @param tried the distinct designs that were run
 * @param listed whether the space was small enough for every design to be a finalist
 * @param finalists until there are any, the best design so far
 */
public record SearchReport(
    long budget,
    long spent,
    double space,
    long tried,
    boolean listed,
    boolean finished,
    List<Round> rounds,
    List<String> finalists) {
  /**
   * One round. Its figures rest on few replications, and flatter its best design.
   *
   * @param replications of each design
   * @param meeting the designs that seemed to meet the constraints
   * @param tried the range of each parameter that is a number
   * @param value the best design's mean of the output to choose by
   * @param constrained its figure for each constraint
   */
  public record Round(
      int round,
      int designs,
      long replications,
      int meeting,
      Map<String, Span> tried,
      String best,
      @Nullable Double value,
      List<@Nullable Double> constrained) {}

  /** The least and the greatest value. */
  public record Span(double low, double high) {}
}
