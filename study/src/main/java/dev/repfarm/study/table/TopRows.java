package dev.repfarm.study.table;

import dev.repfarm.study.faults.BadInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The first rows of a file under one delimiter, from which its header is found.
 *
 * @param rows without comments
 * @param comment the last one above the rows
 * @param fault what ended the reading early; quotes are misplaced under a wrong delimiter
 */
record TopRows(
    Delimiter delimiter,
    List<TableRow> rows,
    @Nullable TableRow comment,
    @Nullable BadInput fault) {
  private static final int MOST = 200;

  /** Under each delimiter that the file may have, or under the stated one. */
  static List<TopRows> of(TableFile file, @Nullable Delimiter stated) throws IOException {
    List<TopRows> all = new ArrayList<>();
    Delimiter only = file.workbook() != null ? Delimiter.NONE : stated;
    for (Delimiter delimiter : only == null ? List.of(Delimiter.values()) : List.of(only)) {
      all.add(read(file, delimiter));
    }
    BadInput fault =
        all.stream()
            .filter(top -> only != null || top.delimiter == Delimiter.COMMA)
            .findFirst()
            .orElseThrow()
            .fault;
    if (fault != null && only != null) {
      throw fault;
    }
    if (all.stream().allMatch(top -> top.rows.isEmpty())) {
      throw fault != null ? fault : file.fault(0, "", "The file is empty.");
    }
    return all;
  }

  private static TopRows read(TableFile file, Delimiter delimiter) throws IOException {
    List<TableRow> rows = new ArrayList<>();
    TableRow comment = null;
    try (RowReader all = file.rows(delimiter)) {
      for (TableRow row = all.next(); row != null && rows.size() < MOST; row = all.next()) {
        if (!row.isComment()) {
          rows.add(row);
        } else if (rows.isEmpty()) {
          comment = row;
        }
      }
    } catch (BadInput fault) {
      return new TopRows(delimiter, rows, comment, fault);
    }
    return new TopRows(delimiter, rows, comment, null);
  }

  /** The commonest width of the rows that hold numbers. */
  int usualWidth() {
    return rows.stream()
        .filter(row -> row.holdsValue() || rows.size() < 3)
        .collect(Collectors.groupingBy(TableRow::width, TreeMap::new, Collectors.counting()))
        .descendingMap()
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(rows.isEmpty() ? 0 : rows.get(rows.size() - 1).width());
  }

  Header headedBy(TableRow row) {
    return Header.of(delimiter, row);
  }

  /** R starts each row with its name, and leaves that column out of the header. */
  Optional<Header> aboveRowNames(TableFile file) throws IOException {
    if (rows.size() < 2 || rows.get(0).isData() || delimiter == Delimiter.NONE) {
      return Optional.empty();
    }
    TableRow top = rows.get(0);
    List<TableRow> below = rows.subList(1, rows.size());
    int width = top.cells().size() + 1;
    boolean fits =
        below.stream().allMatch(row -> row.cells().size() == width)
            && below.stream().anyMatch(row -> row.width() == width)
            && below.get(0).holdsValue()
            && below.stream().map(row -> row.cell(0)).distinct().count() == below.size();
    // Otherwise the cell too many may come from a decimal comma, or from thousands.
    boolean numbered =
        delimiter != Delimiter.COMMA
            && width > 2
            && below.stream().allMatch(row -> row.cell(0).matches("\\d+"));
    if (!fits || !(numbered || file.quotesRowNames())) {
      return Optional.empty();
    }
    List<String> names = Stream.concat(Stream.of(""), top.cells().stream()).toList();
    return Optional.of(headedBy(new TableRow(top.line(), names)));
  }
}
