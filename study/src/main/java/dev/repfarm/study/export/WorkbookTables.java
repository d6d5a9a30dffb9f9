package dev.repfarm.study.export;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.text.Figures;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Tables as the sheets of an xlsx workbook. One that outgrows its sheet goes on in the next. */
public final class WorkbookTables implements TableWriter {
  private static final int ROWS_AT_A_TIME = 1_000;
  private static final int MOST_CHARACTERS = 32_767;
  private static final long EXACT_IN_A_CELL = 999_999_999_999_999L;

  private final OutputStream out;
  private final Path draft;
  private final OutputStream toDraft;
  private final Workbook workbook;
  private @Nullable Worksheet sheet;
  private String table = "";
  private List<String> columns = List.of();
  private int part;
  private int row;

  public WorkbookTables(OutputStream out) throws IOException {
    this.out = out;
    draft = Files.createTempFile("repfarm", ".xlsx");
    toDraft = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16);
    workbook = new Workbook(toDraft, "repfarm", null);
    workbook.setCompressionLevel(1);
  }

  @Override
  public void begin(String name, List<String> names) throws IOException {
    if (names.size() > Worksheet.MAX_COLS) {
      throw tooMuch(Figures.count(Worksheet.MAX_COLS, "column"));
    }
    table = name;
    columns = names;
    part = 0;
    nextSheet();
  }

  private void nextSheet() throws IOException {
    if (sheet != null) {
      sheet.finish();
    }
    sheet = workbook.newWorksheet(++part == 1 ? table : table + " " + part);
    sheet.freezePane(0, 1);
    for (int c = 0; c < columns.size(); c++) {
      sheet.value(0, c, columns.get(c));
      sheet.style(0, c).bold().set();
    }
    row = 1;
  }

  @Override
  public void row(List<@Nullable Object> cells) throws IOException {
    if (row == Worksheet.MAX_ROWS) {
      nextSheet();
    }
    Worksheet into = Objects.requireNonNull(sheet);
    for (int c = 0; c < cells.size(); c++) {
      put(into, c, cells.get(c));
    }
    if (++row % ROWS_AT_A_TIME == 0) {
      into.flush();
    }
  }

  /** Text is stored as text, so it is never a formula. So is a number that would lose digits. */
  private void put(Worksheet into, int column, @Nullable Object cell) {
    if (cell instanceof Double number && Double.isFinite(number)) {
      into.value(row, column, number);
    } else if (cell instanceof Number number
        && !(cell instanceof Double)
        && Math.abs(number.doubleValue()) <= EXACT_IN_A_CELL) {
      into.value(row, column, number);
    } else if (cell instanceof Boolean flag) {
      into.value(row, column, flag);
    } else if (cell != null) {
      String text =
          cell instanceof String || cell instanceof Number ? cell.toString() : Json.write(cell);
      if (text.length() > MOST_CHARACTERS) {
        throw tooMuch(Figures.count(MOST_CHARACTERS, "character") + " in a cell");
      }
      into.value(row, column, text);
    }
  }

  private static BadInput tooMuch(String limit) {
    return new BadInput("A workbook holds at most " + limit + ". Export this table as CSV.");
  }

  @Override
  public void finish() throws IOException {
    workbook.finish();
    toDraft.close();
    WorkbookRepair.copy(draft, out);
  }

  @Override
  public void close() throws IOException {
    try (toDraft) {
      Files.deleteIfExists(draft);
    }
  }
}
