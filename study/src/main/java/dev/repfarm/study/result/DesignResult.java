package dev.repfarm.study.result;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One design's estimates, and all that they cost, pilots included. The time is null, and there are
 * no curves, while provisional.
 *
 * @param sample the replications that the estimates rest on, and that exports hold
 */
public record DesignResult(
    String name,
    Map<String, Object> parameters,
    long replications,
    @Nullable Long sample,
    @Nullable Double simulatedTime,
    Map<String, Estimate> outputs,
    Map<String, List<CurvePoint>> curves,
    @Nullable JointRegion joint) {
  /** A stored result may be older than curves. */
  public DesignResult {
    curves = Objects.requireNonNullElse(curves, Map.of());
  }

  public DesignResult withOutputs(Map<String, Estimate> others) {
    return new DesignResult(
        name, parameters, replications, sample, simulatedTime, others, curves, joint);
  }

  /** With no mean where it has none. */
  public Estimate estimate(String output) {
    return outputs.getOrDefault(output, Estimate.bare(null, ""));
  }

  public @Nullable Double mean(String output) {
    Estimate estimate = outputs.get(output);
    return estimate == null ? null : estimate.mean();
  }

  /**
   * A curve's mean at one time, with an interval that holds for this point alone.
   *
   * @param replications those that gave a value at this time
   */
  public record CurvePoint(
      double at, double mean, @Nullable Double low, @Nullable Double high, long replications) {}
}
