package dev.repfarm.coordinator.trial;

import dev.repfarm.study.result.Warning;
import dev.repfarm.study.run.FailureReport;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a few replications showed of a study. {@code check --json} prints it, so the names are a
 * released format.
 *
 * @param ok whether there is neither a failure nor a problem
 * @param sample each output of the first design's first replication
 * @param cost null if the model failed
 * @param problems what would make the study's result wrong, or impossible to reproduce
 */
public record TrialReport(
    boolean ok,
    String name,
    String model,
    int designs,
    Map<String, Double> sample,
    List<String> controls,
    @Nullable Cost cost,
    @Nullable FailureReport failure,
    List<Warning> problems,
    List<Warning> warnings) {
  /**
   * The work that the study will take.
   *
   * @param replications over all designs
   * @param exact false where the procedure decides the size as it goes, or no replication finished
   * @param seconds on one thread of this machine
   */
  public record Cost(
      long replications, boolean exact, double secondsPerReplication, double seconds) {}
}
