package dev.repfarm.coordinator.store.postgres;

import com.zaxxer.hikari.HikariDataSource;
import dev.repfarm.coordinator.status.Leadership;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.store.sql.Database;
import dev.repfarm.coordinator.store.sql.Sql;
import java.sql.Connection;
import java.sql.SQLException;

/** Transactions on a pool of connections. A leader's writes are fenced by its epoch. */
final class PostgresDatabase implements Database, AutoCloseable {
  /**
   * Begins every write. The row's lock lets in one writer at a time, and keeps a new leader from
   * raising the epoch until this transaction has ended.
   */
  private static final String FENCE =
      "UPDATE leader SET writes = writes + 1 WHERE ? IN (0, epoch) RETURNING writes,"
          + " set_config('idle_in_transaction_session_timeout', '"
          + Connector.SILENCE_SECONDS
          + "s', true)";

  private final PostgresAddress address;
  private final LockSession session;
  private final HikariDataSource pool;
  private final Object writing = new Object();
  private long writesBegun;
  private long writesCommitted;

  PostgresDatabase(PostgresAddress address, LockSession session) {
    this.address = address;
    this.session = session;
    pool = Connector.pool(address);
  }

  @Override
  public <T> T read(Work<T> work) {
    return transact(work);
  }

  @Override
  public <T> T readTogether(Work<T> work) {
    return transact(
        sql -> {
          sql.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
          return work.run(sql);
        });
  }

  /** Always durable: a leader outlives the server's crash, and still counts what it committed. */
  @Override
  public <T> T write(Work<T> work) {
    return writeDurably(work);
  }

  @Override
  public <T> T writeDurably(Work<T> work) {
    synchronized (writing) {
      T value =
          transact(
              sql -> {
                fence(sql);
                return work.run(sql);
              });
      writesCommitted = writesBegun;
      return value;
    }
  }

  @Override
  public long lastId(Sql sql, String table) throws SQLException {
    return sql.number(
        "SELECT last_value FROM pg_sequences"
            + " WHERE schemaname || '.' || sequencename = pg_get_serial_sequence(?, 'id')",
        table);
  }

  @Override
  public void setLastId(Sql sql, String table, long id) throws SQLException {
    sql.number("SELECT setval(pg_get_serial_sequence(?, 'id'), ?)", table, id);
  }

  @Override
  public void close() {
    pool.close();
  }

  private void fence(Sql sql) throws SQLException {
    writesBegun =
        session.leadership() == Leadership.DEPOSED ? 0 : sql.number(FENCE, session.epoch());
    // A count that went back is a replica promoted without our last commits, which we must forget.
    if (session.epoch() != 0 && writesBegun <= writesCommitted) {
      session.depose();
      throw new StoreUnavailable(
          "This coordinator no longer leads " + address + ", so it has written nothing.",
          null,
          true);
    }
  }

  /** The pool rolls back what was not committed. */
  private <T> T transact(Work<T> work) {
    try {
      session.requireConnected();
      Connection connection = pool.getConnection();
      try (Sql sql = new Sql(connection)) {
        T value = work.run(sql);
        connection.commit();
        return value;
      }
    } catch (SQLException e) {
      throw PostgresErrors.explain(address, e);
    }
  }
}
