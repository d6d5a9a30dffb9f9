package dev.repfarm.study.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The batches or cycles behind one estimate.
 *
 * @param count the batches, or cycles, that served as observations
 * @param size the simulated time in one, on average
 * @param walsh the Walsh components in sequency order, the mean first; empty for cycles
 */
public record BatchingReport(
    long count, @Nullable Double size, List<Check> tests, List<Double> walsh) {
  /**
   * One test of {@code independence}, {@code normality} or {@code bias}, at one number of batches.
   */
  public record Check(
      String test,
      int batches,
      @Nullable Double statistic,
      @Nullable Double critical,
      boolean passed) {}
}
