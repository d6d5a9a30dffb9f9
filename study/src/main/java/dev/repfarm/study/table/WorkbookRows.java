package dev.repfarm.study.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.repfarm.study.faults.BadInput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** A sheet's rows as text. A number keeps all its digits, whatever its cell shows. */
final class WorkbookRows implements RowReader {
  /** What a number format shows as it stands: quoted text, escapes, colours and locales. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]");

  private static final Pattern DATE_PART = Pattern.compile("(?i)[ymdhs]");
  private static final Pattern COLUMN_SUMMARY =
      Pattern.compile(
          "(?i)(?:SUM|SUBTOTAL|AVERAGE|MEDIAN|STDEV|VAR|MIN|MAX|COUNT)[A-Z.]*\\((?:\\d+,)?\\$?([A-Z]+)\\$?\\d+:\\$?\\1\\$?\\d+\\)");

  private final TableFile file;
  private final WorkbookSheet sheet;
  private final ReadableWorkbook workbook;
  private final Iterator<Row> rows;
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  private long line;

  WorkbookRows(TableFile file, WorkbookSheet sheet) throws IOException {
    this.file = file;
    this.sheet = sheet;
    workbook = open(file);
    rows = workbook.findSheet(sheet.name()).orElseThrow().openStream().iterator();
  }

  private static ReadableWorkbook open(TableFile file) throws IOException {
    try {
      return WorkbookSheet.open(file.bytes(), true);
    } catch (ExcelReaderException withoutStyles) {
      return WorkbookSheet.open(file.bytes(), false);
    }
  }

  @Override
  public @Nullable TableRow next() {
    for (Row row = nextStored(); row != null; row = nextStored()) {
      line = Math.max(line + 1, row.getRowNum());
      TableRow read = TableRow.of(line, row.stream().map(this::text).toArray(String[]::new));
      if (read.width() > 0) {
        return read;
      }
    }
    return null;
  }

  private @Nullable Row nextStored() {
    try {
      return rows.hasNext() ? rows.next() : null;
    } catch (RuntimeException e) {
      throw WorkbookSheet.damaged(file.place(line + 1, ""));
    }
  }

  private String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getFormula() != null) {
      checkFormula(cell);
    }
    if (cell.getValue() instanceof BigDecimal number) {
      return isDate(cell) ? date(cell, number) : written(number);
    }
    String text =
        cell.getType() == CellType.ERROR
            ? Objects.requireNonNullElse(cell.getRawValue(), "#VALUE!")
            : Objects.toString(cell.getValue(), "");
    if (sheet.decimal() == null && text.contains(",") && DecimalMark.eitherReads(text)) {
      throw fault(
          cell,
          "holds %s as text, and its comma may mark decimals or thousands. Make it a number."
              .formatted(TableFile.quoted(text)));
    }
    return text;
  }

  private void checkFormula(Cell cell) {
    if (cell.getValue() == null && !"".equals(cell.getRawValue())) {
      throw fault(cell, "has a formula with no value. Open the workbook, and save it again.");
    }
    Matcher summary = COLUMN_SUMMARY.matcher(cell.getFormula());
    if (summary.find() && cell.getAddress().toString().matches(summary.group(1) + "\\d+")) {
      throw fault(cell, "is a total or an average of its column. Remove that row.");
    }
  }

  private BadInput fault(Cell cell, String problem) {
    return file.fault(line, "", "Cell " + cell.getAddress() + " " + problem);
  }

  /** A workbook holds 0.1 as 0.10000000000000001, which is the same double. */
  private String written(BigDecimal number) {
    String text =
        number.scale() == 0 || !Double.isFinite(number.doubleValue())
            ? number.toString()
            : NumberOutput.toString(number.doubleValue(), true).replaceFirst("\\.0$", "");
    return sheet.decimal() == DecimalMark.COMMA ? text.replace('.', ',') : text;
  }

  private boolean isDate(Cell cell) {
    String format = cell.getDataFormatString();
    return format != null
        && dateFormats.computeIfAbsent(
            format, unseen -> DATE_PART.matcher(LITERALS.matcher(format).replaceAll("")).find());
  }

  /** As in ISO 8601, so that a date is never taken for a count of days. */
  private static String date(Cell cell, BigDecimal days) {
    if (days.doubleValue() < 1 || cell.getDataFormatString().contains("[h")) {
      long seconds = Math.round(days.doubleValue() * 86_400);
      return String.format(Locale.ROOT, "%02d:%02d", seconds / 3600, seconds / 60 % 60)
          + (seconds % 60 == 0 ? "" : String.format(Locale.ROOT, ":%02d", seconds % 60));
    }
    return String.valueOf(cell.asDate()).replaceFirst("T00:00$", "");
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }
}
