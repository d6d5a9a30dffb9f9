package dev.repfarm.coordinator.store.sqlite;

import dev.repfarm.coordinator.store.sql.Schema;
import dev.repfarm.coordinator.store.sql.Sql;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * An SQLite store that this user may not write. It is read where it lies if SQLite can do so, and
 * otherwise from a private copy: an earlier release's needs migrating, and a crash's log
 * recovering.
 *
 * @param uri how to connect to it
 * @param scratch the folder of the copy, if there is one
 */
record ReadOnlyFile(String uri, @Nullable Path scratch) implements AutoCloseable {
  private static final String LOG = "-wal";

  static ReadOnlyFile open(Path file) throws IOException, SQLException {
    Path log = file.resolveSibling(file.getFileName() + LOG);
    // Without a log nobody is writing, and SQLite must be told not to start one.
    String inPlace = SqliteDatabase.uri(file) + (Files.exists(log) ? "?mode=ro" : "?immutable=1");
    if (isCurrent(inPlace, file)) {
      return new ReadOnlyFile(inPlace, null);
    }
    Path scratch = Files.createTempDirectory("repfarm-store");
    Path copy = scratch.resolve(SqliteStore.FILE);
    ReadOnlyFile copied = new ReadOnlyFile(SqliteDatabase.uri(copy) + "?immutable=1", scratch);
    try {
      copyContent(file, copy);
      if (Files.exists(log)) {
        copyContent(log, scratch.resolve(SqliteStore.FILE + LOG));
      }
      try (Sql sql = SqliteDatabase.connect(SqliteDatabase.uri(copy))) {
        Migrations.apply(sql, file);
      }
      return copied;
    } catch (IOException | SQLException | RuntimeException e) {
      copied.close();
      throw e;
    }
  }

  private static boolean isCurrent(String uri, Path file) {
    try (Sql sql = SqliteDatabase.connect(uri)) {
      return Migrations.version(sql, file) == Schema.LATEST;
    } catch (SQLException needsWriting) {
      return false;
    }
  }

  /** Without the permissions, which would make the copy read-only too. */
  private static void copyContent(Path from, Path to) throws IOException {
    try (OutputStream out = Files.newOutputStream(to)) {
      Files.copy(from, out);
    }
  }

  @Override
  public void close() {
    if (scratch != null) {
      NativeLibrary.remove(scratch);
    }
  }
}
