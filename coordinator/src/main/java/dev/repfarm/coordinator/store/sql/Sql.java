package dev.repfarm.coordinator.store.sql;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One connection and its prepared statements. One thread uses it at a time. Statements keep to what
 * both SQLite and PostgreSQL understand, with 0 and 1 for false and true.
 */
public final class Sql implements AutoCloseable {
  private static final int LARGE_ROWS_AT_ONCE = 16;

  private final Connection connection;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();

  /** Makes a value of the present row. */
  @FunctionalInterface
  public interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Takes rows until it returns false. */
  @FunctionalInterface
  public interface Scan {
    boolean take(ResultSet row) throws SQLException;
  }

  public Sql(Connection connection) {
    this.connection = connection;
  }

  /** Runs a statement that is not worth keeping, to its end. */
  public void execute(String text) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate(text);
    }
  }

  /** Returns how many rows changed. */
  public int update(String text, @Nullable Object... values) throws SQLException {
    PreparedStatement statement = bind(text, values);
    int changed = statement.executeUpdate();
    statement.clearParameters();
    return changed;
  }

  /** Returns the new row's id. */
  public long insert(String text, @Nullable Object... values) throws SQLException {
    return number(text + " RETURNING id", values);
  }

  /** Runs one statement for each row of values, in few round trips. */
  public void updateEach(String text, List<@Nullable Object[]> rows) throws SQLException {
    PreparedStatement statement = null;
    for (@Nullable Object[] values : rows) {
      statement = bind(text, values);
      statement.addBatch();
    }
    if (statement != null) {
      statement.executeBatch();
      statement.clearParameters();
    }
  }

  /** As {@link #scan}, for rows so large that a server should send only a few ahead. */
  public void scanLarge(String text, Scan scan, @Nullable Object... values) throws SQLException {
    bind(text, values).setFetchSize(LARGE_ROWS_AT_ONCE);
    scan(text, scan, values);
  }

  public void scan(String text, Scan scan, @Nullable Object... values) throws SQLException {
    try (ResultSet rows = bind(text, values).executeQuery()) {
      boolean wanted = true;
      while (wanted && rows.next()) {
        wanted = scan.take(rows);
      }
    }
  }

  public <T> List<T> list(String text, Row<T> row, @Nullable Object... values) throws SQLException {
    List<T> found = new ArrayList<>();
    scan(text, rows -> found.add(row.read(rows)), values);
    return found;
  }

  public <T> Optional<T> first(String text, Row<T> row, @Nullable Object... values)
      throws SQLException {
    try (ResultSet rows = bind(text, values).executeQuery()) {
      return rows.next() ? Optional.of(row.read(rows)) : Optional.empty();
    }
  }

  /** The first column of the first row, or 0 if there is none. */
  public long number(String text, @Nullable Object... values) throws SQLException {
    return first(text, row -> row.getLong(1), values).orElse(0L);
  }

  static @Nullable Long optionalLong(ResultSet row, String column) throws SQLException {
    long value = row.getLong(column);
    return row.wasNull() ? null : value;
  }

  /** The driver finalises a statement that fails, so none is trusted after an error. */
  public void forgetStatements() {
    for (PreparedStatement statement : prepared.values()) {
      try {
        statement.close();
      } catch (SQLException alreadyReported) {
        // Closing repeats the error of the statement's last step.
      }
    }
    prepared.clear();
  }

  @Override
  public void close() {
    forgetStatements();
    try {
      connection.close();
    } catch (SQLException lastCheckpointFailed) {
      // What was committed is in the log, and the next to open the store recovers it.
    }
  }

  private PreparedStatement bind(String text, @Nullable Object[] values) throws SQLException {
    PreparedStatement statement = prepared.get(text);
    if (statement == null) {
      statement = connection.prepareStatement(text);
      prepared.put(text, statement);
    }
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, storable(values[i]));
    }
    return statement;
  }

  /** PostgreSQL's text cannot hold a zero byte, which a model's log may. */
  private static @Nullable Object storable(@Nullable Object value) {
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    return value instanceof String text ? text.replace('\0', '\uFFFD') : value;
  }
}
