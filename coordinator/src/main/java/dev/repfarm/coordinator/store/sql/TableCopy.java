package dev.repfarm.coordinator.store.sql;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Copies every table of the {@link Schema} from one database to another, of any kind. */
public final class TableCopy {
  private static final Pattern TABLE = Pattern.compile("CREATE TABLE (\\w+) \\(\\s*(id )?");
  private static final int ROWS_AT_ONCE = 1000;
  private static final int BYTES_AT_ONCE = 8 << 20;

  private final Sql target;
  private final String table;
  private final List<@Nullable Object[]> rows = new ArrayList<>();
  private long bytes;

  private TableCopy(Sql target, String table) {
    this.target = target;
    this.table = table;
  }

  /** Replaces the target's rows with one consistent state of the source, in one transaction. */
  public static void replace(Database source, Database target) {
    // In the scripts' order, a table follows those that it refers to.
    List<MatchResult> tables =
        LongStream.rangeClosed(1, Schema.LATEST)
            .boxed()
            .flatMap(number -> TABLE.matcher(Schema.script(number)).results())
            .toList();
    source.readTogether(
        from ->
            target.writeDurably(
                to -> {
                  for (MatchResult found : tables) {
                    String table = found.group(1);
                    to.update("DELETE FROM " + table);
                    TableCopy copy = new TableCopy(to, table);
                    from.scanLarge("SELECT * FROM " + table, copy::take);
                    copy.flush();
                    long lastId = found.group(2) == null ? 0 : source.lastId(from, table);
                    if (lastId > 0) {
                      target.setLastId(to, table, lastId);
                    }
                  }
                  return tables.size();
                }));
  }

  private boolean take(ResultSet row) throws SQLException {
    @Nullable Object[] values = new Object[row.getMetaData().getColumnCount()];
    for (int i = 0; i < values.length; i++) {
      Object value = row.getObject(i + 1);
      values[i] = value;
      if (value instanceof byte[] blob) {
        bytes += blob.length;
      } else if (value instanceof String text) {
        bytes += text.length();
      }
    }
    rows.add(values);
    if (rows.size() == ROWS_AT_ONCE || bytes > BYTES_AT_ONCE) {
      flush();
    }
    return true;
  }

  private void flush() throws SQLException {
    if (!rows.isEmpty()) {
      String marks = "?" + ", ?".repeat(rows.get(0).length - 1);
      target.updateEach("INSERT INTO " + table + " VALUES (" + marks + ")", rows);
    }
    rows.clear();
    bytes = 0;
  }
}
