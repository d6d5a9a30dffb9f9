package dev.repfarm.study.export;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.table.SafeText;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** One table as CSV in UTF-8. Text that a spreadsheet would run gets a leading apostrophe. */
public final class CsvTable implements TableWriter {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private final Writer text;
  private final CSVPrinter printer;
  private final boolean accented;

  /** The texts are those that the cells will hold, since the file's start depends on them. */
  public CsvTable(OutputStream out, Stream<String> texts) throws IOException {
    accented = texts.anyMatch(CsvTable::isAccented);
    text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
    printer = new CSVPrinter(text, FORMAT);
  }

  @Override
  public void begin(String table, List<String> columns) throws IOException {
    // Spreadsheets take a file without the mark for their local code page.
    if (accented || columns.stream().anyMatch(CsvTable::isAccented)) {
      text.write('\uFEFF');
    }
    row(new ArrayList<>(columns));
  }

  private static boolean isAccented(String text) {
    return text.chars().anyMatch(c -> c > 127);
  }

  @Override
  public void row(List<@Nullable Object> cells) throws IOException {
    for (Object cell : cells) {
      printer.print(written(cell));
    }
    printer.println();
  }

  private static String written(@Nullable Object cell) {
    if (cell == null) {
      return "";
    } else if (cell instanceof Double number) {
      // The shortest text that reads back as the same bits, alike on every JVM.
      return NumberOutput.toString(number, true);
    } else if (cell instanceof Number || cell instanceof Boolean) {
      return cell.toString();
    }
    return SafeText.guarded(cell instanceof String name ? name : Json.write(cell));
  }

  @Override
  public void finish() throws IOException {
    text.flush();
  }
}
