package dev.repfarm.coordinator.store.sql;

import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.status.WrongState;
import dev.repfarm.coordinator.store.PreparedResult;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.coordinator.store.StudyTransitions;
import dev.repfarm.coordinator.store.Timing;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** The {@link StudyTransitions} in SQL. */
final class SqlTransitions implements StudyTransitions {

  private static final int DELETIONS_REMEMBERED = 100_000;
  private static final int CHUNKS_DELETED_AT_ONCE = 200;

  private final Database database;
  private final LongPredicate isHeld;

  SqlTransitions(Database database, LongPredicate isHeld) {
    this.database = database;
    this.isHeld = isHeld;
  }

  @Override
  public StudyRow submit(Submission submission, Timing timing, long nowMillis) {
    return database.writeDurably(
        sql -> StudyRows.get(sql, insert(sql, submission, timing, nowMillis)));
  }

  @Override
  public StudyRow submitClaimed(Submission submission, long claim, long nowMillis) {
    return database.write(
        sql ->
            StudyRows.claim(
                sql, insert(sql, submission, Timing.NOW, nowMillis), claim, true, nowMillis));
  }

  @Override
  public StudyRow claim(long id, long claim, long nowMillis) {
    return database.write(
        sql -> {
          StudyRow row = unfinished(sql, id, "resumed");
          if (isRun(row)) {
            throw new WrongState("Study " + id + " is already running in another process.");
          }
          return StudyRows.claim(sql, id, claim, true, nowMillis);
        });
  }

  @Override
  public StudyRow pause(long id, @Nullable String note) {
    return database.writeDurably(
        sql -> {
          StudyRow row = unfinished(sql, id, "paused");
          return row.state() == State.PAUSED
              ? row
              : StudyRows.setState(sql, id, State.PAUSED, note);
        });
  }

  @Override
  public StudyRow release(long id, long claim, String note) {
    return database.write(
        sql -> {
          StudyRow row = StudyRows.get(sql, id);
          return Objects.equals(row.claim(), claim)
              ? StudyRows.setState(sql, id, State.PAUSED, note)
              : row;
        });
  }

  @Override
  public StudyRow resume(long id, long nowMillis) {
    return database.writeDurably(
        sql -> {
          StudyRow row = unfinished(sql, id, "resumed");
          if (row.state() == State.RUNNING && !isAbandoned(row)) {
            return row;
          }
          State next = row.state() == State.PAUSED ? reopened(row, nowMillis) : State.RUNNING;
          return StudyRows.setState(sql, id, next, null);
        });
  }

  @Override
  public void start(long id, @Nullable Long deadline) {
    database.write(
        sql -> {
          int waiting =
              sql.update(
                  "UPDATE studies SET deadline = ? WHERE id = ? AND state = 'SCHEDULED'",
                  deadline,
                  id);
          return waiting > 0 && StudyRows.setState(sql, id, State.RUNNING, null) != null;
        });
  }

  @Override
  public StudyRow end(StudyRow row, PreparedResult report, @Nullable String note, long nowMillis) {
    return database.writeDurably(
        sql -> {
          requireUnchanged(row, StudyRows.get(sql, row.id()));
          sql.update("UPDATE studies SET note = ? WHERE id = ?", note, row.id());
          StudyRows.setResult(sql, row, report, nowMillis);
          return StudyRows.touch(sql, row.id());
        });
  }

  @Override
  public StudyRow extend(StudyRow row, Study plan, @Nullable Long deadline, long nowMillis) {
    return database.writeDurably(
        sql -> {
          StudyRow present = StudyRows.get(sql, row.id());
          if (present.revision() != row.revision()) {
            throw changedMeanwhile(row);
          }
          sql.update("UPDATE plans SET json = ? WHERE study = ?", Json.write(plan), row.id());
          sql.update(
              "UPDATE studies SET revision = revision + 1, deadline = ?, verdict = NULL,"
                  + " discarded = 0 WHERE id = ?",
              deadline,
              row.id());
          return isRun(present)
              ? StudyRows.touch(sql, row.id())
              : StudyRows.setState(sql, row.id(), reopened(present, nowMillis), null);
        });
  }

  @Override
  public StudyRow reword(StudyRow row, Study plan, Result result) {
    return database.writeDurably(
        sql -> {
          requireUnchanged(row, StudyRows.get(sql, row.id()));
          sql.update("UPDATE plans SET json = ? WHERE study = ?", Json.write(plan), row.id());
          sql.update("UPDATE results SET json = ? WHERE study = ?", Json.write(result), row.id());
          sql.update("UPDATE studies SET verdict = ? WHERE id = ?", result.verdict(), row.id());
          return StudyRows.touch(sql, row.id());
        });
  }

  @Override
  public void delete(long id) {
    database.writeDurably(
        sql -> {
          if (isRun(StudyRows.get(sql, id))) {
            throw new WrongState("Study " + id + " is running. Pause or cancel it first.");
          }
          long version = StudyRows.nextVersion(sql);
          sql.update("DELETE FROM studies WHERE id = ?", id);
          sql.update("DELETE FROM deletions WHERE version < ?", version - DELETIONS_REMEMBERED);
          sql.update("INSERT INTO deletions VALUES (?, ?)", version, id);
          StudyRows.sweepSources(sql);
          return version;
        });
    try {
      database.writeInSlices(SqlTransitions::sweepObservations);
      database.shrink();
    } catch (StoreUnavailable noRoomToTidy) {
      // The study is gone, and the next deletion frees what it left.
    }
  }

  /** Removes some of what deleted studies observed, and says whether there may be more. */
  private static boolean sweepObservations(Sql sql) throws SQLException {
    int removed =
        sql.update(
            "DELETE FROM chunks WHERE (series, design, stop, start) IN"
                + " (SELECT series, design, stop, start FROM chunks WHERE series IN"
                + " (SELECT id FROM series WHERE study IS NULL) LIMIT ?)",
            CHUNKS_DELETED_AT_ONCE);
    if (removed == 0) {
      sql.update("DELETE FROM series WHERE study IS NULL");
    }
    return removed > 0;
  }

  @Override
  public void pauseAbandoned() {
    List<StudyRow> external =
        database.read(
            sql ->
                sql.list(
                    "SELECT * FROM studies WHERE state = 'RUNNING' AND external = 1",
                    StudyRows::read));
    for (StudyRow row : external) {
      if (isAbandoned(row)) {
        release(row.id(), Objects.requireNonNull(row.claim()), ABANDONED);
      }
    }
  }

  @Override
  public boolean isAbandoned(StudyRow row) {
    return row.state() == State.RUNNING && row.external() && !isRun(row);
  }

  private boolean isRun(StudyRow row) {
    Long claim = row.claim();
    return row.state() == State.RUNNING && claim != null && isHeld.test(claim);
  }

  private static long insert(Sql sql, Submission submission, Timing timing, long nowMillis)
      throws SQLException {
    long source = StudyRows.insertSource(sql, submission);
    return StudyRows.insert(sql, source, submission.study(), timing, null, nowMillis);
  }

  private static State reopened(StudyRow row, long nowMillis) {
    Long startAt = row.timing().startAt();
    return row.started() == null && startAt != null && startAt > nowMillis
        ? State.SCHEDULED
        : State.RUNNING;
  }

  private static StudyRow unfinished(Sql sql, long id, String wish) throws SQLException {
    StudyRow row = StudyRows.get(sql, id);
    if (row.state().ended()) {
      throw new WrongState(
          "Study %s cannot be %s, since it has ended (%s). 'repfarm extend %s' continues it."
              .formatted(id, wish, row.state().keyword(), id));
    }
    return row;
  }

  private static void requireUnchanged(StudyRow seen, StudyRow present) {
    if (present.version() != seen.version()) {
      throw changedMeanwhile(seen);
    }
  }

  private static WrongState changedMeanwhile(StudyRow row) {
    return new WrongState(
        "Another command changed study " + row.id() + " meanwhile. Look at it, and try again.");
  }
}
