package dev.repfarm.coordinator.store;

import dev.repfarm.coordinator.procedure.Prefix;
import dev.repfarm.coordinator.result.Result;
import dev.repfarm.coordinator.result.State;
import dev.repfarm.coordinator.status.NotFound;
import dev.repfarm.coordinator.status.Page;
import dev.repfarm.coordinator.status.Snapshot;
import dev.repfarm.coordinator.status.StudyQuery;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.worker.json.Json;
import dev.repfarm.worker.task.ModelFile;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads studies. A method given the id of none throws {@link NotFound}. */
public final class Catalogue {
  private static final String MATCHING =
      " FROM studies WHERE (instr(search, ?1) OR CAST(id AS TEXT) = ?1)"
          + " AND (?2 = '' OR instr(?2, state))";

  private final Database database;

  /** A study file as the user gave it. */
  public record Source(String fileName, String text, List<ModelFile> files) {}

  /** A study's latest result, if it has one, with its row at that same moment. */
  public record Standing(StudyRow row, @Nullable Result result) {}

  /** All that changed after some version, up to {@code version}. */
  public record Changes(
      long version, List<StudyRow> studies, List<Long> deleted, boolean schedules) {}

  Catalogue(Database database) {
    this.database = database;
  }

  public static NotFound noStudy(String id) {
    return new NotFound("There is no study '" + id + "'. 'repfarm status' lists them.");
  }

  public StudyRow row(long id) {
    return database.read(sql -> StudyRows.get(sql, id));
  }

  public Page<StudyRow> list(StudyQuery query) {
    String search = query.search().strip().toLowerCase(Locale.ROOT);
    String states = query.states().stream().map(State::name).collect(Collectors.joining(" "));
    return database.readTogether(
        sql ->
            new Page<>(
                sql.list(
                    "SELECT *" + MATCHING + " ORDER BY id DESC LIMIT ?3 OFFSET ?4",
                    StudyRow::read,
                    search,
                    states,
                    query.limit(),
                    query.offset()),
                query.offset(),
                sql.number("SELECT count(*)" + MATCHING, search, states)));
  }

  /** Oldest first. */
  public List<StudyRow> inState(State state) {
    return database.read(
        sql ->
            sql.list(
                "SELECT * FROM studies WHERE state = ? ORDER BY id", StudyRow::read, state.name()));
  }

  public Study plan(long id) {
    String json =
        text("SELECT json FROM plans WHERE study = ?", id)
            .orElseThrow(() -> noStudy(Long.toString(id)));
    return Json.read(json, Study.class);
  }

  public Source source(long id) {
    return database
        .read(
            sql ->
                sql.first(
                    "SELECT file_name, text, files FROM sources"
                        + " WHERE id = (SELECT source FROM studies WHERE id = ?)",
                    row ->
                        new Source(
                            row.getString(1),
                            row.getString(2),
                            List.of(Json.read(row.getString(3), ModelFile[].class))),
                    id))
        .orElseThrow(() -> noStudy(Long.toString(id)));
  }

  public Standing standing(long id) {
    return database.readTogether(
        sql ->
            new Standing(
                StudyRows.get(sql, id),
                sql.first(
                        "SELECT json FROM results WHERE study = ?",
                        row -> Json.read(row.getString(1), Result.class),
                        id)
                    .orElse(null)));
  }

  /** The latest result as it is stored, unless the study has changed since the row was read. */
  public Optional<byte[]> resultJson(StudyRow row) {
    return database.read(
        sql ->
            sql.first(
                "SELECT json FROM results JOIN studies ON id = study WHERE id = ? AND version = ?",
                found -> found.getBytes(1),
                row.id(),
                row.version()));
  }

  /** The prefixes on which the latest result rests. */
  public List<Prefix> used(long id) {
    return text("SELECT used FROM results WHERE study = ?", id)
        .map(Report::readUsed)
        .orElse(List.of());
  }

  public List<Snapshot> history(long id) {
    return database.read(
        sql ->
            sql.list(
                "SELECT json FROM history WHERE study = ? ORDER BY id",
                row -> Json.read(row.getString(1), Snapshot.class),
                StudyRows.get(sql, id).id()));
  }

  public byte @Nullable [] blob(String sha256) {
    return database
        .read(
            sql ->
                sql.first(
                    "SELECT content FROM blobs WHERE sha256 = ?", row -> row.getBytes(1), sha256))
        .orElse(null);
  }

  public long version() {
    return database.read(sql -> sql.number("SELECT latest FROM changes"));
  }

  public Changes changesAfter(long version) {
    return database.readTogether(
        sql ->
            new Changes(
                sql.number("SELECT latest FROM changes"),
                sql.list(
                    "SELECT * FROM studies WHERE version > ? ORDER BY version",
                    StudyRow::read,
                    version),
                sql.list(
                    "SELECT study FROM deletions WHERE version > ?",
                    row -> row.getLong(1),
                    version),
                sql.number("SELECT schedules FROM changes") > version));
  }

  private Optional<String> text(String query, long id) {
    return database.read(sql -> sql.first(query, row -> row.getString(1), id));
  }
}
