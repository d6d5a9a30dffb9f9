package dev.repfarm.coordinator.store.sql;

import dev.repfarm.coordinator.store.ClaimedStudies;
import dev.repfarm.coordinator.store.Delivery;
import dev.repfarm.coordinator.store.PreparedResult;
import dev.repfarm.coordinator.store.Progress;
import dev.repfarm.coordinator.store.Span;
import dev.repfarm.coordinator.store.StoredEvidence;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.study.definition.Study;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The studies of the process that holds one claim. */
final class SqlClaims implements ClaimedStudies {
  private static final String UNCLAIMED =
      "SELECT id FROM studies WHERE state = 'RUNNING' AND external = 0"
          + " AND claim IS DISTINCT FROM ? ORDER BY id";

  private final Database database;
  private final long claim;
  private final boolean coordinator;
  private final @Nullable Study submitted;
  private final SqlObservations samples;

  SqlClaims(Database database, long claim, boolean coordinator, @Nullable Study submitted) {
    this.submitted = submitted;
    this.database = database;
    this.claim = claim;
    this.coordinator = coordinator;
    samples = new SqlObservations(database);
  }

  @Override
  public List<StudyRow> claimed() {
    return database.read(
        sql ->
            sql.list(
                "SELECT * FROM studies WHERE state = 'RUNNING' AND claim = ? ORDER BY id",
                StudyRows::read,
                claim));
  }

  @Override
  public List<StudyRow> claimMore(long nowMillis) {
    if (!coordinator || database.read(sql -> sql.number(UNCLAIMED, claim)) == 0) {
      return List.of();
    }
    return database.write(
        sql -> {
          List<StudyRow> rows = new ArrayList<>();
          for (long id : sql.list(UNCLAIMED, row -> row.getLong(1), claim)) {
            rows.add(StudyRows.claim(sql, id, claim, false, nowMillis));
          }
          return rows;
        });
  }

  @Override
  public Study plan(StudyRow row) {
    return submitted != null && row.revision() == 0
        ? submitted
        : new SqlCatalogue(database).plan(row.id());
  }

  @Override
  public List<Span> spans(long study) {
    return samples.spans(study);
  }

  @Override
  public Set<Long> commit(List<Delivery> deliveries) {
    return database.write(
        sql -> {
          Map<Long, List<Delivery>> byStudy = new LinkedHashMap<>();
          for (Delivery delivery : deliveries) {
            byStudy.computeIfAbsent(delivery.study(), id -> new ArrayList<>()).add(delivery);
          }
          Set<Long> refused = new HashSet<>();
          for (Map.Entry<Long, List<Delivery>> entry : byStudy.entrySet()) {
            if (revisionIfOurs(sql, entry.getKey()) < 0) {
              refused.add(entry.getKey());
            } else {
              samples.insert(sql, entry.getKey(), entry.getValue());
            }
          }
          return refused;
        });
  }

  @Override
  public StoredEvidence evidence(long study) {
    return new StoredEvidence(samples, study);
  }

  @Override
  public Optional<StudyRow> report(
      StudyRow row, Progress progress, @Nullable PreparedResult report, long nowMillis) {
    Database.Work<Optional<StudyRow>> work =
        sql -> {
          if (revisionIfOurs(sql, row.id()) != row.revision()) {
            return Optional.empty();
          }
          StudyRows.setProgress(sql, row.id(), progress);
          if (report != null) {
            StudyRows.setResult(sql, row, report, nowMillis);
          }
          return Optional.of(StudyRows.touch(sql, row.id()));
        };
    boolean ends = report != null && report.result().state().ended();
    return ends ? database.writeDurably(work) : database.write(work);
  }

  private long revisionIfOurs(Sql sql, long study) throws SQLException {
    return sql.first(
            "SELECT revision FROM studies WHERE id = ? AND claim = ? AND state = 'RUNNING'",
            row -> row.getLong(1),
            study,
            claim)
        .orElse(-1L);
  }
}
