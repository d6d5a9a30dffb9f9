package dev.repfarm.coordinator.store;

import org.jspecify.annotations.Nullable;

/**
 * When and how urgently a study is to run. Times are milliseconds since 1970.
 *
 * @param startAt null for at once
 * @param skipIfMissed whether it is cancelled, and not started late, after a coordinator's absence
 */
public record Timing(
    @Nullable Long startAt, boolean skipIfMissed, @Nullable Long deadline, int priority) {
  public static final Timing NOW = new Timing(null, false, null, 0);
}
