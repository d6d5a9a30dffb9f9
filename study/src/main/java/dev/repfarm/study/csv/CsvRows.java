package dev.repfarm.study.csv;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The rows of a file under one delimiter, trimmed, without blank ones and comments. */
final class CsvRows implements AutoCloseable {
  private static final int MOST_ROW_CHARACTERS = 1 << 20;

  /** One row, and the line on which it starts. */
  record Row(long line, List<String> cells) {
    /** The cell, or an empty one past the row's end. */
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells up to the last that holds anything. */
    int width() {
      int width = cells.size();
      while (width > 0 && cells.get(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }
  }

  private final TextFile file;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private long line = 1;
  private long rowCharacters;

  CsvRows(TextFile file, char delimiter) throws IOException {
    this.file = file;
    parser =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .get()
            .parse(bounded(file.open()));
    records = parser.iterator();
  }

  /** The next row, or null at the end. */
  @Nullable Row next() throws IOException {
    try {
      while (records.hasNext()) {
        String[] cells = records.next().values();
        Arrays.setAll(cells, i -> trimmed(cells[i]));
        Row row = new Row(line, Arrays.asList(cells));
        line = parser.getCurrentLineNumber() + 1;
        rowCharacters = 0;
        if (row.width() > 0 && !isComment(row)) {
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

  /**
   * A spreadsheet's errors, such as #DIV/0!, also begin with the sign, but never with a space after
   * it.
   */
  private static boolean isComment(Row row) {
    String first = row.cell(0);
    return first.startsWith("#")
        && row.width() == 1
        && (first.length() == 1 || first.contains(" "));
  }

  private static String trimmed(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isPadding(cell.charAt(from))) {
      from++;
    }
    while (to > from && isPadding(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  /** Files that were joined end to end have a mark in the middle, and DOS ends one with 0x1A. */
  private static boolean isPadding(char c) {
    return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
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
