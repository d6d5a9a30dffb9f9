package dev.repfarm.web.report;

import dev.repfarm.study.curves.CurveChart;
import dev.repfarm.study.curves.StepChart;
import dev.repfarm.study.presentation.LimitChart;
import dev.repfarm.study.result.DesignResult.CurvePoint;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A plot of one figure against another, as inline SVG that fits any width. */
final class PlanePlot {
  private final Markup page;
  private final Scale across;
  private final Scale up;

  private PlanePlot(Markup page, String title, String upName, Scale across, Scale up) {
    this.page = page;
    this.across = across;
    this.up = up.turned();
    page.element("h2", title)
        .open("div", "class", "plane")
        .element("span", upName)
        .open("svg", "role", "img", "aria-label", title);
  }

  /** A line through each design's means, in the band of their intervals. */
  static void draw(Markup page, CurveChart chart) {
    List<CurvePoint> all = chart.lines().stream().flatMap(List::stream).toList();
    PlanePlot plot =
        new PlanePlot(
            page,
            chart.title(),
            "",
            Scale.spanning(all.stream().map(CurvePoint::at)),
            Scale.spanning(
                all.stream().flatMap(point -> Stream.of(point.low(), point.mean(), point.high()))));
    plot.axes(1, 1);
    for (int d = 0; d < chart.lines().size(); d++) {
      List<CurvePoint> line = chart.lines().get(d);
      List<CurvePoint> back = new ArrayList<>(line);
      Collections.reverse(back);
      plot.path(
          d,
          "polygon",
          Stream.concat(
              line.stream()
                  .map(
                      point ->
                          plot.at(
                              point.at(), Objects.requireNonNullElse(point.low(), point.mean()))),
              back.stream()
                  .map(
                      point ->
                          plot.at(
                              point.at(),
                              Objects.requireNonNullElse(point.high(), point.mean())))));
      plot.path(d, "polyline", line.stream().map(point -> plot.at(point.at(), point.mean())));
    }
    plot.close("Time", chart.designs());
    page.note(chart.about());
  }

  static void draw(Markup page, StepChart chart) {
    List<StepChart.Corner> all =
        chart.lines().stream().flatMap(line -> line.corners().stream()).toList();
    PlanePlot plot =
        new PlanePlot(
            page,
            chart.title(),
            chart.axis(),
            Scale.spanning(all.stream().map(StepChart.Corner::at)),
            Scale.spanning(
                Stream.concat(Stream.of(0.0), all.stream().map(StepChart.Corner::value))));
    plot.axes(1, 1);
    page.open("g", "class", "steps");
    for (int d = chart.lines().size() - 1; d >= 0; d--) {
      plot.path(
          d,
          "polyline",
          chart.lines().get(d).corners().stream()
              .map(corner -> plot.at(corner.at(), corner.value())));
    }
    page.close("g");
    plot.close("Time", chart.lines().stream().map(StepChart.Line::design).toList());
  }

  static void draw(Markup page, LimitChart chart) {
    PlanePlot plot =
        new PlanePlot(
            page,
            chart.title(),
            chart.up(),
            Scale.spanning(chart.points().stream().map(LimitChart.Point::x)),
            Scale.spanning(
                Stream.concat(
                    Stream.of(chart.limit()),
                    chart.points().stream()
                        .flatMap(point -> Stream.of(point.low(), point.high())))));
    plot.axes(chart.acrossScale(), chart.upScale());
    plot.level("target", chart.limit());
    page.element(
        "text",
        chart.limitText(),
        "x",
        "100%",
        "text-anchor",
        "end",
        "y",
        plot.up.percent(chart.limit()),
        "dy",
        "14");
    for (LimitChart.Point point : chart.points()) {
      String x = plot.across.percent(point.x());
      page.open("g", "class", point.status().keyword())
          .element("title", point.design() + ": " + String.join("; ", point.words()));
      page.element(
          "line",
          "",
          "class",
          "interval",
          "x1",
          x,
          "x2",
          x,
          "y1",
          plot.up.percent(point.low()),
          "y2",
          plot.up.percent(point.high()));
      page.element(
              "circle",
              "",
              "cx",
              x,
              "cy",
              plot.up.percent(point.y()),
              "r",
              point.picked() ? "8" : "4")
          .close("g");
    }
    plot.close(chart.across(), List.of());
    page.note(chart.about());
  }

  private void axes(double acrossFactor, double upFactor) {
    for (double tick : up.ticks()) {
      level("grid", tick);
      page.element(
          "text",
          Figures.number(upFactor * tick),
          "x",
          "-8",
          "y",
          up.percent(tick),
          "dy",
          "4",
          "text-anchor",
          "end");
    }
    for (double tick : across.ticks()) {
      page.element(
          "text",
          Figures.number(acrossFactor * tick),
          "x",
          across.percent(tick),
          "y",
          "100%",
          "dy",
          "18",
          "text-anchor",
          "middle");
    }
  }

  private void level(String kind, double value) {
    page.element(
        "line",
        "",
        "class",
        kind,
        "x1",
        "0",
        "x2",
        "100%",
        "y1",
        up.percent(value),
        "y2",
        up.percent(value));
  }

  private String at(double x, double y) {
    return across.place(x) + "," + up.place(y);
  }

  /** A path takes no percentages, so it is drawn on a square that is stretched. */
  private void path(int design, String shape, Stream<String> corners) {
    page.open(
        "svg",
        "class",
        "curve design-" + design,
        "viewBox",
        "0 0 100 100",
        "preserveAspectRatio",
        "none");
    page.element(shape, "", "points", corners.collect(Collectors.joining(" "))).close("svg");
  }

  private void close(String acrossName, List<String> designs) {
    page.close("svg").element("span", acrossName, "class", "across").close("div");
    if (designs.size() > 1) {
      page.open("ul", "class", "legend");
      for (int d = 0; d < designs.size(); d++) {
        page.element("li", designs.get(d), "class", "design-" + d);
      }
      page.close("ul");
    }
  }
}
