package dev.repfarm.coordinator.study;

import org.jspecify.annotations.Nullable;

/**
 * Caps on what a procedure may ask for. They never cut a size that the study states.
 *
 * @param replications for each design
 * @param length simulated time for each design; when null, a run stops growing at {@link #EVENTS}
 * @param millis by the clock, for the study
 * @param replicationMillis by the clock, for one replication
 */
public record Limits(
    long replications,
    @Nullable Double length,
    @Nullable Long millis,
    @Nullable Long replicationMillis) {
  public static final Limits DEFAULT = new Limits(10_000_000, null, null, null);
  public static final long EVENTS = 1_000_000_000;
}
