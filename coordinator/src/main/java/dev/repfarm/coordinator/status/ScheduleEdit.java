package dev.repfarm.coordinator.status;

import org.jspecify.annotations.Nullable;

/**
 * What to change of a schedule, in the forms of {@link SubmitOptions}; null keeps what it has.
 *
 * @param deadline the word "none" removes it
 */
public record ScheduleEdit(
    @Nullable String cron,
    @Nullable String zone,
    SubmitOptions.@Nullable Missed missed,
    SubmitOptions.@Nullable Overlap overlap,
    @Nullable Boolean newSeed,
    @Nullable String deadline,
    @Nullable Integer priority) {
  public static final ScheduleEdit NOTHING =
      new ScheduleEdit(null, null, null, null, null, null, null);

  public SubmitOptions appliedTo(SubmitOptions old) {
    return new SubmitOptions(
        null,
        cron == null ? old.cron() : cron,
        zone == null ? old.zone() : zone,
        missed == null ? old.missed() : missed,
        overlap == null ? old.overlap() : overlap,
        newSeed == null ? old.newSeed() : newSeed,
        deadline == null ? old.deadline() : deadline.equals("none") ? null : deadline,
        priority == null ? old.priority() : priority);
  }
}
