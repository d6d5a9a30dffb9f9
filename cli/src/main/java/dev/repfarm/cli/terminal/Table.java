package dev.repfarm.cli.terminal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Rows of text in aligned columns. */
public final class Table {
  private final String alignment;
  private final List<List<String>> rows = new ArrayList<>();

  /** The alignment has an {@code l} or an {@code r} for each heading. */
  public Table(String alignment, String... headings) {
    this.alignment = alignment;
    add(headings);
  }

  public void add(String... cells) {
    rows.add(Arrays.stream(cells).map(Table::printable).toList());
  }

  public boolean isEmpty() {
    return rows.size() == 1;
  }

  /** Prints it, indented, leaving out any column with nothing under its heading. */
  public void print(PrintWriter out) {
    int[] shown =
        IntStream.range(0, alignment.length())
            .filter(c -> rows.stream().skip(1).anyMatch(row -> !row.get(c).isEmpty()))
            .toArray();
    int[] widths = new int[alignment.length()];
    Arrays.setAll(widths, c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElse(0));
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int c : shown) {
        String padding = " ".repeat(widths[c] - row.get(c).length());
        line.append("  ")
            .append(alignment.charAt(c) == 'r' ? padding + row.get(c) : row.get(c) + padding);
      }
      out.println(line.toString().stripTrailing());
    }
  }

  /** Users' text with nothing in it that a terminal would obey. */
  public static String printable(String text) {
    return text.chars().anyMatch(Character::isISOControl) ? text.replaceAll("\\p{Cc}", " ") : text;
  }
}
