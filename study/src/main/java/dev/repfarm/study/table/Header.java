package dev.repfarm.study.table;

import dev.repfarm.study.text.Figures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The delimiter of a table and the names of its columns.
 *
 * @param line 0 where the file has no such row
 * @param names empty for a column that has none
 */
public record Header(Delimiter delimiter, long line, List<String> names) {
  private static final int MOST_COLUMNS = 10_000;

  /** What pandas and R call a column that they found without a name. */
  private static final Pattern UNNAMED =
      Pattern.compile("Unnamed: \\d+(\\.\\d+)?|\\.\\.\\.\\d+|#?");

  static Header of(Delimiter delimiter, TableRow row) {
    List<String> names = new ArrayList<>(row.cells().subList(0, row.width()));
    // NumPy writes the names as a comment.
    names.set(0, names.get(0).replaceFirst("^#+ *(?=[^# ])", ""));
    return new Header(delimiter, row.line(), names.stream().map(SafeText::plain).toList());
  }

  public static boolean isUnnamed(String name) {
    return UNNAMED.matcher(name).matches();
  }

  /** Refuses too many columns, and two whose names the function takes for one. */
  public void checkNames(TableFile file, UnaryOperator<String> meaning) {
    if (names.size() > MOST_COLUMNS) {
      throw file.fault(
          line, "", "A file may have at most " + Figures.count(MOST_COLUMNS, "column") + ".");
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!name.isEmpty() && !seen.add(meaning.apply(name))) {
        throw file.fault(line, name, "Two columns have this name. Rename or remove one.");
      }
    }
  }

  /** The rows of data: neither comments, nor this header again, as where two files were joined. */
  public RowReader rowsBelow(TableFile file) throws IOException {
    RowReader all = file.rows(delimiter);
    return new RowReader() {
      @Override
      public @Nullable TableRow next() throws IOException {
        TableRow row = all.next();
        while (row != null && (row.line() <= line || isComment(row) || isRepeatedBy(row))) {
          row = all.next();
        }
        return row;
      }

      @Override
      public void close() throws IOException {
        all.close();
      }
    };
  }

  private boolean isComment(TableRow row) {
    return row.isComment() || (row.cell(0).startsWith("# ") && row.cells().size() != names.size());
  }

  /** A header of numbers cannot be told from data. */
  private boolean isRepeatedBy(TableRow row) {
    return line > 0
        && row.cell(row.width() - 1).endsWith(names.get(names.size() - 1))
        && named(of(delimiter, row).names).equals(named(names))
        && !names.stream().allMatch(DecimalMark::eitherReads);
  }

  private static List<String> named(List<String> names) {
    return names.stream().dropWhile(String::isEmpty).toList();
  }

  /** Refuses a row that is longer than the header, or in text shorter, unless that is allowed. */
  public void checkWidth(TableFile file, TableRow row, boolean mayBeShort) {
    int width = names.size();
    if (row.width() > width
        || (row.cells().size() < width && !mayBeShort && file.workbook() == null)) {
      throw file.fault(
          row.line(),
          "",
          "This row has %s, but the header on line %s has %s. %s"
              .formatted(
                  Figures.count(row.width(), "cell"),
                  line,
                  width,
                  row.width() > width
                      ? "Give each column a name, and put quotes round a cell that holds the delimiter, such as a decimal comma."
                      : "Complete it, with NA for what is missing, or remove it."));
    }
  }

  /** Where the cells and their names were found, as in "commas between cells, names on line 1". */
  public String describe(TableFile file) {
    WorkbookSheet sheet = file.workbook();
    String cells =
        sheet != null
            ? "sheet " + TableFile.quoted(sheet.name())
            : delimiter == Delimiter.NONE ? "one column" : delimiter.plural + " between cells";
    return cells + (line == 0 ? ", no names" : ", names on line " + line);
  }
}
