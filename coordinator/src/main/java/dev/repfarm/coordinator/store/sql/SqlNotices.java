package dev.repfarm.coordinator.store.sql;

import dev.repfarm.coordinator.store.NoticeQueue;
import java.util.List;

/** The {@link NoticeQueue} in SQL. */
final class SqlNotices implements NoticeQueue {
  private static final int MOST_AT_ONCE = 100;

  private final Database database;

  SqlNotices(Database database) {
    this.database = database;
  }

  @Override
  public List<Notice> dueBy(long millis) {
    return database.read(
        sql ->
            sql.list(
                "SELECT id, summary, tries FROM notices WHERE due <= ? ORDER BY id LIMIT ?",
                row -> new Notice(row.getLong(1), row.getString(2), row.getInt(3)),
                millis,
                MOST_AT_ONCE));
  }

  @Override
  public void postpone(Notice notice, long due) {
    database.write(
        sql ->
            sql.update(
                "UPDATE notices SET tries = tries + 1, due = ? WHERE id = ?", due, notice.id()));
  }

  @Override
  public void remove(Notice notice) {
    database.write(sql -> sql.update("DELETE FROM notices WHERE id = ?", notice.id()));
  }
}
