package dev.repfarm.coordinator.status;

import dev.repfarm.protocol.names.Keyword;
import java.util.List;

/**
 * One worker. Rates and shares are over the last ten seconds or so.
 *
 * @param tasks those that it holds now
 * @param busyShare the fraction of its threads' time spent on replications
 * @param retries the tasks that were taken from it and given out again
 * @param mismatches the tasks for which it and another worker gave different observations
 * @param joined ISO 8601, in UTC
 */
public record WorkerStatus(
    String name,
    Presence state,
    int threads,
    int tasks,
    double busyShare,
    double replicationsPerSecond,
    long replications,
    long retries,
    long mismatches,
    String joined,
    double secondsSinceHeard,
    List<Bench> benched) {
  /** A study whose replications fail on this worker and not on others, and why. */
  public record Bench(String study, String cause) {}

  /**
   * {@code RESTING} is draining, or outside its hours. {@code BENCHED} still runs other studies.
   */
  public enum Presence implements Keyword {
    ACTIVE,
    BENCHED,
    RESTING,
    LOST
  }
}
