package dev.repfarm.coordinator.store.sql;

import dev.repfarm.coordinator.status.Page;
import dev.repfarm.coordinator.status.Snapshot;
import dev.repfarm.coordinator.status.StudyQuery;
import dev.repfarm.coordinator.store.Catalogue;
import dev.repfarm.coordinator.store.PreparedResult;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import dev.repfarm.worker.network.definition.Source;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The {@link Catalogue} in SQL. */
final class SqlCatalogue implements Catalogue {
  private static final String MATCHING =
      " FROM studies WHERE (search LIKE ? ESCAPE '!' OR CAST(id AS TEXT) = ?)"
          + " AND ? LIKE '%' || state || '%'";

  private final Database database;

  SqlCatalogue(Database database) {
    this.database = database;
  }

  @Override
  public StudyRow row(long id) {
    return database.read(sql -> StudyRows.get(sql, id));
  }

  @Override
  public Page<StudyRow> list(StudyQuery query) {
    String search = query.search().strip().toLowerCase(Locale.ROOT);
    String pattern = "%" + search.replaceAll("[!%_]", "!$0") + "%";
    String states =
        Arrays.stream(State.values())
            .filter(state -> query.states().isEmpty() || query.states().contains(state))
            .map(State::name)
            .collect(Collectors.joining(" "));
    return database.readTogether(
        sql ->
            new Page<>(
                sql.list(
                    "SELECT *" + MATCHING + " ORDER BY id DESC LIMIT ? OFFSET ?",
                    StudyRows::read,
                    pattern,
                    search,
                    states,
                    query.limit(),
                    query.offset()),
                query.offset(),
                sql.number("SELECT count(*)" + MATCHING, pattern, search, states)));
  }

  @Override
  public List<StudyRow> inState(State state) {
    return database.read(
        sql ->
            sql.list(
                "SELECT * FROM studies WHERE state = ? ORDER BY id",
                StudyRows::read,
                state.name()));
  }

  @Override
  public Study plan(long id) {
    String json =
        text("SELECT json FROM plans WHERE study = ?", id)
            .orElseThrow(() -> Catalogue.noStudy(Long.toString(id)));
    return Json.read(json, Study.class);
  }

  @Override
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
        .orElseThrow(() -> Catalogue.noStudy(Long.toString(id)));
  }

  @Override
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

  @Override
  public Optional<byte[]> resultJson(StudyRow row) {
    return database.read(
        sql ->
            sql.first(
                "SELECT json FROM results JOIN studies ON id = study WHERE id = ? AND version = ?",
                found -> found.getBytes(1),
                row.id(),
                row.version()));
  }

  @Override
  public List<Prefix> used(long id) {
    return text("SELECT used FROM results WHERE study = ?", id)
        .map(PreparedResult::readUsed)
        .orElse(List.of());
  }

  @Override
  public List<Snapshot> history(long id) {
    return database.read(
        sql ->
            sql.list(
                "SELECT json FROM history WHERE study = ? ORDER BY id",
                row -> Json.read(row.getString(1), Snapshot.class),
                StudyRows.get(sql, id).id()));
  }

  @Override
  public byte @Nullable [] blob(String sha256) {
    return database
        .read(
            sql ->
                sql.first(
                    "SELECT content FROM blobs WHERE sha256 = ?", row -> row.getBytes(1), sha256))
        .orElse(null);
  }

  @Override
  public long version() {
    return database.read(sql -> sql.number("SELECT latest FROM changes"));
  }

  @Override
  public Changes changesAfter(long version) {
    return database.readTogether(
        sql ->
            new Changes(
                sql.number("SELECT latest FROM changes"),
                sql.list(
                    "SELECT * FROM studies WHERE version > ? ORDER BY version",
                    StudyRows::read,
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
