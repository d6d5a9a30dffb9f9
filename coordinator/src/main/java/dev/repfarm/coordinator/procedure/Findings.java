package dev.repfarm.coordinator.procedure;

import dev.repfarm.coordinator.result.Comparison;
import dev.repfarm.coordinator.result.Difference;
import dev.repfarm.coordinator.result.Estimate;
import dev.repfarm.coordinator.result.JointRegion;
import dev.repfarm.coordinator.result.JointTest;
import dev.repfarm.coordinator.result.PrecisionReport;
import dev.repfarm.coordinator.result.SamplingReport;
import dev.repfarm.coordinator.result.Selection;
import dev.repfarm.coordinator.result.SteadyStateReport;
import dev.repfarm.coordinator.result.Warning;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a procedure found: the statistical part of a result.
 *
 * @param used every replication that the answer cost, pilots included, in a fixed order
 * @param designs one for each of the study's designs, in order
 */
public record Findings(
    List<Prefix> used,
    List<DesignFindings> designs,
    List<Difference> differences,
    @Nullable Comparison comparison,
    List<JointTest> jointTests,
    @Nullable Selection selection,
    @Nullable SamplingReport sampling,
    @Nullable PrecisionReport precision,
    @Nullable SteadyStateReport steadyState,
    List<Warning> warnings) {
  /** The estimates for one design. Its outputs are empty until something has been observed. */
  public record DesignFindings(Map<String, Estimate> outputs, @Nullable JointRegion joint) {}

  /** The same, having first spent these replications. */
  public Findings afterPilot(List<Prefix> pilot) {
    return new Findings(
        Stream.concat(pilot.stream(), used.stream()).toList(),
        designs,
        differences,
        comparison,
        jointTests,
        selection,
        sampling,
        precision,
        steadyState,
        warnings);
  }

  public Findings withSelection(Selection other) {
    return new Findings(
        used,
        designs,
        differences,
        comparison,
        jointTests,
        other,
        sampling,
        precision,
        steadyState,
        warnings);
  }

  public Findings withSampling(@Nullable SamplingReport other) {
    return new Findings(
        used,
        designs,
        differences,
        comparison,
        jointTests,
        selection,
        other,
        precision,
        steadyState,
        warnings);
  }

  public Findings withPrecision(PrecisionReport other) {
    return new Findings(
        used,
        designs,
        differences,
        comparison,
        jointTests,
        selection,
        sampling,
        other,
        steadyState,
        warnings);
  }

  /** The same, with these warnings before its own. */
  public Findings warning(List<Warning> more) {
    return new Findings(
        used,
        designs,
        differences,
        comparison,
        jointTests,
        selection,
        sampling,
        precision,
        steadyState,
        Stream.concat(more.stream(), warnings.stream()).toList());
  }
}
