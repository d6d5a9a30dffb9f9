package dev.repfarm.cli.terminal;

import dev.repfarm.study.presentation.Table;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Draws a table in aligned columns. */
public final class TextTable {
  private TextTable() {}

  /** Prints its headings and rows, indented. */
  public static void print(Table table, PrintWriter out) {
    List<List<String>> rows =
        new ArrayList<>(List.of(table.columns().stream().map(Table.Column::title).toList()));
    table.rows().forEach(row -> rows.add(row.stream().map(TextTable::printable).toList()));
    int[] widths = new int[table.columns().size()];
    Arrays.setAll(widths, c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElse(0));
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

  public static void print(Table.Builder rows, PrintWriter out) {
    print(rows.titled("", List.of()), out);
  }

  /** Prints it under its title, with its notes, unless it has no rows. */
  static void section(Table table, PrintWriter out) {
    if (!table.rows().isEmpty()) {
      out.println();
      out.println(printable(table.title()));
      print(table, out);
      table.notes().forEach(note -> Prose.print(out, "  ", note));
    }
  }

  /** Users' text with nothing in it that a terminal would obey. */
  public static String printable(String text) {
    return text.chars().anyMatch(Character::isISOControl) ? text.replaceAll("\\p{Cc}", " ") : text;
  }
}
