package dev.repfarm.study.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One design's estimates, and all that they cost, pilots included. The time is null, and there are
 * no curves, while provisional.
 *
 * @param sample the replications that the estimates rest on, and that exports hold
 * @param steps the shifts and rates of a network that its parameters make up
 */
public record DesignResult(
    String name,
    Map<String, Object> parameters,
    long replications,
    @Nullable Long sample,
    @Nullable Double simulatedTime,
    Map<String, Estimate> outputs,
    Map<String, List<CurvePoint>> curves,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Map<String, Double>> steps,
    @Nullable JointRegion joint) {
  /** A stored result may be older than curves and steps. */
  public DesignResult {
    curves = Objects.requireNonNullElse(curves, Map.of());
    steps = Objects.requireNonNullElse(steps, Map.of());
  }

  public DesignResult withOutputs(Map<String, Estimate> others) {
    return new DesignResult(
        name, parameters, replications, sample, simulatedTime, others, curves, steps, joint);
  }

  /** Its steps, and then its parameters. */
  public Map<String, Object> settings() {
    if (steps.isEmpty()) {
      return parameters;
    }
    Map<String, Object> all = new LinkedHashMap<>(steps);
    all.putAll(parameters);
    return all;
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
