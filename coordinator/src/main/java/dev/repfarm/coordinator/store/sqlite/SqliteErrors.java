package dev.repfarm.coordinator.store.sqlite;

import dev.repfarm.coordinator.status.StoreUnavailable;
import java.nio.file.Path;
import java.sql.SQLException;
import org.sqlite.SQLiteErrorCode;

/** Puts SQLite's errors in words that give the cause and the cure. */
final class SqliteErrors {
  private static final int PRIMARY_CODE = 0xff;

  private SqliteErrors() {}

  static StoreUnavailable explain(Path file, SQLException error) {
    SQLiteErrorCode code = SQLiteErrorCode.getErrorCode(error.getErrorCode() & PRIMARY_CODE);
    String message =
        switch (code) {
          case SQLITE_FULL ->
              "The disk that holds %s is full. Free some space; nothing stored is lost.";
          case SQLITE_IOERR ->
              "%s could not be read or written: its disk is full, over a quota or failing. Free"
                  + " some space or check the disk; nothing stored is lost.";
          case SQLITE_BUSY, SQLITE_LOCKED ->
              "Another process has kept %s locked for ten seconds. Let it finish, or end it.";
          case SQLITE_CANTOPEN, SQLITE_READONLY, SQLITE_PERM ->
              "%s cannot be opened for writing. Check its permissions and those of its folder.";
          case SQLITE_NOTADB, SQLITE_CORRUPT ->
              "%s is damaged, or is not a repfarm store. Restore a backup, or choose another"
                  + " folder with --data.";
          case SQLITE_TOOBIG -> "A value is too large for %s, which holds up to 1 GB in one piece.";
          default -> null;
        };
    return new StoreUnavailable(
        message == null
            ? "The store " + file + " cannot be used: " + error.getMessage()
            : message.replace("%s", file.toString()),
        error,
        code == SQLiteErrorCode.SQLITE_FULL || code == SQLiteErrorCode.SQLITE_IOERR);
  }
}
