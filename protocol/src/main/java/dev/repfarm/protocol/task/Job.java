package dev.repfarm.protocol.task;

import org.jspecify.annotations.Nullable;

/**
 * All that the replications of one task have in common.
 *
 * @param designs how many designs the study has, so that each can be given seeds of its own
 * @param replicationMillis the limit by the clock on one replication, or null for none
 * @param skipFailures whether a replication that fails is recorded as missing, or fails the task
 */
public record Job(
    ModelSource model,
    long seed,
    int designs,
    Series series,
    @Nullable Long replicationMillis,
    boolean skipFailures,
    Wanted wanted) {
  public Job(
      ModelSource model,
      long seed,
      int designs,
      Series series,
      @Nullable Long replicationMillis,
      boolean skipFailures) {
    this(model, seed, designs, series, replicationMillis, skipFailures, Wanted.ALL);
  }
}
