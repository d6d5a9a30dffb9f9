package dev.repfarm.coordinator.store.sqlite;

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

/** One connection and its prepared statements. One thread uses it at a time. */
public final class Sql implements AutoCloseable {
  private final Connection connection;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();

  /** Makes a value of the present row. */
  @FunctionalInterface
  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Takes rows until it returns false. */
  @FunctionalInterface
  interface Scan {
    boolean take(ResultSet row) throws SQLException;
  }

  Sql(Connection connection) {
    this.connection = connection;
  }

  /** Runs a statement that is not worth keeping, to its end. */
  void execute(String text) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate(text);
    }
  }

  /** Returns how many rows changed. */
  int update(String text, @Nullable Object... values) throws SQLException {
    PreparedStatement statement = bind(text, values);
    int changed = statement.executeUpdate();
    statement.clearParameters();
    return changed;
  }

  /** Returns the new row's id. */
  long insert(String text, @Nullable Object... values) throws SQLException {
    update(text, values);
    return number("SELECT last_insert_rowid()");
  }

  void scan(String text, Scan scan, @Nullable Object... values) throws SQLException {
    try (ResultSet rows = bind(text, values).executeQuery()) {
      boolean wanted = true;
      while (wanted && rows.next()) {
        wanted = scan.take(rows);
      }
    }
  }

  <T> List<T> list(String text, Row<T> row, @Nullable Object... values) throws SQLException {
    List<T> found = new ArrayList<>();
    scan(text, rows -> found.add(row.read(rows)), values);
    return found;
  }

  <T> Optional<T> first(String text, Row<T> row, @Nullable Object... values) throws SQLException {
    try (ResultSet rows = bind(text, values).executeQuery()) {
      return rows.next() ? Optional.of(row.read(rows)) : Optional.empty();
    }
  }

  /** The first column of the first row, or 0 if there is none. */
  long number(String text, @Nullable Object... values) throws SQLException {
    return first(text, row -> row.getLong(1), values).orElse(0L);
  }

  static @Nullable Long optionalLong(ResultSet row, String column) throws SQLException {
    long value = row.getLong(column);
    return row.wasNull() ? null : value;
  }

  /** The driver finalises a statement that fails, so none is trusted after an error. */
  void forgetStatements() {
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
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }
}
