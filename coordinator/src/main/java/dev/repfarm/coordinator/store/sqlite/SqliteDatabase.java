package dev.repfarm.coordinator.store.sqlite;

import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.store.sql.Database;
import dev.repfarm.coordinator.store.sql.Sql;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** The SQLite file: one connection that writes, and a pool that read without waiting for it. */
final class SqliteDatabase implements Database, AutoCloseable {
  private static final int BUSY_MILLIS = 10_000;
  private static final int MOST_IDLE_READERS = 4;
  private static final int PAGES_MOVED_AT_ONCE = 1000;

  private final Path file;
  private final Sql writer;
  private final @Nullable ReadOnlyFile readOnly;
  private final Deque<Sql> idleReaders = new ArrayDeque<>();
  private volatile boolean closed;

  private SqliteDatabase(Path file, Sql writer, @Nullable ReadOnlyFile readOnly) {
    this.readOnly = readOnly;
    this.file = file;
    this.writer = writer;
  }

  static SqliteDatabase open(Path file) {
    NativeLibrary.load();
    try {
      Sql writer = connect(uri(file));
      try {
        Migrations.apply(writer, file);
        writer.execute("PRAGMA synchronous = NORMAL");
        writer.execute("PRAGMA foreign_keys = ON");
        writer.execute("PRAGMA journal_size_limit = 67108864");
      } catch (SQLException | RuntimeException e) {
        writer.close();
        throw e;
      }
      return new SqliteDatabase(file, writer, null);
    } catch (SQLException e) {
      throw SqliteErrors.explain(file, e);
    }
  }

  /** Opens a file that cannot be written. Every write then fails, and says so. */
  static SqliteDatabase openReadOnly(Path file) throws IOException {
    NativeLibrary.load();
    try {
      ReadOnlyFile readOnly = ReadOnlyFile.open(file);
      return new SqliteDatabase(file, connect(readOnly.uri()), readOnly);
    } catch (SQLException e) {
      throw SqliteErrors.explain(file, e);
    }
  }

  /** Loads the driver and its native library. */
  static void warmUp() {
    try {
      NativeLibrary.load();
      new SQLiteConfig().createConnection("jdbc:sqlite::memory:").close();
    } catch (SQLException | StoreUnavailable reportedOnOpening) {
      // Opening the store meets the same trouble, and explains it.
    }
  }

  @Override
  public <T> T readTogether(Work<T> work) {
    return read(sql -> transact(sql, "BEGIN", work));
  }

  @Override
  public <T> T read(Work<T> work) {
    try {
      Sql reader = borrow();
      try {
        return work.run(reader);
      } catch (SQLException e) {
        reader.forgetStatements();
        throw e;
      } finally {
        giveBack(reader);
      }
    } catch (SQLException e) {
      throw SqliteErrors.explain(file, e);
    }
  }

  @Override
  public synchronized <T> T write(Work<T> work) {
    requireOpen();
    try {
      return transact(writer, "BEGIN IMMEDIATE", work);
    } catch (SQLException e) {
      throw SqliteErrors.explain(file, e);
    }
  }

  @Override
  public synchronized <T> T writeDurably(Work<T> work) {
    requireOpen();
    try {
      writer.execute("PRAGMA synchronous = FULL");
      try {
        return write(work);
      } finally {
        writer.execute("PRAGMA synchronous = NORMAL");
      }
    } catch (SQLException e) {
      throw SqliteErrors.explain(file, e);
    }
  }

  @Override
  public void shrink() {
    writeInSlices(
        sql -> {
          long before = sql.number("PRAGMA freelist_count");
          sql.execute("PRAGMA incremental_vacuum(" + PAGES_MOVED_AT_ONCE + ")");
          return sql.number("PRAGMA freelist_count") < before;
        });
    read(sql -> sql.number("PRAGMA wal_checkpoint(PASSIVE)"));
  }

  @Override
  public long lastId(Sql sql, String table) throws SQLException {
    return Math.max(
        sql.number("SELECT seq FROM sqlite_sequence WHERE name = ?", table),
        sql.number("SELECT max(id) FROM " + table));
  }

  @Override
  public void setLastId(Sql sql, String table, long id) throws SQLException {
    sql.update("DELETE FROM sqlite_sequence WHERE name = ?", table);
    sql.update("INSERT INTO sqlite_sequence VALUES (?, ?)", table, id);
  }

  void copyTo(Path target) {
    requireOpen();
    try (Sql sql = connect()) {
      sql.update("VACUUM INTO ?", target.toAbsolutePath().toString());
    } catch (SQLException e) {
      throw SqliteErrors.explain(target, e);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    synchronized (idleReaders) {
      idleReaders.forEach(Sql::close);
      idleReaders.clear();
    }
    writer.close();
    if (readOnly != null) {
      readOnly.close();
    }
  }

  /** As a URI, so that a question mark in a folder's name is not read as options. */
  static String uri(Path file) {
    return file.toUri().toASCIIString();
  }

  private Sql connect() throws SQLException {
    return connect(readOnly == null ? uri(file) : readOnly.uri());
  }

  static Sql connect(String uri) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout(BUSY_MILLIS);
    config.setGetGeneratedKeys(false);
    return new Sql(config.createConnection("jdbc:sqlite:" + uri));
  }

  private static <T> T transact(Sql sql, String begin, Work<T> work) throws SQLException {
    boolean committed = false;
    try {
      sql.update(begin);
      T value = work.run(sql);
      sql.update("COMMIT");
      committed = true;
      return value;
    } finally {
      if (!committed) {
        rollBack(sql);
      }
    }
  }

  private static void rollBack(Sql sql) {
    sql.forgetStatements();
    try {
      sql.execute("ROLLBACK");
    } catch (SQLException alreadyRolledBack) {
      // SQLite ends the transaction itself when the disk is full.
    }
  }

  private Sql borrow() throws SQLException {
    requireOpen();
    Sql idle;
    synchronized (idleReaders) {
      idle = idleReaders.pollFirst();
    }
    return idle != null ? idle : connect();
  }

  private void giveBack(Sql reader) {
    synchronized (idleReaders) {
      if (!closed && idleReaders.size() < MOST_IDLE_READERS) {
        idleReaders.addFirst(reader);
        return;
      }
    }
    reader.close();
  }

  private void requireOpen() {
    if (closed) {
      throw new StoreUnavailable("The store " + file + " has been closed: repfarm is stopping.");
    }
  }
}
