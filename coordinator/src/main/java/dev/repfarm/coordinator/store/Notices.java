package dev.repfarm.coordinator.store;

import java.util.List;

/** The ends of studies that are yet to be announced. Each is stored with the end itself. */
public final class Notices {
  private static final int MOST_AT_ONCE = 100;

  private final Database database;

  /** The summary of a study as it ended, and how often announcing it has failed. */
  public record Notice(long id, String summaryJson, int tries) {}

  Notices(Database database) {
    this.database = database;
  }

  /** The oldest of those that are due. */
  public List<Notice> dueBy(long millis) {
    return database.read(
        sql ->
            sql.list(
                "SELECT id, summary, tries FROM notices WHERE due <= ? ORDER BY id LIMIT ?",
                row -> new Notice(row.getLong(1), row.getString(2), row.getInt(3)),
                millis,
                MOST_AT_ONCE));
  }

  public void postpone(Notice notice, long due) {
    database.write(
        sql ->
            sql.update(
                "UPDATE notices SET tries = tries + 1, due = ? WHERE id = ?", due, notice.id()));
  }

  public void remove(Notice notice) {
    database.write(sql -> sql.update("DELETE FROM notices WHERE id = ?", notice.id()));
  }
}
