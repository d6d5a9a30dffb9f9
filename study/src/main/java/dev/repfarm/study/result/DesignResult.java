package dev.repfarm.study.result;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One design's estimates, and all that they cost, pilots included. The time is null while
 * provisional.
 */
public record DesignResult(
    String name,
    Map<String, Object> parameters,
    long replications,
    @Nullable Double simulatedTime,
    Map<String, Estimate> outputs,
    @Nullable JointRegion joint) {

  public @Nullable Double mean(String output) {
    Estimate estimate = outputs.get(output);
    return estimate == null ? null : estimate.mean();
  }
}
