package dev.repfarm.study.curves;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.repfarm.study.presentation.Table;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.DesignResult.CurvePoint;
import dev.repfarm.study.text.Figures;
import dev.repfarm.study.wording.Labels;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One curve of several designs, as the terminal, the report and the dashboard show it.
 *
 * @param designs the names of those that are shown
 * @param about what the lines and bands are
 */
public record CurveChart(
    String name,
    String title,
    String about,
    List<String> designs,
    @JsonIgnore List<List<CurvePoint>> lines) {
  /** More lines than this cannot be told apart. */
  public static final int MOST_DESIGNS = 8;

  /** A chart for each curve, of the first of these designs that have it. */
  public static List<CurveChart> of(List<DesignResult> designs, double confidence, Labels labels) {
    return designs.stream()
        .flatMap(design -> design.curves().keySet().stream())
        .distinct()
        .map(name -> of(name, designs, confidence, labels))
        .toList();
  }

  private static CurveChart of(
      String name, List<DesignResult> designs, double confidence, Labels labels) {
    List<DesignResult> having =
        designs.stream()
            .filter(design -> !design.curves().getOrDefault(name, List.of()).isEmpty())
            .toList();
    List<DesignResult> shown = having.subList(0, Math.min(MOST_DESIGNS, having.size()));
    return new CurveChart(
        name,
        labels.name(name) + " over time",
        String.join(
                " ",
                "The mean at each time, with a "
                    + Figures.percent(confidence)
                    + " confidence interval for that time alone.",
                String.join("", Table.cutShort("first", shown.size(), having.size(), "design")))
            .strip(),
        shown.stream().map(DesignResult::name).toList(),
        shown.stream().map(design -> design.curves().getOrDefault(name, List.of())).toList());
  }

  /** A column for each of the first few designs, and at most so many evenly spaced times. */
  public Table table(int mostDesigns, int mostTimes) {
    int columns = Math.min(mostDesigns, designs.size());
    SortedMap<Double, String[]> rows = new TreeMap<>();
    for (int d = 0; d < columns; d++) {
      for (CurvePoint point : lines.get(d)) {
        rows.computeIfAbsent(point.at(), at -> emptyRow(at, columns))[d + 1] = cell(point);
      }
    }
    Table.Builder table =
        new Table.Builder(
            "r".repeat(columns + 1),
            Stream.concat(Stream.of("at"), designs.stream().limit(columns)).toArray(String[]::new));
    List<String[]> all = List.copyOf(rows.values());
    int stride = Math.max(1, (all.size() + mostTimes - 1) / mostTimes);
    for (int row = 0; row < all.size(); row += stride) {
      table.add(all.get(row));
    }
    List<String> notes = new ArrayList<>(List.of(about));
    if (stride > 1 || columns < designs.size()) {
      notes.add("The table has room for only some of them; the JSON has them all.");
    }
    return table.titled(title, notes);
  }

  private static String[] emptyRow(double at, int columns) {
    String[] row = new String[columns + 1];
    Arrays.fill(row, "");
    row[0] = BigDecimal.valueOf(at).round(new MathContext(12)).stripTrailingZeros().toPlainString();
    return row;
  }

  private static String cell(CurvePoint point) {
    String mean = Figures.within(point.mean(), point.low(), point.high());
    return point.low() == null
        ? mean
        : mean + " (" + Figures.range(point.low(), point.high()) + ")";
  }
}
