package dev.repfarm.coordinator.store.sql;

import dev.repfarm.coordinator.store.Catalogue;
import dev.repfarm.coordinator.store.PreparedResult;
import dev.repfarm.coordinator.store.Progress;
import dev.repfarm.coordinator.store.RunNotes;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.coordinator.store.Timing;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.release.Release;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The steps on studies from which transactions are made. */
final class StudyRows {
  private StudyRows() {}

  static StudyRow get(Sql sql, long id) throws SQLException {
    return sql.first("SELECT * FROM studies WHERE id = ?", StudyRows::read, id)
        .orElseThrow(() -> Catalogue.noStudy(Long.toString(id)));
  }

  static long nextVersion(Sql sql) throws SQLException {
    sql.update("UPDATE changes SET latest = latest + 1");
    return sql.number("SELECT latest FROM changes");
  }

  /** Marks the study as changed, and returns it. */
  static StudyRow touch(Sql sql, long id) throws SQLException {
    sql.update("UPDATE studies SET version = ? WHERE id = ?", nextVersion(sql), id);
    return get(sql, id);
  }

  static long insertSource(Sql sql, Submission submission) throws SQLException {
    long source =
        sql.insert(
            "INSERT INTO sources (file_name, text, files) VALUES (?, ?, ?)",
            submission.fileName(),
            submission.text(),
            Json.write(submission.files()));
    for (Map.Entry<String, byte[]> file : submission.contents().entrySet()) {
      sql.update(
          "INSERT INTO blobs VALUES (?, ?) ON CONFLICT DO NOTHING", file.getKey(), file.getValue());
      sql.update("INSERT INTO source_blobs VALUES (?, ?)", source, file.getKey());
    }
    return source;
  }

  /** Deletes the sources and files that no study or schedule has any more. */
  static void sweepSources(Sql sql) throws SQLException {
    sql.update(
        "DELETE FROM sources WHERE id NOT IN"
            + " (SELECT source FROM studies UNION SELECT source FROM schedules)");
    sql.update("DELETE FROM blobs WHERE sha256 NOT IN (SELECT sha256 FROM source_blobs)");
  }

  static long insert(
      Sql sql, long source, Study study, Timing timing, @Nullable Long schedule, long nowMillis)
      throws SQLException {
    long id =
        sql.insert(
            "INSERT INTO studies (source, name, model, search, designs, seed, priority, schedule,"
                + " submitted, start_at, skip_if_missed, deadline, state, external, version,"
                + " release) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 0, ?, ?)",
            source,
            study.name(),
            study.model().label(),
            (study.name() + "\n" + study.model().label()).toLowerCase(Locale.ROOT),
            study.designs().size(),
            study.seed(),
            timing.priority(),
            schedule,
            nowMillis,
            timing.startAt(),
            timing.skipIfMissed(),
            timing.deadline(),
            (timing.startAt() == null ? State.RUNNING : State.SCHEDULED).name(),
            nextVersion(sql),
            Release.VERSION);
    sql.update("INSERT INTO plans VALUES (?, ?)", id, Json.write(study));
    return id;
  }

  static StudyRow claim(Sql sql, long id, long claim, boolean external, long nowMillis)
      throws SQLException {
    sql.update(
        "UPDATE studies SET state = 'RUNNING', note = NULL, rate = 0, claim = ?, external = ?,"
            + " started = coalesce(started, ?), release = ? WHERE id = ?",
        claim,
        external,
        nowMillis,
        Release.VERSION,
        id);
    return touch(sql, id);
  }

  /** Changes the state, and takes the study from the process that had it. */
  static StudyRow setState(Sql sql, long id, State state, @Nullable String note)
      throws SQLException {
    sql.update(
        "UPDATE studies SET state = ?, note = ?, rate = 0, claim = NULL, external = 0,"
            + " finished = NULL WHERE id = ?",
        state.name(),
        note,
        id);
    return touch(sql, id);
  }

  static void setProgress(Sql sql, long id, Progress progress) throws SQLException {
    sql.update(
        "UPDATE studies SET stage = ?, note = ?, replications = ?, expected = ?, contenders = ?,"
            + " rate = ?, millis = ?, workers = ?, mismatch = ?, run_notes = ? WHERE id = ?",
        progress.stage(),
        progress.note(),
        progress.replications(),
        progress.expected(),
        progress.contenders(),
        progress.perSecond(),
        progress.millis(),
        String.join("\n", progress.workers()),
        progress.mismatch(),
        Json.write(progress.notes()),
        id);
  }

  /** Replaces the result, and ends the study if the result has ended. */
  static void setResult(Sql sql, StudyRow row, PreparedResult report, long nowMillis)
      throws SQLException {
    Result result = report.result();
    String leader = result.selection() == null ? null : result.selection().favourite();
    if (report.grownPlanJson() != null) {
      sql.update("UPDATE plans SET json = ? WHERE study = ?", report.grownPlanJson(), row.id());
      sql.update("UPDATE studies SET designs = ? WHERE id = ?", result.designs().size(), row.id());
    }
    sql.update(
        "INSERT INTO results VALUES (?, ?, ?)"
            + " ON CONFLICT (study) DO UPDATE SET json = excluded.json, used = excluded.used",
        row.id(),
        report.resultJson(),
        report.usedJson());
    sql.update(
        "UPDATE studies SET leader = ?, verdict = ? WHERE id = ?",
        leader,
        result.verdict(),
        row.id());
    if (report.snapshotJson() != null) {
      sql.update(
          "INSERT INTO history (study, json) VALUES (?, ?)", row.id(), report.snapshotJson());
    }
    if (result.state().ended()) {
      end(sql, row, result, nowMillis);
    }
  }

  private static void end(Sql sql, StudyRow row, Result result, long nowMillis)
      throws SQLException {
    sql.update(
        "UPDATE studies SET state = ?, finished = ?, rate = 0, claim = NULL, external = 0"
            + " WHERE id = ?",
        result.state().name(),
        nowMillis,
        row.id());
    if (result.failure() == null) {
      long stored =
          sql.number(
              "SELECT sum(stop - start) FROM chunks"
                  + " WHERE series IN (SELECT id FROM series WHERE study = ?)",
              row.id());
      sql.update(
          "UPDATE studies SET replications = ?, discarded = ?,"
              + " expected = CASE state WHEN 'DONE' THEN ? ELSE expected END WHERE id = ?",
          result.replications(),
          Math.max(0, stored - result.replications()),
          result.replications(),
          row.id());
    }
    if (!row.external()) {
      sql.update(
          "INSERT INTO notices (summary, due) VALUES (?, ?)",
          Json.write(get(sql, row.id()).summary()),
          nowMillis);
    }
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
            row.getString("mismatch"),
            RunNotes.fromJson(row.getString("run_notes"))),
        row.getLong("discarded"),
        row.getString("leader"),
        row.getString("verdict"));
  }
}
