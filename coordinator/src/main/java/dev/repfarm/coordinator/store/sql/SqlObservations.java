package dev.repfarm.coordinator.store.sql;

import dev.repfarm.coordinator.store.Delivery;
import dev.repfarm.coordinator.store.ObservationStore;
import dev.repfarm.coordinator.store.Span;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.observation.PackedObservations;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.procedure.Prefix;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The {@link ObservationStore} in SQL. */
final class SqlObservations implements ObservationStore {
  /** One read stops after this much, so that no transaction lasts long or fills the heap. */
  private static final int READ_BYTES = 1 << 18;

  private static final int MOST_LOG_CHARS = 4000;
  private static final int MOST_REMEMBERED_SERIES = 1000;

  private final Database database;
  private final Map<Series, String> seriesJson = new ConcurrentHashMap<>();

  SqlObservations(Database database) {
    this.database = database;
  }

  @Override
  public List<Series> series(long study) {
    return List.copyOf(database.read(sql -> seriesById(sql, study)).values());
  }

  @Override
  public List<Span> spans(long study) {
    return database.read(
        sql -> {
          List<Span> spans = new ArrayList<>();
          for (Map.Entry<Long, Series> series : seriesById(sql, study).entrySet()) {
            sql.scan(
                "SELECT design, start, stop FROM chunks WHERE series = ? ORDER BY design, stop",
                row ->
                    join(
                        spans,
                        new Span(series.getValue(), row.getInt(1), row.getLong(2), row.getLong(3))),
                series.getKey());
          }
          return spans;
        });
  }

  @Override
  public long[] countFailures(long study, List<Prefix> prefixes) {
    return database.read(
        sql -> {
          long[] counts = new long[prefixes.size()];
          Map<Series, Long> ids = new HashMap<>();
          for (int i = 0; i < counts.length; i++) {
            Prefix prefix = prefixes.get(i);
            if (!ids.containsKey(prefix.series())) {
              ids.put(prefix.series(), seriesId(sql, study, prefix.series()));
            }
            counts[i] =
                sql.number(
                    "SELECT count(*) FROM failures"
                        + " WHERE series = ? AND design = ? AND replication < ?",
                    ids.get(prefix.series()),
                    prefix.design(),
                    prefix.replications());
          }
          return counts;
        });
  }

  @Override
  public List<Failure> failures(long study, Prefix prefix, long offset, int limit) {
    return database.read(
        sql ->
            sql.list(
                "SELECT replication, cause, log FROM failures WHERE series = ? AND design = ?"
                    + " AND replication < ? ORDER BY replication LIMIT ? OFFSET ?",
                row ->
                    new Failure(
                        prefix.design(), row.getLong(1), row.getString(2), row.getString(3)),
                seriesId(sql, study, prefix.series()),
                prefix.design(),
                prefix.replications(),
                limit,
                offset));
  }

  @Override
  public long nthSuccess(long study, Prefix prefix, long before) {
    long[] replication = {before};
    return database.read(
        sql -> {
          sql.scan(
              "SELECT replication FROM failures WHERE series = ? AND design = ?"
                  + " ORDER BY replication",
              row -> {
                boolean earlier = row.getLong(1) <= replication[0];
                replication[0] += earlier ? 1 : 0;
                return earlier;
              },
              seriesId(sql, study, prefix.series()),
              prefix.design());
          return replication[0];
        });
  }

  @Override
  public long seriesId(long study, Series series) {
    return database.read(sql -> seriesId(sql, study, series));
  }

  @Override
  public List<byte[]> read(long seriesId, Span span) {
    return database.read(
        sql -> {
          List<byte[]> chunks = new ArrayList<>();
          long[] bytes = {0};
          sql.scanLarge(
              "SELECT stop, observations FROM chunks WHERE series = ? AND design = ? AND stop > ?"
                  + " ORDER BY stop LIMIT 500",
              row -> {
                byte[] packed = row.getBytes(2);
                chunks.add(packed);
                bytes[0] += packed.length;
                return row.getLong(1) < span.to() && bytes[0] < READ_BYTES;
              },
              seriesId,
              span.design(),
              span.from());
          return chunks;
        });
  }

  void insert(Sql sql, long study, List<Delivery> deliveries) throws SQLException {
    List<@Nullable Object[]> chunks = new ArrayList<>();
    List<@Nullable Object[]> failures = new ArrayList<>();
    Series series = null;
    long id = 0;
    for (Delivery delivery : deliveries) {
      Span span = delivery.span();
      if (!span.series().equals(series)) {
        series = span.series();
        id = seriesId(sql, study, series);
        if (id == 0) {
          id = sql.insert("INSERT INTO series (study, json) VALUES (?, ?)", study, json(series));
        }
      }
      chunks.add(
          new Object[] {
            id, span.design(), span.from(), span.to(), PackedObservations.pack(delivery.blocks())
          });
      for (Failure failure : delivery.skipped()) {
        String log = failure.log();
        String tail = log.substring(Math.max(0, log.length() - MOST_LOG_CHARS));
        failures.add(
            new Object[] {id, span.design(), failure.replication(), failure.cause(), tail});
      }
    }
    // A commit that is tried again may already have happened.
    sql.updateEach("INSERT INTO chunks VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING", chunks);
    sql.updateEach("INSERT INTO failures VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING", failures);
  }

  private long seriesId(Sql sql, long study, Series series) throws SQLException {
    long id = sql.number("SELECT id FROM series WHERE study = ? AND json = ?", study, json(series));
    if (id != 0) {
      return id;
    }
    // Another release may have spelt the same series differently.
    return seriesById(sql, study).entrySet().stream()
        .filter(stored -> stored.getValue().equals(series))
        .mapToLong(Map.Entry::getKey)
        .findFirst()
        .orElse(0);
  }

  private String json(Series series) {
    if (seriesJson.size() > MOST_REMEMBERED_SERIES) {
      seriesJson.clear();
    }
    return seriesJson.computeIfAbsent(series, Json::write);
  }

  private static Map<Long, Series> seriesById(Sql sql, long study) throws SQLException {
    Map<Long, Series> series = new LinkedHashMap<>();
    sql.scan(
        "SELECT id, json FROM series WHERE study = ? ORDER BY id",
        row -> series.put(row.getLong(1), Json.read(row.getString(2), Series.class)) == null,
        study);
    return series;
  }

  private static boolean join(List<Span> spans, Span next) {
    Span last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
    if (last != null
        && last.design() == next.design()
        && last.to() == next.from()
        && last.series().equals(next.series())) {
      spans.set(spans.size() - 1, new Span(last.series(), last.design(), last.from(), next.to()));
    } else {
      spans.add(next);
    }
    return true;
  }
}
