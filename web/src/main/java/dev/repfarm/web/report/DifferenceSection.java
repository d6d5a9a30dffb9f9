package dev.repfarm.web.report;

import dev.repfarm.coordinator.result.Comparison;
import dev.repfarm.coordinator.result.Figures;
import dev.repfarm.coordinator.result.Result;
import dev.repfarm.coordinator.result.Selection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** For each output, the forest plot and the table of differences. */
final class DifferenceSection {
  private static final int MOST_DRAWN = 30;

  private DifferenceSection() {}

  static void write(Markup page, Result result, List<String> outputs) {
    if (result.differences().isEmpty()) {
      return;
    }
    Comparison comparison = result.comparison();
    page.element("h2", "Differences between designs");
    page.note(
        "Each is the first design's mean less the second's, with its "
            + Figures.percent(result.confidence())
            + " confidence interval. "
            + (comparison != null && comparison.together()
                ? "An output's intervals hold all at once."
                : "Each interval holds singly, so among many a few will miss."));
    String reference = reference(result);
    if (reference != null) {
      page.note("Each design is set against '" + reference + "'.");
    }
    for (String output : outputs) {
      List<Contrast> rows =
          result.differences().stream()
              .filter(difference -> difference.output().equals(output))
              .filter(d -> reference == null || reference.equals(d.a()) || reference.equals(d.b()))
              .map(difference -> Contrast.of(difference, reference))
              .toList();
      if (!rows.isEmpty()) {
        writeOutput(page, result, output, rows);
      }
    }
  }

  /** Of every pair, a selection's reader wants those with the design that was picked. */
  private static @Nullable String reference(Result result) {
    Comparison comparison = result.comparison();
    if (comparison != null && comparison.reference() != null) {
      return comparison.reference();
    }
    return result.selection() == null ? null : result.selection().best();
  }

  private static void writeOutput(Markup page, Result result, String output, List<Contrast> all) {
    Selection chosen = result.selection();
    Selection selection = chosen != null && chosen.output().equals(output) ? chosen : null;
    List<Contrast> rows = all.size() > MOST_DRAWN ? closest(all) : all;
    page.element("h3", output);
    if (selection != null) {
      page.note(
          (selection.goal().equals("min") ? "Lower" : "Higher")
              + " is better. The shaded band holds differences under "
              + Figures.number(selection.delta())
              + ", which are too small to matter.");
    }
    if (rows.size() < all.size()) {
      page.note(
          "These are the "
              + rows.size()
              + " smallest of "
              + Figures.count(all.size(), "difference")
              + ". The result as JSON has them all.");
    }
    new ForestPlot(rows, selection).draw(page, "Forest plot of the differences in " + output);
    String interval = Figures.percent(result.confidence()) + " confidence interval";
    page.table(
        List.of("Designs", "Difference", interval, "The first is", "Method"),
        rows.stream().map(row -> cells(row, selection)).toList());
  }

  private static List<Contrast> closest(List<Contrast> rows) {
    return rows.stream()
        .sorted(
            Comparator.comparingDouble(
                row -> Math.abs(Objects.requireNonNullElse(row.mean(), Double.MAX_VALUE))))
        .limit(MOST_DRAWN)
        .toList();
  }

  private static List<String> cells(Contrast row, @Nullable Selection selection) {
    return List.of(
        row.label(),
        Figures.within(row.mean(), row.low(), row.high()),
        Figures.range(row.low(), row.high()),
        Reading.of(row.low(), row.high(), selection).label(),
        row.method());
  }
}
