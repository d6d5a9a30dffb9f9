package dev.repfarm.study.csv;

import dev.repfarm.study.faults.BadInput;
import java.io.IOException;
import java.util.List;

/** Finds a file's decimal mark from the first number that can be read in only one way. */
final class DecimalSurvey {
  private DecimalSurvey() {}

  static DecimalMark find(TextFile file, Header header, ColumnRoles columns) throws IOException {
    BadInput doubt = null;
    boolean commas = false;
    try (CsvRows rows = new CsvRows(file, header.delimiter())) {
      long read = 0;
      for (CsvRows.Row row = rows.next();
          row != null && read++ <= SheetReader.MOST_ROWS;
          row = rows.next()) {
        for (int c : row.line() > header.line() ? columns.values() : List.<Integer>of()) {
          String cell = row.cell(c);
          if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
            continue;
          }
          double asPoint = DecimalMark.POINT.read(cell);
          double asComma = DecimalMark.COMMA.read(cell);
          if (Double.isNaN(asPoint) != Double.isNaN(asComma)) {
            return Double.isNaN(asComma) ? DecimalMark.POINT : DecimalMark.COMMA;
          }
          if (Double.isNaN(asPoint)) {
            continue;
          }
          boolean comma = cell.contains(",");
          commas |= comma;
          // Semicolons go with decimal commas, and all other delimiters with points.
          if (doubt == null && comma != (header.delimiter() == ';')) {
            doubt =
                file.fault(
                    row.line(),
                    columns.names().get(c),
                    TextFile.quoted(cell)
                        + " is ambiguous: its "
                        + (comma ? "comma" : "point")
                        + " may mark decimals or thousands. Give --decimal point or --decimal comma.");
          }
        }
      }
    }
    if (doubt != null) {
      throw doubt;
    }
    return commas ? DecimalMark.COMMA : DecimalMark.POINT;
  }
}
