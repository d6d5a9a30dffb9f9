package dev.repfarm.study.csv;

import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.text.Figures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads the rows below a header into cells, and sorts them into designs. */
final class SheetReader {
  static final int MOST_ROWS = 20_000_000;
  private static final int MOST_DESIGNS = 100_000;
  private static final int MOST_LABELS = 1_000_000;
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)((grand|sub) ?)?(totals?|sum|mean|average|avg|median|std\\.? ?dev\\.?|stdev|sd|summe|gesamt|mittelwert|moyenne):?");

  private final TextFile file;
  private final Header header;
  private final ColumnRoles columns;
  private final ReadOptions reading;
  private final NumberFile cells;
  private final DecimalMark mark;
  private final List<ValueColumn> values = new ArrayList<>();
  private final Map<String, RowIndex> designs = new LinkedHashMap<>();
  private final Map<String, Integer> labels = new HashMap<>();
  private final double[] parsed;
  private int rows;

  /** The cells have a place for each value column, and a last one for the row's line. */
  SheetReader(
      TextFile file, Header header, ColumnRoles columns, ReadOptions reading, NumberFile cells)
      throws IOException {
    this.file = file;
    this.header = header;
    this.columns = columns;
    this.reading = reading;
    this.cells = cells;
    mark =
        reading.decimal() != null ? reading.decimal() : DecimalSurvey.find(file, header, columns);
    for (int c : columns.values()) {
      values.add(
          new ValueColumn(
              file,
              columns.names().get(c),
              mark,
              !reading.columns().isEmpty() || columns.controls().containsKey(c)));
    }
    parsed = new double[values.size() + 1];
  }

  /** Reads every row, and returns each design's in the order of their replications. */
  Map<String, RowIndex> read() throws IOException {
    try (CsvRows all = new CsvRows(file, header.delimiter())) {
      for (CsvRows.Row row = all.next(); row != null; row = all.next()) {
        if (row.line() > header.line() && !repeatsHeader(row)) {
          checkShape(row);
          add(row);
        }
      }
    }
    if (rows == 0) {
      throw file.fault(header.line(), "", "There are no rows below this header.");
    }
    cells.seal();
    designs.forEach(this::checkDesign);
    return designs;
  }

  boolean holdsNumbers(int value) {
    return values.get(value).holdsNumbers();
  }

  /** As where two files were joined. A header of numbers cannot be told from data, and is kept. */
  private boolean repeatsHeader(CsvRows.Row row) {
    int width = header.names().size();
    return header.line() > 0
        && row.width() == width
        && row.cells().subList(0, width).equals(header.names())
        && !header.names().stream().allMatch(DecimalMark::eitherReads);
  }

  private void checkShape(CsvRows.Row row) {
    int width = header.names().size();
    if (row.width() > width || (row.cells().size() < width && !reading.wide())) {
      throw file.fault(
          row.line(),
          "",
          "This row has "
              + Figures.count(row.width(), "cell")
              + ", but the header on line "
              + header.line()
              + " has "
              + width
              + ". "
              + (row.width() > width
                  ? "Give each column a name, and put quotes round a cell that holds the delimiter, such as a decimal comma."
                  : "Complete it, with NA for what is missing, or remove it."));
    }
    if (header.singleColumn()
        && row.cell(0).contains(" ")
        && header.names().get(0).contains(" ")
        && DecimalMark.eitherReads(row.cell(0))) {
      throw file.fault(
          row.line(),
          "",
          "It is unclear whether this space parts two cells or thousands. Part cells with commas, semicolons or tabs.");
    }
    if ((columns.design() != 0 && isSummary(row.cell(0)))
        || (columns.replication() > 0 && isSummary(row.cell(columns.replication())))) {
      throw summaryRow(row.line());
    }
  }

  private static boolean isSummary(String cell) {
    return !cell.isEmpty() && Character.isLetter(cell.charAt(0)) && SUMMARY.matcher(cell).matches();
  }

  private BadInput summaryRow(long line) {
    return file.fault(
        line,
        "",
        "This row looks like a total or an average, and would be counted as a replication. Remove it.");
  }

  private void add(CsvRows.Row row) throws IOException {
    if (rows == MOST_ROWS) {
      throw file.fault(
          row.line(),
          "",
          "A file may have at most %s. Average neighbouring rows, or split it by design."
              .formatted(Figures.count(MOST_ROWS, "row")));
    }
    for (int v = 0; v < values.size(); v++) {
      int column = columns.values().get(v);
      parsed[v] = values.get(v).read(row.cell(column), row.line());
      if (Double.isNaN(parsed[v]) && columns.controls().containsKey(column)) {
        throw file.fault(
            row.line(),
            columns.names().get(column),
            "A control cannot be missing. Fill it in, or remove the row.");
      }
    }
    parsed[values.size()] = (double) row.line();
    cells.append(parsed);
    String design = columns.design() < 0 ? "default" : label(row, columns.design());
    designs
        .computeIfAbsent(design, name -> new RowIndex())
        .add(columns.replication() < 0 ? rows : key(row), rows);
    rows++;
    if (designs.size() > MOST_DESIGNS) {
      throw file.fault(
          row.line(),
          "design",
          "A file may have at most %s. Does this column hold designs?"
              .formatted(Figures.count(MOST_DESIGNS, "design")));
    }
  }

  private String label(CsvRows.Row row, int column) {
    if (row.cell(column).isEmpty()) {
      throw isSummary(row.cell(0))
          ? summaryRow(row.line())
          : file.fault(
              row.line(),
              columns.names().get(column),
              "This cell is empty. Fill it in on every row, or remove the row.");
    }
    return SafeText.plain(row.cell(column));
  }

  /** A whole number is its own key, however it is written; other labels are numbered below zero. */
  private int key(CsvRows.Row row) {
    String label = label(row, columns.replication());
    double number = mark.read(label);
    if (number >= 0 && number == (int) number) {
      return (int) number;
    }
    if (labels.size() == MOST_LABELS) {
      throw file.fault(
          row.line(),
          "replication",
          "At most %s may be named by text. Number them from 0 or 1."
              .formatted(Figures.count(MOST_LABELS, "replication")));
    }
    return labels.computeIfAbsent(label, unseen -> Integer.MIN_VALUE + labels.size());
  }

  private void checkDesign(String name, RowIndex index) {
    if (index.size() == 1 && rows > designs.size() && isSummary(name)) {
      throw summaryRow(line(index, 0));
    }
    index.sort();
    boolean oneRun = index.key(0) == index.key(index.size() - 1);
    for (int i = 1; i < index.size(); i++) {
      if (index.key(i) == index.key(i - 1) && !(reading.series() && oneRun)) {
        throw file.fault(
            line(index, i),
            "replication",
            "Line "
                + line(index, i - 1)
                + " has the same replication"
                + (columns.design() < 0 ? "" : " and design")
                + ". "
                + (reading.series()
                    ? "--series reads one run of each design; keep the rows of one replication."
                    : "Give each replication one row, with designs in a column named 'design'; for the rows of one long run, use --series."));
      }
    }
  }

  private long line(RowIndex index, int position) {
    return (long) cells.get(index.row(position), values.size());
  }
}
