package dev.repfarm.study.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Finds the header of a table whose cells may be text or empty, below any title. */
public final class LabelsHeader {
  private LabelsHeader() {}

  /** Of the delimiters under which the rows line up, the one whose header stands highest. */
  public static Header find(TableFile file) throws IOException {
    List<TopRows> tops = TopRows.of(file, null);
    List<Header> headers = new ArrayList<>();
    for (TopRows top : tops) {
      if (top.delimiter() != Delimiter.SPACE) {
        top.aboveRowNames(file).or(() -> ofColumns(file, top)).ifPresent(headers::add);
      }
    }
    return headers.stream()
        .min(Comparator.comparing(Header::line))
        .orElseGet(() -> ofOneColumn(file, tops));
  }

  private static Optional<Header> ofColumns(TableFile file, TopRows top) {
    List<TableRow> rows = top.rows();
    for (int i = 0; i + 1 < rows.size(); i++) {
      TableRow row = rows.get(i);
      List<TableRow> below = rows.subList(i + 1, rows.size());
      long aligned =
          below.stream()
              .filter(other -> other.width() <= row.width())
              .filter(other -> file.workbook() != null || other.cells().size() >= row.width())
              .count();
      if (row.width() > 1 && 2 * aligned >= below.size() && !isTitle(row, below.get(0))) {
        return row.isData() ? Optional.empty() : Optional.of(top.headedBy(row));
      }
    }
    return Optional.empty();
  }

  /** Names follow it, and it has a figure, as in "Seed,42", or fewer cells than they. */
  private static boolean isTitle(TableRow row, TableRow next) {
    return !next.isData() && (row.isData() || row.width() < next.width());
  }

  private static Header ofOneColumn(TableFile file, List<TopRows> tops) {
    TopRows top = tops.get(tops.size() - 1);
    List<TableRow> above = top.rows().stream().takeWhile(row -> !row.holdsValue()).toList();
    boolean allText = above.size() == top.rows().size();
    TableRow names = above.isEmpty() ? null : above.get(allText ? 0 : above.size() - 1);
    if (names == null || (file.workbook() == null && names.cell(0).matches("(?s).*[,;|\t].*"))) {
      throw tops.stream()
          .filter(each -> each.delimiter() == Delimiter.COMMA)
          .map(TopRows::fault)
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(
              file.fault(
                  0,
                  "",
                  "Expected a row that names the columns, and below it rows with a cell for each."));
    }
    return top.headedBy(names);
  }
}
