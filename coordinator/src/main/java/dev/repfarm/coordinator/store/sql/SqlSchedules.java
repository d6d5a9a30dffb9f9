package dev.repfarm.coordinator.store.sql;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repfarm.coordinator.status.SubmitOptions;
import dev.repfarm.coordinator.store.ScheduleStore;
import dev.repfarm.coordinator.store.Timing;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.result.State;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@link ScheduleStore} in SQL. */
final class SqlSchedules implements ScheduleStore {
  private static final int STARTS_KEPT = 100;
  private static final String SCHEDULES =
      "SELECT id, source, name, model, options, next_due, paused FROM schedules";

  /** Marks the stored options of schedules whose days are read as crontab reads them. */
  private static final String AS_CRONTAB = "as_crontab";

  private final Database database;

  SqlSchedules(Database database) {
    this.database = database;
  }

  @Override
  public long add(Submission submission, SubmitOptions options, long firstDue) {
    Study study = submission.study();
    return database.writeDurably(
        sql -> {
          touch(sql);
          return sql.insert(
              "INSERT INTO schedules (source, name, model, options, next_due, plan)"
                  + " VALUES (?, ?, ?, ?, ?, ?)",
              StudyRows.insertSource(sql, submission),
              study.name(),
              study.model().label(),
              stored(options, true),
              firstDue,
              Json.write(study));
        });
  }

  @Override
  public void remove(long id) {
    database.writeDurably(
        sql -> {
          if (sql.update("DELETE FROM schedules WHERE id = ?", id) == 0) {
            throw ScheduleStore.noSchedule("s" + id);
          }
          StudyRows.sweepSources(sql);
          return touch(sql);
        });
  }

  @Override
  public void pause(long id) {
    change(id, "paused = 1");
  }

  @Override
  public void resume(long id, long nextDue) {
    change(id, "next_due = CASE WHEN paused = 0 THEN next_due ELSE ? END, paused = 0", nextDue);
  }

  @Override
  public void edit(long id, SubmitOptions options, boolean asCrontab, @Nullable Long nextDue) {
    if (nextDue == null) {
      change(id, "options = ?", stored(options, asCrontab));
    } else {
      change(id, "options = ?, next_due = ?", stored(options, asCrontab), nextDue);
    }
  }

  private void change(long id, String assignments, Object... values) {
    Object[] all = Stream.concat(Arrays.stream(values), Stream.of(id)).toArray();
    database.writeDurably(
        sql -> {
          if (sql.update("UPDATE schedules SET " + assignments + " WHERE id = ?", all) == 0) {
            throw ScheduleStore.noSchedule("s" + id);
          }
          return touch(sql);
        });
  }

  @Override
  public List<Schedule> all() {
    return database.read(sql -> sql.list(SCHEDULES + " ORDER BY id", SqlSchedules::schedule));
  }

  @Override
  public List<Schedule> dueBy(long millis) {
    return database.read(
        sql ->
            sql.list(
                SCHEDULES + " WHERE next_due <= ? AND paused = 0 ORDER BY id",
                SqlSchedules::schedule,
                millis));
  }

  @Override
  public Optional<Schedule> find(long id) {
    return database.read(sql -> sql.first(SCHEDULES + " WHERE id = ?", SqlSchedules::schedule, id));
  }

  @Override
  public Study plan(long id) {
    return database
        .read(
            sql ->
                sql.first(
                    "SELECT plan FROM schedules WHERE id = ?",
                    row -> Json.read(row.getString(1), Study.class),
                    id))
        .orElseThrow(() -> ScheduleStore.noSchedule("s" + id));
  }

  @Override
  public List<Start> starts(long id, int limit) {
    return database.read(
        sql ->
            sql.list(
                "SELECT due, study, state, s.seed AS seed, s.note AS note FROM schedule_starts s"
                    + " LEFT JOIN studies ON studies.id = study WHERE s.schedule = ?"
                    + " ORDER BY s.id DESC LIMIT ?",
                row -> {
                  String state = row.getString("state");
                  return new Start(
                      row.getLong("due"),
                      Sql.optionalLong(row, "study"),
                      state == null ? null : State.valueOf(state),
                      Sql.optionalLong(row, "seed"),
                      row.getString("note"));
                },
                id,
                limit));
  }

  @Override
  public void settle(Schedule schedule, Decision decision, long nextDue, long nowMillis) {
    database.writeDurably(
        sql -> {
          int moved =
              sql.update(
                  "UPDATE schedules SET next_due = ? WHERE id = ? AND next_due = ? AND paused = 0",
                  nextDue,
                  schedule.id(),
                  schedule.nextDue());
          if (moved == 0) {
            return 0;
          }
          Study study = decision.study();
          Timing timing = decision.timing();
          Long made =
              study == null || timing == null
                  ? null
                  : StudyRows.insert(
                      sql, schedule.source(), study, timing, schedule.id(), nowMillis);
          sql.update(
              "INSERT INTO schedule_starts (schedule, due, study, seed, note)"
                  + " VALUES (?, ?, ?, ?, ?)",
              schedule.id(),
              decision.due(),
              made,
              study == null ? null : study.seed(),
              decision.note());
          sql.update(
              "DELETE FROM schedule_starts WHERE schedule = ? AND id NOT IN"
                  + " (SELECT id FROM schedule_starts WHERE schedule = ? ORDER BY id DESC LIMIT ?)",
              schedule.id(),
              schedule.id(),
              STARTS_KEPT);
          return touch(sql);
        });
  }

  private static String stored(SubmitOptions options, boolean asCrontab) {
    ObjectNode tree = Json.mapper().valueToTree(options);
    return Json.write(asCrontab ? tree.put(AS_CRONTAB, true) : tree);
  }

  private static int touch(Sql sql) throws SQLException {
    return sql.update("UPDATE changes SET latest = latest + 1, schedules = latest + 1");
  }

  private static Schedule schedule(ResultSet row) throws SQLException {
    ObjectNode options = Json.read(row.getString("options"), ObjectNode.class);
    boolean asCrontab = options.remove(AS_CRONTAB) != null;
    return new Schedule(
        row.getLong("id"),
        row.getLong("source"),
        row.getString("name"),
        row.getString("model"),
        Json.read(options.toString(), SubmitOptions.class),
        row.getLong("next_due"),
        asCrontab,
        row.getLong("paused") != 0);
  }
}
