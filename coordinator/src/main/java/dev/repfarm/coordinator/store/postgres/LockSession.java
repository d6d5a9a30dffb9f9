package dev.repfarm.coordinator.store.postgres;

import dev.repfarm.coordinator.status.Leadership;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.store.sql.Database;
import dev.repfarm.coordinator.store.sql.Sql;
import java.sql.SQLException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The connection whose advisory locks show that this process lives: one for each claim, and one for
 * the lead. The server frees them when the process dies or falls silent. After a lost connection
 * they are taken again, so a leader that nobody has replaced goes on as it was.
 */
final class LockSession implements AutoCloseable {
  /** "rpfm", then 1. */
  static final long LEAD = 0x7270666d_00000001L;

  private static final long BEAT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long SURE_NANOS = TimeUnit.SECONDS.toNanos(10);

  /** When the database comes back, a standby leaves the leader this long to find it too. */
  private static final long COURTESY_NANOS = TimeUnit.SECONDS.toNanos(7);

  /** A leader that froze in the middle of a message is one that no timeout of the server's ends. */
  private static final String END_STUCK_WRITER =
      "SELECT count(pg_terminate_backend(pid)) FROM pg_locks JOIN pg_stat_activity USING (pid)"
          + " WHERE relation = 'leader'::regclass AND datname = current_database()"
          + " AND pg_has_role(usesysid, 'USAGE') AND mode = 'RowExclusiveLock'"
          + " AND xact_start < now() - interval '5 seconds'";

  private final PostgresAddress address;
  private final Set<Long> claims = ConcurrentHashMap.newKeySet();
  private @Nullable Sql connection;
  private long mayLeadFrom = System.nanoTime();
  private volatile @Nullable SQLException lost;
  private volatile long epoch;
  private volatile boolean holdsLead;
  private volatile long confirmedAt;
  private volatile boolean deposed;
  private volatile boolean closed;

  private LockSession(PostgresAddress address) {
    this.address = address;
  }

  static LockSession open(PostgresAddress address) {
    LockSession session = new LockSession(address);
    session.use(sql -> PostgresSchema.apply(sql, address));
    Thread heart = new Thread(session::beat, "store-heartbeat");
    heart.setDaemon(true);
    heart.start();
    return session;
  }

  boolean take(long claim) {
    return use(sql -> tryLock(sql, claim) && claims.add(claim));
  }

  void free(long claim) {
    claims.remove(claim);
    unlock("SELECT pg_advisory_unlock(?)", claim);
  }

  boolean holds(long key) {
    return key == LEAD ? holdsLead && !deposed : claims.contains(key);
  }

  synchronized boolean tryToLead(String url) {
    if (epoch != 0) {
      return !deposed;
    }
    return use(
        sql -> {
          if (System.nanoTime() - mayLeadFrom < 0 || !tryLock(sql, LEAD)) {
            return false;
          }
          // A newer release may have migrated the store while this one stood by.
          PostgresSchema.format(sql, address);
          sql.number(END_STUCK_WRITER);
          confirmedAt = System.nanoTime();
          epoch = sql.number("UPDATE leader SET epoch = epoch + 1, url = ? RETURNING epoch", url);
          holdsLead = true;
          return true;
        });
  }

  /** The epoch in which this process took the lead, or 0 if it never did. */
  long epoch() {
    return epoch;
  }

  void depose() {
    deposed = true;
  }

  Leadership leadership() {
    if (deposed) {
      return Leadership.DEPOSED;
    }
    if (epoch == 0) {
      return Leadership.STANDBY;
    }
    long silence = System.nanoTime() - confirmedAt;
    if (silence > TimeUnit.SECONDS.toNanos(Connector.SILENCE_SECONDS)) {
      return Leadership.CUT_OFF;
    }
    return holdsLead && silence < SURE_NANOS ? Leadership.LEADING : Leadership.IN_DOUBT;
  }

  /** Spares a caller the wait for a database that is known to be away. */
  void requireConnected() throws SQLException {
    SQLException fault = lost;
    if (fault != null) {
      throw fault;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    // The server would free them too, but only a moment after this returns.
    unlock("SELECT pg_advisory_unlock_all()");
    disconnect();
  }

  private void beat() {
    while (!closed) {
      LockSupport.parkNanos(BEAT_NANOS);
      try {
        use(this::confirm);
      } catch (RuntimeException | OutOfMemoryError fault) {
        // The connection has been dropped, which leadership() shows, and the next beat makes
        // another.
      }
    }
  }

  private long confirm(Sql sql) throws SQLException {
    long askedAt = System.nanoTime();
    if (epoch != 0 && !deposed && !holdsLead) {
      holdsLead = tryLock(sql, LEAD);
    }
    long present = sql.number("SELECT epoch FROM leader");
    if (epoch != 0 && present != epoch) {
      depose();
    }
    if (holdsLead && deposed) {
      sql.first("SELECT pg_advisory_unlock(?)", row -> true, LEAD);
      holdsLead = false;
    } else if (holdsLead) {
      confirmedAt = askedAt;
    }
    return present;
  }

  private synchronized <T> T use(Database.Work<T> work) {
    if (closed) {
      throw new StoreUnavailable("The store " + address + " has been closed: repfarm is stopping.");
    }
    boolean done = false;
    try {
      T value = work.run(connection != null ? connection : connect());
      lost = null;
      done = true;
      return value;
    } catch (SQLException e) {
      lost = e;
      throw PostgresErrors.explain(address, e);
    } finally {
      if (!done) {
        disconnect();
      }
    }
  }

  private Sql connect() throws SQLException {
    Sql sql = Connector.lockSession(address);
    connection = sql;
    if (lost != null) {
      mayLeadFrom = System.nanoTime() + COURTESY_NANOS;
    }
    for (long claim : claims) {
      tryLock(sql, claim);
    }
    return sql;
  }

  private void disconnect() {
    holdsLead = false;
    if (connection != null) {
      connection.close();
      connection = null;
    }
  }

  private synchronized void unlock(String statement, Object... values) {
    try {
      if (connection != null) {
        connection.first(statement, row -> true, values);
      }
    } catch (SQLException locksEndWithTheSession) {
      disconnect();
    }
  }

  private static boolean tryLock(Sql sql, long key) throws SQLException {
    return sql.number("SELECT pg_try_advisory_lock(?)::int", key) == 1;
  }
}
