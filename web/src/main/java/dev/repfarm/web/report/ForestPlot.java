package dev.repfarm.web.report;

import dev.repfarm.study.presentation.Forest;
import dev.repfarm.study.text.Figures;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Differences and their intervals as inline SVG, with a zero line and the indifference band. */
final class ForestPlot {
  private static final int WIDTH = 880;
  private static final int LEFT = 290;
  private static final int RIGHT = 720;
  private static final int ROW = 28;
  private static final int AXIS = 28;
  private static final int LONGEST_NAME = 19;

  private final List<Forest.Row> rows;
  private final @Nullable Double band;
  private final double from;
  private final double to;

  ForestPlot(List<Forest.Row> rows, @Nullable Double band) {
    this.rows = rows;
    this.band = band;
    double most = band == null ? 0 : band;
    double least = -most;
    for (Forest.Row row : rows) {
      for (Double value : Arrays.asList(row.low(), row.mean(), row.high())) {
        if (value != null && Double.isFinite(value)) {
          least = Math.min(least, value);
          most = Math.max(most, value);
        }
      }
    }
    double margin = most > least ? (most - least) / 20 : 1;
    from = least - margin;
    to = most + margin;
  }

  void draw(Markup page, String description) {
    int height = rows.size() * ROW;
    String box = "0 0 " + WIDTH + " " + (height + AXIS);
    page.open("div", "class", "scroll", "tabindex", "0");
    page.open("svg", "viewBox", box, "role", "img", "aria-label", description);
    if (band != null) {
      String left = x(-band);
      String path = String.format(Locale.ROOT, "M%s 0H%sV%dH%sZ", left, x(band), height, left);
      page.element("path", "", "class", "band", "d", path);
    }
    drawAxis(page, height);
    for (int i = 0; i < rows.size(); i++) {
      drawRow(page, rows.get(i), i * ROW + ROW / 2);
    }
    page.close("svg").close("div");
    page.note(
        description
            + "."
            + (band == null
                ? ""
                : " The shaded band holds differences under %s, which are too small to matter."
                    .formatted(Figures.number(band))));
  }

  private void drawAxis(Markup page, int height) {
    for (double tick : Ticks.between(from, to)) {
      String x = x(tick);
      page.element("path", "", "class", tick == 0 ? "zero" : "grid", "d", "M" + x + " 0V" + height);
      String y = Integer.toString(height + 18);
      page.element(
          "text", Figures.number(tick), "class", "tick", "x", x, "y", y, "text-anchor", "middle");
    }
  }

  private void drawRow(Markup page, Forest.Row row, int middle) {

    String y = Integer.toString(middle);
    String baseline = Integer.toString(middle + 4);
    page.open("g", "class", row.reading().keyword());
    page.element("text", cut(row.design()) + " − " + cut(row.against()), "y", baseline);
    if (row.low() != null && row.high() != null) {
      page.element("line", "", "x1", x(row.low()), "x2", x(row.high()), "y1", y, "y2", y);
    }
    if (row.mean() != null) {
      page.element("circle", "", "cx", x(row.mean()), "cy", y, "r", "4");
    }
    String edge = Integer.toString(RIGHT + 16);
    page.element("text", row.label(), "class", "reading", "x", edge, "y", baseline).close("g");
  }

  private String x(double value) {
    return String.format(Locale.ROOT, "%.1f", LEFT + (RIGHT - LEFT) * (value - from) / (to - from));
  }

  /** Keeps both ends, since the names of a grid's designs differ at either. */
  private static String cut(String name) {
    int length = name.codePointCount(0, name.length());
    if (length <= LONGEST_NAME) {
      return name;
    }
    return name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME / 2))
        + "…"
        + name.substring(name.offsetByCodePoints(0, length - LONGEST_NAME / 2));
  }
}
