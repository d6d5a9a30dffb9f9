package dev.repfarm.web.report;

import dev.repfarm.study.presentation.Forest;
import dev.repfarm.study.presentation.RiskChart;
import dev.repfarm.study.text.Figures;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plot with a labelled row for each item along one axis. On a phone the words move above it. */
final class RowPlot {
  private final Markup page;
  private final Scale scale;

  private RowPlot(Markup page, Scale scale) {
    this.page = page;
    this.scale = scale;
    page.open("div", "class", "rows");
  }

  static void draw(Markup page, RiskChart chart) {
    RowPlot plot =
        new RowPlot(
            page,
            Scale.spanning(
                Stream.concat(
                    Stream.of(chart.target()),
                    chart.rows().stream()
                        .flatMap(
                            row ->
                                Stream.of(
                                    row.from(), row.to(), row.low(), row.high(), row.mean())))));
    for (RiskChart.Row row : chart.rows()) {
      plot.openRow(row.design(), "lower");
      plot.stroke("spread", row.from(), row.to());
      plot.upright("target", chart.target());
      plot.interval(row.low(), row.mean(), row.high());
      plot.closeRow(
          row.text(), row.misses().isEmpty() ? "" : row.misses() + " (" + row.missesRange() + ")");
    }
    plot.axis(chart.axis(), chart.scale());
    page.note(chart.about());
  }

  static void draw(Markup page, Forest forest, int most) {
    List<Forest.Row> rows = forest.closest(most);
    double band = Objects.requireNonNullElse(forest.focus().band(), 0.0);
    RowPlot plot =
        new RowPlot(
            page,
            Scale.spanning(
                Stream.concat(
                    Stream.of(-band, band),
                    rows.stream().flatMap(row -> Stream.of(row.low(), row.mean(), row.high())))));
    for (Forest.Row row : rows) {
      plot.openRow(forest.nameOf(row), row.reading().keyword());
      plot.stroke("band", -band, band);
      plot.upright("zero", 0.0);
      plot.interval(row.low(), row.mean(), row.high());
      plot.closeRow(row.text(), row.label());
    }
    plot.axis(forest.axis(), forest.scale());
    if (band > 0) {
      page.note("The shaded band holds differences that are too small to matter.");
    }
  }

  private void openRow(String name, String tone) {
    page.open("div", "class", tone)
        .element("span", name, "class", "name")
        .open("svg", "aria-hidden", "true");
    scale.ticks().forEach(tick -> upright("grid", tick));
  }

  private void closeRow(String figure, String reading) {
    page.close("svg")
        .open("span")
        .element("b", figure)
        .element("span", reading, "class", "reading")
        .close("span")
        .close("div");
  }

  private void upright(String kind, @Nullable Double value) {
    if (value != null) {
      page.element(
          "line",
          "",
          "class",
          kind,
          "x1",
          scale.percent(value),
          "x2",
          scale.percent(value),
          "y1",
          "0",
          "y2",
          "100%");
    }
  }

  private void stroke(String kind, @Nullable Double low, @Nullable Double high) {
    if (low != null && high != null) {
      page.element(
          "line",
          "",
          "class",
          kind,
          "x1",
          scale.percent(low),
          "x2",
          scale.percent(high),
          "y1",
          "50%",
          "y2",
          "50%");
    }
  }

  private void interval(@Nullable Double low, @Nullable Double mean, @Nullable Double high) {
    stroke("interval", low, high);
    if (mean != null) {
      page.element("circle", "", "cx", scale.percent(mean), "cy", "50%", "r", "3.5");
    }
  }

  private void axis(String name, double factor) {
    page.open("div", "class", "axis").open("svg", "aria-hidden", "true");
    scale
        .ticks()
        .forEach(
            tick ->
                page.element(
                    "text",
                    Figures.number(factor * tick),
                    "x",
                    scale.percent(tick),
                    "y",
                    "15",
                    "text-anchor",
                    "middle"));
    page.close("svg").element("span", name).close("div").close("div");
  }
}
