package dev.repfarm.coordinator.store.sqlite;

import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.store.sql.Schema;
import dev.repfarm.coordinator.store.sql.Sql;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.sqlite.SQLiteErrorCode;

/** Brings an SQLite file up to this release's {@link Schema}. */
final class Migrations {

  /** "rpfm", which marks the file as ours. */
  private static final int APPLICATION_ID = 0x7270666d;

  private static final int MOST_TRIES = 200;

  private Migrations() {}

  static void apply(Sql sql, Path file) throws SQLException {
    // Nothing is written until the file is known to be ours and not too new.
    long found = version(sql, file);
    if (found == 0) {
      sql.execute("PRAGMA page_size = 8192");
    }
    useWriteAheadLog(sql, found == 0);
    if (found < Schema.LATEST) {
      sql.execute("BEGIN IMMEDIATE");
      // Another process may have migrated it meanwhile.
      for (long next = version(sql, file) + 1; next <= Schema.LATEST; next++) {
        sql.execute(Schema.script(next));
      }
      sql.execute("PRAGMA application_id = " + APPLICATION_ID);
      sql.execute("PRAGMA user_version = " + Schema.LATEST);
      sql.execute("COMMIT");
    }
  }

  static long version(Sql sql, Path file) throws SQLException {
    long[] header =
        sql.first(
                "SELECT user_version, application_id, (SELECT count(*) FROM sqlite_schema)"
                    + " FROM pragma_user_version, pragma_application_id",
                row -> new long[] {row.getLong(1), row.getLong(2), row.getLong(3)})
            .orElseThrow();
    long version = header[0];
    boolean empty = header[2] == 0;
    Schema.requireKnown(version, file);
    if (!empty && header[1] != APPLICATION_ID) {
      throw new StoreUnavailable(
          file + " is another program's database. Choose another folder with --data.");
    }
    return version;
  }

  /** SQLite does not wait its turn for this change, as it does for others. */
  private static void useWriteAheadLog(Sql sql, boolean fresh) throws SQLException {
    for (int tries = 1; ; tries++) {
      try {
        if (fresh) {
          sql.execute("PRAGMA auto_vacuum = INCREMENTAL");
        }
        sql.execute("PRAGMA journal_mode = WAL");
        return;
      } catch (SQLException e) {
        if (e.getErrorCode() != SQLiteErrorCode.SQLITE_BUSY.code || tries == MOST_TRIES) {
          throw e;
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
      }
    }
  }
}
