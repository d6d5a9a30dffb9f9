package dev.repfarm.coordinator.store;

import dev.repfarm.coordinator.result.RunReport;
import dev.repfarm.coordinator.result.State;
import dev.repfarm.coordinator.status.StudySummary;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Objects;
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

  static final String THIS_RELEASE =
      Objects.requireNonNullElse(
          StudyRow.class.getPackage().getImplementationVersion(), "unpackaged");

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
        discarded);
  }

  static StudyRow read(ResultSet row) throws SQLException {
    return new StudyRow(
        row.getLong("id"),
        row.getString("name"),
        row.getString("model"),
        row.getInt("designs"),
        row.getLong("seed"),
        Sql.optionalLong(row, "schedule"),
        row.getLong("submitted"),
        new Timing(
            Sql.optionalLong(row, "start_at"),
            row.getBoolean("skip_if_missed"),
            Sql.optionalLong(row, "deadline"),
            row.getInt("priority")),
        Sql.optionalLong(row, "started"),
        Sql.optionalLong(row, "finished"),
        State.valueOf(row.getString("state")),
        Sql.optionalLong(row, "claim"),
        row.getBoolean("external"),
        row.getLong("revision"),
        row.getLong("version"),
        row.getString("release"),
        new Progress(
            row.getString("stage"),
            row.getString("note"),
            row.getLong("replications"),
            row.getLong("expected"),
            row.getInt("contenders"),
            row.getDouble("rate"),
            row.getLong("millis"),
            row.getString("workers").lines().toList(),
            row.getString("mismatch")),
        row.getLong("discarded"),
        row.getString("leader"),
        row.getString("verdict"));
  }

  private static @Nullable String iso(@Nullable Long millis) {
    return millis == null ? null : Instant.ofEpochMilli(millis).toString();
  }
}
