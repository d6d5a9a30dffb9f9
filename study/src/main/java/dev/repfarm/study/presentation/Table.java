package dev.repfarm.study.presentation;

import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Figures in rows, already in words. A column that would be empty is left out. */
public record Table(
    String title, List<Column> columns, List<List<String>> rows, List<String> notes) {
  /** A heading, and whether figures stand under it, to be aligned on the right. */
  public record Column(String title, boolean figures) {}

  /** Gathers the rows of a table. */
  public static final class Builder {
    private final String alignment;
    private final String[] headings;
    private final List<String[]> rows = new ArrayList<>();

    /** The alignment has an {@code l} or an {@code r} for each heading. */
    public Builder(String alignment, String... headings) {
      this.alignment = alignment;
      this.headings = headings;
    }

    public void add(String... cells) {
      rows.add(cells);
    }

    public boolean isEmpty() {
      return rows.isEmpty();
    }

    public Table titled(String title, List<String> notes) {
      List<Integer> kept =
          IntStream.range(0, headings.length)
              .filter(c -> rows.stream().anyMatch(row -> !row[c].isEmpty()))
              .boxed()
              .toList();
      return new Table(
          title,
          kept.stream().map(c -> new Column(headings[c], alignment.charAt(c) == 'r')).toList(),
          rows.stream().map(row -> kept.stream().map(c -> row[c]).toList()).toList(),
          notes);
    }
  }

  /** The note on a list that is cut short, if it is; {@code which} is a word such as "first". */
  public static List<String> cutShort(String which, int shown, int total, String noun) {
    return shown < total
        ? List.of(
            "These are the %s %s of %s; the JSON has them all."
                .formatted(which, shown, Figures.count(total, noun)))
        : List.of();
  }

  public static String intervalHeading(double confidence) {
    return Figures.percent(confidence) + " confidence interval";
  }
}
