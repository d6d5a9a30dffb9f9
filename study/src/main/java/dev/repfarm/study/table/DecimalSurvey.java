package dev.repfarm.study.table;

import dev.repfarm.study.faults.BadInput;
import java.io.IOException;
import java.util.List;

/** Finds a file's decimal mark from the first number that can be read in only one way. */
public final class DecimalSurvey {
  private DecimalSurvey() {}

  /** The cure completes the refusal of a number that stays ambiguous. */
  public static DecimalMark find(TableFile file, Header header, List<Integer> columns, String cure)
      throws IOException {
    if (file.workbook() != null) {
      return DecimalMark.POINT;
    }
    BadInput doubt = null;
    boolean commas = false;
    try (RowReader rows = header.rowsBelow(file)) {
      for (TableRow row = rows.next(); row != null; row = rows.next()) {
        for (int c : columns) {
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
          if (doubt == null && comma != (header.delimiter() == Delimiter.SEMICOLON)) {
            doubt =
                file.fault(
                    row.line(),
                    header.names().get(c),
                    TableFile.quoted(cell)
                        + " is ambiguous: its "
                        + (comma ? "comma" : "point")
                        + " may mark decimals or thousands. "
                        + cure);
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
