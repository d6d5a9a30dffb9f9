package dev.repfarm.coordinator.store;

import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.study.result.State;
import dev.repfarm.study.run.RunReport;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the store holds on a study, apart from its large parts. Times are milliseconds since 1970.
 *
 * @param claim marks the process that runs it, or null
 * @param external whether that process is a {@code repfarm run}, and not the coordinator
 * @param revision grows each time that the study is extended
 * @param release the version of repfarm that last ran it
 */
public record StudyRow(
    long id,
    String name,
    String model,
    int designs,
    long seed,
    @Nullable Long schedule,
    long submitted,
    Timing timing,
    @Nullable Long started,
    @Nullable Long finished,
    State state,
    @Nullable Long claim,
    boolean external,
    long revision,
    long version,
    String release,
    Progress progress,
    long discarded,
    @Nullable String leader,
    @Nullable String verdict) {

  public StudySummary summary() {
    return summary(state, progress.note());
  }

  /** The summary, where the reader knows more of the state than could be stored. */
  public StudySummary summary(State shown, @Nullable String note) {
    boolean running = shown == State.RUNNING;
    double perSecond = running && note == null ? progress.perSecond() : 0;
    long expected = Math.max(progress.expected(), progress.replications());
    return new StudySummary(
        Long.toString(id),
        name,
        model,
        designs,
        seed,
        shown,
        shown.ended() ? "" : progress.stage(),
        note,
        progress.replications(),
        expected,
        progress.contenders(),
        perSecond,
        perSecond > 0 ? (expected - progress.replications()) / perSecond : null,
        leader,
        verdict,
        timing.priority(),
        Instant.ofEpochMilli(submitted).toString(),
        iso(timing.startAt()),
        iso(timing.deadline()),
        iso(started),
        iso(finished),
        progress.millis() / 1000.0,
        schedule == null ? null : "s" + schedule,
        running && external,
        version);
  }

  public RunReport runReport() {
    return new RunReport(
        Long.toString(id),
        release,
        iso(started),
        iso(finished),
        progress.millis() / 1000.0,
        progress.workers(),
        discarded,
        List.of(),
        progress.notes().faults(),
        progress.notes().releases());
  }

  private static @Nullable String iso(@Nullable Long millis) {
    return millis == null ? null : Instant.ofEpochMilli(millis).toString();
  }
}
