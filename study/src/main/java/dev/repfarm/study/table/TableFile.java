package dev.repfarm.study.table;

import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.text.Encodings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A table as text or in a workbook, under the name that the user knows it by.
 *
 * @param charset of text, found once
 */
public record TableFile(
    String name, Encodings.Bytes bytes, Charset charset, @Nullable WorkbookSheet workbook) {
  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "d0cf11e0",
          "This is an .xls workbook, or one with a password. Save it as .xlsx without one, or as CSV.",
          "934e554d",
          "This is a NumPy array. Write it with numpy.savetxt.",
          "50415231",
          "This is a Parquet file. Write the table as CSV.");

  /** Finds what kind of file it is. Gzip is unpacked on the way. */
  public static TableFile of(String name, Encodings.Bytes bytes, WorkbookSheet.Wanted sheet)
      throws IOException {
    String start;
    try (InputStream in = bytes.open()) {
      start = HexFormat.of().formatHex(in.readNBytes(4));
    }
    BadInput.Place whole = new BadInput.Place(name, 0, "");
    if (start.equals("504b0304")) {
      return new TableFile(
          name, bytes, StandardCharsets.UTF_8, WorkbookSheet.choose(whole, bytes, sheet));
    } else if (OTHER_FORMATS.containsKey(start)) {
      throw new BadInput(whole, OTHER_FORMATS.get(start));
    } else if (sheet.name() != null) {
      throw new BadInput(whole, "A sheet was named, but this is not a workbook.");
    }
    Encodings.Bytes text =
        start.startsWith("1f8b") ? () -> new GZIPInputStream(bytes.open()) : bytes;
    return new TableFile(name, text, Encodings.detect(name, text), null);
  }

  RowReader rows(Delimiter delimiter) throws IOException {
    return workbook != null
        ? new WorkbookRows(this, workbook)
        : new CsvRows(this, Encodings.open(bytes.open(), charset), delimiter);
  }

  /** Whether its first two lines start with a quote, as R writes names of columns and rows. */
  boolean quotesRowNames() throws IOException {
    try (BufferedReader text = Encodings.open(bytes.open(), charset)) {
      return text.lines().limit(2).allMatch(line -> line.startsWith("\""));
    }
  }

  /** The text of a cell, without the apostrophe that keeps it from being a formula in CSV. */
  public String unguarded(String cell) {
    return workbook == null ? SafeText.plain(cell) : cell;
  }

  public BadInput.Place place(long line, String column) {
    return new BadInput.Place(name, line, column.isEmpty() ? "" : "column " + quoted(column));
  }

  public BadInput fault(long line, String column, String problem) {
    return new BadInput(place(line, column), problem);
  }

  public static String quoted(String text) {
    return "'" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "'";
  }
}
