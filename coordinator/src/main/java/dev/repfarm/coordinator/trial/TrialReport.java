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
 * @param space for a search, how many designs its ranges hold
 * @param sample each output of the first design's first replication
 * @param outputs those of any replication that was tried
 * @param cost null if the model failed
 * @param problems what would make the study's result wrong, or impossible to reproduce
 */
public record TrialReport(
    boolean ok,
    String name,
    String model,
    int designs,
    @Nullable Double space,
    Map<String, Double> sample,
    List<String> outputs,
    List<String> controls,
    @Nullable Cost cost,
    @Nullable FailureReport failure,
    List<Warning> problems,
    List<Warning> warnings) {
  /**
   * The work that the study will take.
   *
   * @param replications the best guess, over all designs and stages
   * @param exact false where the procedure decides the size as it goes, or no replication finished
   * @param seconds on one thread of this machine
   * @param mostReplications null, like mostSeconds, where too little could be run to tell
   */
  public record Cost(
      long replications,
      boolean exact,
      double secondsPerReplication,
      double seconds,
      long fewestReplications,
      @Nullable Long mostReplications,
      double fewestSeconds,
      @Nullable Double mostSeconds) {
    /** What starting, storing and reporting may add, on any number of threads. */
    private static final double OVERHEAD_SECONDS = 3;

    /** The least time from start to result. */
    public double shortestOn(int threads) {
      return fewestSeconds / busy(threads);
    }

    public @Nullable Double longestOn(int threads) {
      return mostSeconds == null
          ? null
          : Double.valueOf(mostSeconds / busy(threads) + OVERHEAD_SECONDS);
    }

    /** One long run takes as long on many threads as on one. */
    public int busy(int threads) {
      return (int) Math.max(1, Math.min(threads, replications));
    }
  }
}
