package dev.repfarm.coordinator.store.sql;

import java.sql.SQLException;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs transactions, one writer at a time over all processes, which the shared statements rely on.
 * Every method throws {@link dev.repfarm.coordinator.status.StoreUnavailable} for a fault.
 */
public interface Database {
  /** What is done within one transaction. */
  @FunctionalInterface
  interface Work<T> {
    T run(Sql sql) throws SQLException;
  }

  /** Reads with statements that each see the store as it then is. */
  <T> T read(Work<T> work);

  /** Reads one consistent state of the store, in several statements. */
  <T> T readTogether(Work<T> work);

  /** Commits what survives the process, but which a power cut may undo, whole. */
  <T> T write(Work<T> work);

  /** Commits what cannot be computed again, and waits until it is on the disk. */
  <T> T writeDurably(Work<T> work);

  /** The highest id that the table has given out, even if its row has been deleted. */
  long lastId(Sql sql, String table) throws SQLException;

  void setLastId(Sql sql, String table, long id) throws SQLException;

  /** Gives the space of deleted rows back to the file system, unless the database sees to that. */
  default void shrink() {}

  /** Repeats a write while it returns true, with gaps in which other writers get their turn. */
  default void writeInSlices(Work<Boolean> slice) {
    for (long start = System.nanoTime(); write(slice); start = System.nanoTime()) {
      LockSupport.parkNanos((System.nanoTime() - start) / 2);
    }
  }
}
