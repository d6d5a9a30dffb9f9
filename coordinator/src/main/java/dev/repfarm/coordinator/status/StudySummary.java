package dev.repfarm.coordinator.status;

import dev.repfarm.study.result.State;
import org.jspecify.annotations.Nullable;

/**
 * One study at a glance. Times are ISO 8601, in UTC.
 *
 * @param stage what the procedure is doing, in a few words; empty unless it has begun and not ended
 * @param note why it is paused or waiting, or null
 * @param replications those observed that the procedure has asked for, over all designs
 * @param expectedReplications the best guess at the total; it can grow
 * @param contenders the designs still being sampled
 * @param leader in a selection, the best design, or the one with the best mean so far
 * @param verdict null until there is a result
 * @param seconds how long it has run, pauses left out
 * @param schedule the id of the schedule that started it, or null
 * @param external whether a {@code repfarm run} in another process is running it
 * @param version grows whenever the summary or the result changes
 */
public record StudySummary(
    String id,
    String name,
    String model,
    int designs,
    long seed,
    State state,
    String stage,
    @Nullable String note,
    long replications,
    long expectedReplications,
    int contenders,
    double replicationsPerSecond,
    @Nullable Double secondsLeft,
    @Nullable String leader,
    @Nullable String verdict,
    int priority,
    String submitted,
    @Nullable String startAt,
    @Nullable String deadline,
    @Nullable String started,
    @Nullable String finished,
    double seconds,
    @Nullable String schedule,
    boolean external,
    long version) {}
