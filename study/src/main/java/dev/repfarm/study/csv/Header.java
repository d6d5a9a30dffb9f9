package dev.repfarm.study.csv;

import dev.repfarm.study.faults.BadInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The delimiter of a file and the row that names its columns, found below any title.
 *
 * @param line 0 where the file has no such row
 */
record Header(char delimiter, long line, List<String> names) {
  /** Commas come late, since the others are there to leave them to the numbers. */
  private static final String DELIMITERS = "\t;,|";

  /** Reads each line as one cell. */
  private static final char NO_DELIMITER = '\u001F';

  private static final int SAMPLE_ROWS = 200;

  private record Sample(char delimiter, List<CsvRows.Row> rows, int width) {
    Header headedBy(CsvRows.Row row) {
      return new Header(delimiter, row.line(), row.cells().subList(0, row.width()));
    }
  }

  boolean singleColumn() {
    return delimiter == NO_DELIMITER;
  }

  static Header find(TextFile file, ReadOptions reading) throws IOException {
    List<Sample> samples = new ArrayList<>();
    BadInput unreadable = null;
    for (char delimiter : (DELIMITERS + NO_DELIMITER).toCharArray()) {
      List<CsvRows.Row> rows = new ArrayList<>();
      try (CsvRows all = new CsvRows(file, delimiter)) {
        for (CsvRows.Row row = all.next();
            row != null && rows.size() < SAMPLE_ROWS;
            row = all.next()) {
          rows.add(row);
        }
      } catch (BadInput fault) {
        // Quotes are misplaced under the wrong delimiter. Under the right one, reading meets this
        // again.
        unreadable = unreadable == null || delimiter == ',' ? fault : unreadable;
      }
      int width = usualWidth(rows);
      if (width > 0
          && (delimiter == NO_DELIMITER
              || width > 1
              || rows.stream().anyMatch(row -> row.cells().size() > 1 && isData(row)))) {
        samples.add(new Sample(delimiter, rows, width));
      }
    }
    if (samples.isEmpty()) {
      throw unreadable != null ? unreadable : file.fault(0, "", "The file is empty.");
    }
    Long stated = reading.headerLine();
    return stated == null ? guess(file, samples, reading.wide()) : stated(file, samples, stated);
  }

  private static int usualWidth(List<CsvRows.Row> rows) {
    return rows.stream()
        .filter(row -> row.cells().stream().anyMatch(DecimalMark::eitherReads) || rows.size() < 3)
        .mapToInt(CsvRows.Row::width)
        .boxed()
        .collect(Collectors.groupingBy(width -> width, TreeMap::new, Collectors.counting()))
        .descendingMap()
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(rows.isEmpty() ? 0 : rows.get(rows.size() - 1).width());
  }

  private static Header guess(TextFile file, List<Sample> samples, boolean wide) {
    for (Sample sample : samples) {
      for (CsvRows.Row row : sample.rows()) {
        if (row.width() > 1
            && row.cells().stream().anyMatch(ColumnRoles::isKey)
            && row.cells().stream().noneMatch(cell -> !wide && DecimalMark.eitherReads(cell))
            && row.width() >= sample.width()) {
          return sample.headedBy(row);
        }
      }
    }
    for (Sample sample : samples) {
      CsvRows.Row named = aboveTheNumbers(sample, wide);
      if (named != null) {
        return sample.headedBy(named);
      }
    }
    Sample first = samples.get(0);
    CsvRows.Row top = first.rows().get(0);
    if (first.delimiter() == NO_DELIMITER && DecimalMark.eitherReads(top.cell(0))) {
      return new Header(NO_DELIMITER, 0, List.of("value"));
    }
    if (first.rows().stream()
        .flatMap(row -> row.cells().stream())
        .noneMatch(DecimalMark::eitherReads)) {
      throw file.fault(
          0,
          "",
          "No numbers were found. Give one row a replication, under a row of column names, with commas, semicolons or tabs between the cells.");
    }
    throw file.fault(
        top.line(),
        "",
        "It is unclear which row names the columns. Add one above the numbers, or give its line with --header-line (0 for none).");
  }

  /** The last row of names before the first row with a number, titles and their figures aside. */
  private static CsvRows.@Nullable Row aboveTheNumbers(Sample sample, boolean wide) {
    List<CsvRows.Row> rows = sample.rows();
    for (int i = 0; i + 1 < rows.size(); i++) {
      CsvRows.Row row = rows.get(i);
      CsvRows.Row below = rows.get(i + 1);
      if (row.width() < sample.width()
          || (row.cells().size() == 1 && sample.delimiter() != NO_DELIMITER)
          || filled(row) < Math.min(2, sample.width()) - (row.cell(0).isEmpty() ? 1 : 0)) {
        continue;
      }
      if (isData(row) && !(wide && namesDesigns(row, below))) {
        // One such row may be part of a title, as in "Seed,42". Two are the data.
        if (isData(below)) {
          return null;
        }
      } else if (isData(below)
          && (i + 2 == rows.size()
              || isData(rows.get(i + 2))
              || !namesOnly(rows.get(i + 2), sample))) {
        return row;
      }
    }
    return null;
  }

  private static long filled(CsvRows.Row row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).count();
  }

  private static boolean isData(CsvRows.Row row) {
    return row.cells().stream().anyMatch(DecimalMark::eitherReads)
        || row.cells().stream().allMatch(DecimalMark::isMissing);
  }

  private static boolean namesOnly(CsvRows.Row row, Sample sample) {
    return sample.width() > 1 && row.width() >= sample.width() && !isData(row);
  }

  /** Designs may be named by numbers, if something sets those apart from the values below. */
  private static boolean namesDesigns(CsvRows.Row row, CsvRows.Row below) {
    boolean allWhole = row.cells().stream().allMatch(cell -> cell.matches("\\d*"));
    boolean textOverNumber = false;
    boolean fractionsBelow = true;
    for (int c = 0; c < row.width(); c++) {
      textOverNumber |=
          !DecimalMark.isMissing(row.cell(c))
              && !DecimalMark.eitherReads(row.cell(c))
              && DecimalMark.eitherReads(below.cell(c));
      fractionsBelow &= below.cell(c).matches(".*[.,].*");
    }
    return textOverNumber
        || (allWhole
            && fractionsBelow
            && row.width() > 1
            && new HashSet<>(row.cells()).size() == row.cells().size());
  }

  private static Header stated(TextFile file, List<Sample> samples, long line) {
    if (line == 0) {
      Sample sample = samples.get(0);
      return new Header(
          sample.delimiter(),
          0,
          sample.width() == 1
              ? List.of("value")
              : IntStream.rangeClosed(1, sample.width()).mapToObj(c -> "column_" + c).toList());
    }
    for (Sample sample : samples) {
      for (CsvRows.Row row : sample.rows()) {
        if (row.line() == line && row.width() >= sample.width()) {
          return sample.headedBy(row);
        }
      }
    }
    throw file.fault(
        line, "", "--header-line names this line, but it holds no name for each column.");
  }
}
