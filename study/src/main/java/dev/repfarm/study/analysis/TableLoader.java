package dev.repfarm.study.analysis;

import dev.repfarm.study.table.DecimalMark;
import dev.repfarm.study.table.DecimalSurvey;
import dev.repfarm.study.table.Delimiter;
import dev.repfarm.study.table.Header;
import dev.repfarm.study.table.RowReader;
import dev.repfarm.study.table.TableFile;
import dev.repfarm.study.table.TableRow;
import dev.repfarm.study.table.WorkbookSheet;
import dev.repfarm.study.text.Figures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads the rows below a header into a {@link LoadedTable}. */
final class TableLoader {
  private final TableFile file;
  private final Header header;
  private final ReadOptions reading;
  private final ReadingNotes notes;
  private final Tool tool;

  /** The first column that numbers runs, in a workbook; to its left, cells may be merged. */
  private final int mergedUpTo;

  private long summaries;
  private long filledDown;

  TableLoader(TableFile file, Header header, ReadOptions reading, ReadingNotes notes) {
    this.file = file;
    this.header = header;
    this.reading = reading;
    this.notes = notes;
    tool = Tool.of(header);
    mergedUpTo =
        IntStream.range(0, file.workbook() == null ? 0 : header.names().size())
            .filter(c -> UsualName.of(header.names().get(c)).numbersRuns())
            .findFirst()
            .orElse(0);
  }

  /** The table is handed to its owner before it is filled, which may fail. */
  LoadedTable load(Consumer<LoadedTable> owner) throws IOException {
    BehaviorSpaceSheet turned =
        BehaviorSpaceSheet.isHeadedBy(header) ? new BehaviorSpaceSheet(file, header) : null;
    Header names = turned == null ? header : turned.header();
    names.checkNames(
        file,
        name -> name.matches("(?i)design|replication") ? name.toLowerCase(Locale.ROOT) : name);
    DecimalMark mark = mark();
    List<LoadedColumn> columns =
        names.names().stream()
            .map(name -> new LoadedColumn(file, name, mark, reading.namesKey(name)))
            .toList();
    LoadedTable table = new LoadedTable(file, header.line(), columns);
    owner.accept(table);
    double[] cells = new double[columns.size()];
    try (RowReader rows = turned == null ? header.rowsBelow(file) : turned) {
      TableRow above = null;
      for (TableRow row = rows.next(); row != null; row = rows.next()) {
        if (above != null && isSummaryOf(above, row)) {
          summaries++;
          continue;
        }
        names.checkWidth(file, row, reading.wide());
        above = above == null ? row : unmerged(row, above);
        for (int c = 0; c < cells.length; c++) {
          cells[c] = columns.get(c).read(above.cell(c), row.line());
        }
        table.add(cells, row.line());
      }
    }
    table.seal();
    describe(table, mark);
    return table;
  }

  private DecimalMark mark() throws IOException {
    if (reading.format().decimal() != null) {
      return reading.format().decimal();
    } else if (tool == Tool.BEHAVIORSPACE && header.delimiter() == Delimiter.COMMA) {
      return DecimalMark.POINT;
    }
    List<String> names = header.names();
    List<Integer> values =
        IntStream.range(0, names.size()).filter(c -> mayHoldValues(names.get(c))).boxed().toList();
    return DecimalSurvey.find(file, header, values, "Give --decimal point or --decimal comma.");
  }

  private boolean mayHoldValues(String name) {
    UsualName usual = UsualName.of(name);
    if (!reading.columns().isEmpty()) {
      return reading.namesValue(name)
          || usual == UsualName.VALUE
          || reading.keys().longForm().stream().skip(1).anyMatch(name::equalsIgnoreCase);
    }
    return !name.isEmpty()
        && !reading.namesKey(name)
        && usual != UsualName.DESIGN
        && usual != UsualName.REPLICATION;
  }

  private boolean isSummaryOf(TableRow above, TableRow row) {
    return tool == Tool.JAAMSIM && row.cell(1).isEmpty() && row.cell(0).equals(above.cell(0));
  }

  /** pandas merges the cells of an index, which leaves all but the first of them empty. */
  private TableRow unmerged(TableRow row, TableRow above) {
    if (mergedUpTo == 0 || !row.cell(0).isEmpty() || row.cell(mergedUpTo).isEmpty()) {
      return row;
    }
    List<String> cells = new ArrayList<>(row.cells());
    for (int c = 0; c < mergedUpTo && cells.get(c).isEmpty(); c++) {
      cells.set(c, above.cell(c));
    }
    filledDown += cells.equals(row.cells()) ? 0 : 1;
    return new TableRow(row.line(), cells);
  }

  private void describe(LoadedTable table, DecimalMark mark) {
    notes.say(
        "Read as %s: %s, %s%s.",
        tool.writes,
        Figures.count(table.rows(), "row"),
        header.describe(file),
        mark == DecimalMark.COMMA ? ", decimal commas" : "");
    WorkbookSheet sheet = file.workbook();
    if (sheet != null && !sheet.others().isEmpty() && reading.format().sheet() == null) {
      notes.say(
          "Sheets not read, which --sheet can name: %s.",
          ReadingNotes.listed(sheet.others().stream().map(TableFile::quoted).toList()));
    }
    if (summaries > 0) {
      notes.say("Left out: %s without a replication.", Figures.count(summaries, "summary row"));
    }
    if (filledDown > 0) {
      notes.say(
          "Empty cells at the start of %s were taken as merged with those above.",
          Figures.count(filledDown, "row"));
    }
  }
}
