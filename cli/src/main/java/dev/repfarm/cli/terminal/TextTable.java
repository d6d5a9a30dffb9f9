package dev.repfarm.cli.terminal;

import dev.repfarm.study.presentation.Table;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws a table in aligned columns. */
public final class TextTable {
  private TextTable() {}

  /** Prints its headings and rows, indented. */
  public static void print(Table table, PrintWriter out) {
    List<List<String>> rows = cells(table);
    int[] widths = widths(rows);
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < widths.length; c++) {
        String padding = " ".repeat(widths[c] - row.get(c).length());
        line.append("  ")
            .append(table.columns().get(c).figures() ? padding + row.get(c) : row.get(c) + padding);
      }
      out.println(line.toString().stripTrailing());
    }
  }

  static int width(Table table) {
    return Arrays.stream(widths(cells(table))).map(width -> width + 2).sum();
  }

  private static List<List<String>> cells(Table table) {
    return Stream.concat(
            Stream.of(table.columns().stream().map(Table.Column::title).toList()),
            table.rows().stream())
        .map(row -> row.stream().map(TextTable::printable).toList())
        .toList();
  }

  private static int[] widths(List<List<String>> rows) {
    return IntStream.range(0, rows.get(0).size())
        .map(c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElse(0))
        .toArray();
  }

  public static void print(Table.Builder rows, PrintWriter out) {
    print(rows.titled("", List.of()), out);
  }

  /** Prints it under its title, with its notes, unless it has no rows. */
  static void section(Table table, PrintWriter out) {
    if (!table.rows().isEmpty()) {
      out.println();
      if (!table.title().isEmpty()) {
        out.println(printable(table.title()));
      }
      print(table, out);
      table.notes().forEach(note -> Prose.print(out, "  ", note));
    }
  }

  /** Users' text with nothing in it that a terminal would obey. */
  public static String printable(String text) {
    return text.chars().anyMatch(Character::isISOControl) ? text.replaceAll("\\p{Cc}", " ") : text;
  }
}
