package dev.repfarm.study.file;

import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.keys.Field;
import dev.repfarm.study.table.DecimalMark;
import dev.repfarm.study.table.DecimalSurvey;
import dev.repfarm.study.table.Header;
import dev.repfarm.study.table.LabelsHeader;
import dev.repfarm.study.table.RowReader;
import dev.repfarm.study.table.TableFile;
import dev.repfarm.study.table.TableRow;
import dev.repfarm.study.table.WorkbookSheet;
import dev.repfarm.study.text.Typed;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Designs from a CSV file or a workbook: a row for each, and a column for each parameter. A cell
 * means what it would in the study file, and an empty one sets nothing. A column whose name starts
 * with # holds remarks.
 */
final class DesignTable {
  /** What R, pandas and spreadsheets write where a number is unknown. */
  private static final Set<String> NOT_AVAILABLE =
      Set.of("NA", "N/A", "n/a", "#N/A", "NaN", "nan", "<NA>", "-");

  private static final Pattern TOTAL =
      Pattern.compile("(?i)((grand|sub) ?)?totals?:?|sum|summe|gesamt");

  private final TableFile file;
  private final Header header;
  private final List<TableRow> rows = new ArrayList<>();
  private final int nameColumn;
  private final List<Integer> parameters = new ArrayList<>();
  private final Set<Integer> textColumns = new HashSet<>();
  private final DecimalMark mark;

  private DesignTable(TableFile file, int mostRows) throws IOException {
    this.file = file;
    header = LabelsHeader.find(file);
    header.checkNames(file, name -> name);
    try (RowReader below = header.rowsBelow(file)) {
      for (TableRow row = below.next();
          row != null && rows.size() <= mostRows;
          row = below.next()) {
        header.checkWidth(file, row, false);
        rows.add(row);
      }
    }
    if (rows.isEmpty()) {
      throw file.fault(header.line(), "", "There are no designs below this header.");
    }
    IntStream.range(0, header.names().size()).filter(this::holdsText).forEach(textColumns::add);
    nameColumn = findNameColumn();
    IntStream.range(0, header.names().size()).filter(this::isParameter).forEach(parameters::add);
    mark =
        DecimalSurvey.find(
            file,
            header,
            parameters,
            "Leave out the marks of thousands, or add a zero to the decimals.");
  }

  /** The designs in the file that the field names; of more than the most, just one more. */
  static List<DesignDraft> read(Field named, byte[] content, int most) {
    try {
      TableFile file =
          TableFile.of(
              named.text(),
              () -> new ByteArrayInputStream(content),
              new WorkbookSheet.Wanted(null, "designs", null));
      return new DesignTable(file, most).designs();
    } catch (IOException e) {
      throw named.fault("Cannot read '" + named.text() + "': " + e.getMessage() + ".");
    }
  }

  private boolean holdsText(int column) {
    return rows.stream()
        .map(row -> row.cell(column))
        .anyMatch(
            cell ->
                !cell.isEmpty()
                    && !NOT_AVAILABLE.contains(cell)
                    && !DecimalMark.eitherReads(cell)
                    && !DecimalMark.isLogical(cell));
  }

  /** The column design, or name, or an index of text as pandas and R write it; or -1. */
  private int findNameColumn() {
    List<String> names =
        header.names().stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    int named = names.contains("design") ? names.indexOf("design") : names.indexOf("name");
    return named < 0 && Header.isUnnamed(header.names().get(0)) && textColumns.contains(0)
        ? 0
        : named;
  }

  private boolean isParameter(int column) {
    String name = header.names().get(column);
    if (column == nameColumn || !Header.isUnnamed(name)) {
      return column != nameColumn && !name.startsWith("#");
    }
    boolean index = (column == 0 || !name.isEmpty()) && !textColumns.contains(column);
    if (!index && rows.stream().anyMatch(row -> !row.cell(column).isEmpty())) {
      throw file.fault(
          header.line(),
          "",
          "Column %s has no name. Name its parameter, or remove it.".formatted(column + 1));
    }
    return false;
  }

  private List<DesignDraft> designs() {
    refuseFooter();
    Map<String, Long> lines = new HashMap<>();
    List<DesignDraft> designs = new ArrayList<>();
    for (TableRow row : rows) {
      Map<String, DesignDraft.Setting> settings = new LinkedHashMap<>();
      List<String> labels = new ArrayList<>();
      for (int column : parameters) {
        String cell = file.unguarded(row.cell(column));
        if (!cell.isEmpty()) {
          String parameter = header.names().get(column);
          if (!textColumns.contains(column) && NOT_AVAILABLE.contains(cell)) {
            throw file.fault(
                row.line(),
                parameter,
                TableFile.quoted(cell)
                    + " is no value. Give one, or leave the cell empty for the default.");
          }
          Field field = field(file.place(row.line(), parameter), cell);
          settings.put(parameter, new DesignDraft.Setting(field.value(), field));
          labels.add(parameter + "=" + DesignDrafts.label(field));
        }
      }
      String name =
          nameColumn < 0 ? String.join(", ", labels) : file.unguarded(row.cell(nameColumn));
      DesignDrafts.requireName(Field.cell(file.place(row.line(), ""), ""), name);
      Long earlier = lines.put(name, row.line());
      if (earlier != null) {
        throw file.fault(
            row.line(),
            "",
            "The design %s is also on line %s. Remove or rename one."
                .formatted(TableFile.quoted(name), earlier));
      }
      designs.add(new DesignDraft(name, settings));
    }
    return designs;
  }

  /** A total or a remark below the table would otherwise run as one more design. */
  private void refuseFooter() {
    TableRow last = rows.get(rows.size() - 1);
    boolean remark =
        rows.size() > 1
            && last.width() == 1
            && header.names().size() > 1
            && last.line() > rows.get(rows.size() - 2).line() + 1;
    if (remark || TOTAL.matcher(last.cell(0)).matches()) {
      throw file.fault(
          last.line(),
          "",
          "This row looks like a total or a remark, not a design. Remove it, or start it with '# '.");
    }
  }

  private Field field(BadInput.Place place, String cell) {
    if (DecimalMark.isFormulaError(cell) || cell.equals("#N/A")) {
      throw new BadInput(place, TableFile.quoted(cell) + " is a spreadsheet's error. Correct it.");
    }
    BigDecimal number = mark.exactly(cell);
    if (number == null && DecimalMark.eitherReads(cell)) {
      throw new BadInput(place, mark.mismatch(cell));
    }
    boolean asInAStudy =
        number == null
            || (mark == DecimalMark.POINT && Typed.number(cell) != null)
            || cell.matches("\\d+");
    return Field.cell(place, asInAStudy ? cell : Objects.requireNonNull(number).toPlainString());
  }
}
