package dev.repfarm.web.studies;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.databind.ObjectWriter;
import dev.repfarm.coordinator.result.DesignResult;
import dev.repfarm.coordinator.result.Difference;
import dev.repfarm.coordinator.result.Estimate;
import dev.repfarm.coordinator.result.Result;
import dev.repfarm.coordinator.result.SteadyStateReport;
import dev.repfarm.worker.json.Json;
import java.util.List;

/**
 * A result with every design and difference, but only their means and intervals: about a fifth of
 * the bytes.
 */
final class BriefResult {
  @JsonIncludeProperties({"output", "a", "b", "mean", "low", "high"})
  private interface OnlyIntervals {}

  @JsonIgnoreProperties("joint")
  private interface NoRegion {}

  static final ObjectWriter WRITER =
      Json.mapper()
          .copy()
          .addMixIn(Estimate.class, OnlyIntervals.class)
          .addMixIn(Difference.class, OnlyIntervals.class)
          .addMixIn(DesignResult.class, NoRegion.class)
          .writer();

  private BriefResult() {}

  /** The result without the lists that the brief view leaves empty. */
  static Result trimmed(Result whole) {
    SteadyStateReport steady = whole.steadyState();
    return new Result(
        whole.format(),
        whole.state(),
        whole.provisional(),
        whole.name(),
        whole.model(),
        whole.seed(),
        whole.confidence(),
        whole.verdict(),
        whole.digest(),
        whole.replications(),
        whole.designs(),
        whole.differences(),
        whole.comparison(),
        List.of(),
        whole.selection(),
        whole.sampling(),
        whole.precision(),
        steady == null
            ? null
            : new SteadyStateReport(
                steady.method(),
                steady.length(),
                steady.warmup(),
                steady.automaticWarmup(),
                steady.runs(),
                List.of(),
                steady.steps()),
        whole.warnings(),
        whole.failure(),
        whole.run());
  }
}
