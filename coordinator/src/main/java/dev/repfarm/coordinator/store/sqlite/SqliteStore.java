package dev.repfarm.coordinator.store.sqlite;

import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.store.ClaimedStudies;
import dev.repfarm.coordinator.store.OwnerOnly;
import dev.repfarm.coordinator.store.sql.Database;
import dev.repfarm.coordinator.store.sql.SqlStore;
import dev.repfarm.coordinator.store.sql.TableCopy;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A data folder, with its studies in one SQLite file. */
public final class SqliteStore extends SqlStore {
  public static final String FILE = "repfarm.db";

  /** Keeps out a second coordinator. It is never probed, since a probe could keep out the first. */
  private static final long COORDINATOR_LOCK = 0;

  private static final long PRESENCE_LOCK = 1;
  private static final int MOST_PRESENCE_TRIES = 1000;

  private final Path directory;
  private final SqliteDatabase database;
  private final ProcessLocks locks;
  private final List<Long> held = new ArrayList<>();
  private boolean closed;

  private SqliteStore(Path directory, SqliteDatabase database, ProcessLocks locks) {
    super(database);
    this.directory = directory;
    this.database = database;
    this.locks = locks;
  }

  /** Opens the directory, which is created or migrated as need be. */
  public static SqliteStore open(Path data) {
    Path directory = data.toAbsolutePath();
    try {
      OwnerOnly.createFolder(directory);
      NetworkDisks.warnIfOnOne(directory);
      SqliteDatabase database = SqliteDatabase.open(directory.resolve(FILE));
      try {
        return new SqliteStore(directory, database, ProcessLocks.open(directory));
      } catch (IOException e) {
        database.close();
        throw e;
      }
    } catch (IOException e) {
      throw new StoreUnavailable(
          directory
              + " cannot be the data directory: "
              + (e instanceof FileAlreadyExistsException
                  ? "it is not a folder"
                  : "it cannot be created or written")
              + ". Choose another with --data.",
          e);
    }
  }

  /** The same, but a store that this user may not write is opened for reading. */
  public static SqliteStore openEvenIfReadOnly(Path data) {
    Path directory = data.toAbsolutePath();
    Path file = directory.resolve(FILE);
    if (!Files.isReadable(file) || (Files.isWritable(file) && Files.isWritable(directory))) {
      return open(data);
    }
    try {
      SqliteDatabase database = SqliteDatabase.openReadOnly(file);
      return new SqliteStore(directory, database, ProcessLocks.watch(directory));
    } catch (IOException e) {
      throw new StoreUnavailable(
          "%s is read-only, and could not be copied to a temporary folder: %s."
              .formatted(file, e.getMessage()),
          e);
    }
  }

  /** Loads SQLite, which takes as long as a small study. */
  public static void warmUp() {
    SqliteDatabase.warmUp();
  }

  /** Writes another kind of store's tables into an empty file, which is then an SQLite store. */
  public static void writeCopy(Database source, Path file) {
    try (SqliteDatabase copy = SqliteDatabase.open(file)) {
      TableCopy.replace(source, copy);
    }
  }

  @Override
  public synchronized ClaimedStudies coordinate() {
    if (!locks.take(COORDINATOR_LOCK)) {
      throw new StoreUnavailable(
          "Another coordinator is already using %s. Use that one, stop it, or choose another folder with --data."
              .formatted(directory));
    }
    held.add(COORDINATOR_LOCK);
    for (int tries = 0; tries < MOST_PRESENCE_TRIES && !locks.take(PRESENCE_LOCK); tries++) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
    }
    held.add(PRESENCE_LOCK);
    return claimEverything();
  }

  @Override
  public boolean hasCoordinator() {
    return locks.isHeld(PRESENCE_LOCK);
  }

  @Override
  public synchronized long newClaim() {
    long claim;
    do {
      claim = ThreadLocalRandom.current().nextLong(PRESENCE_LOCK + 1, 1L << 62);
    } while (!locks.take(claim));
    held.add(claim);
    return claim;
  }

  @Override
  public void giveUp(long claim) {
    locks.free(claim);
  }

  @Override
  protected boolean isHeld(long claim) {
    return locks.isHeld(claim);
  }

  @Override
  protected void copyTo(Path file) {
    database.copyTo(file);
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      database.close();
      held.forEach(locks::free);
      locks.close();
    }
  }
}
