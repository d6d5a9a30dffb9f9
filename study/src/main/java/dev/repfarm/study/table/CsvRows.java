package dev.repfarm.study.table;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The rows of a text file under one delimiter. */
final class CsvRows implements RowReader {
  private static final int MOST_ROW_CHARACTERS = 1 << 20;

  private final TableFile file;
  private final Delimiter delimiter;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private long line = 1;
  private long rowCharacters;

  CsvRows(TableFile file, Reader text, Delimiter delimiter) throws IOException {
    this.delimiter = delimiter;
    this.file = file;
    parser =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter.character)
            .setIgnoreSurroundingSpaces(true)
            .get()
            .parse(bounded(text));
    records = parser.iterator();
  }

  @Override
  public @Nullable TableRow next() throws IOException {
    try {
      while (records.hasNext()) {
        String[] cells = records.next().values();
        TableRow row = TableRow.of(line, delimiter == Delimiter.SPACE ? words(cells) : cells);
        line = parser.getCurrentLineNumber() + 1;
        rowCharacters = 0;
        if (row.width() > 0) {
          return row;
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw file.fault(
            line,
            "",
            "A quote is not closed, or text follows its end. Write a quote inside a cell as two.");
      }
      throw e.getCause();
    }
  }

  /** Runs of spaces only align the cells, and a comment stays in one piece. */
  private static String[] words(String[] cells) {
    String[] words = Arrays.stream(cells).filter(cell -> !cell.isEmpty()).toArray(String[]::new);
    return words.length > 1 && words[0].startsWith("#")
        ? new String[] {String.join(" ", words)}
        : words;
  }

  private Reader bounded(Reader reader) {
    return new FilterReader(reader) {
      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        int read = super.read(buffer, offset, length);
        rowCharacters += read;
        if (rowCharacters > MOST_ROW_CHARACTERS) {
          throw file.fault(line, "", "A row may hold at most 1 MB. Is a quote left open here?");
        }
        return read;
      }
    };
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
