package dev.repfarm.web.report;

import dev.repfarm.study.curves.CurveChart;
import dev.repfarm.study.result.DesignResult.CurvePoint;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** A curve of each design as inline SVG: a line through the means, in the band of the intervals. */
final class CurvePlot {
  private static final int WIDTH = 880;
  private static final int LEFT = 70;
  private static final int RIGHT = 850;
  private static final int TOP = 10;
  private static final int BOTTOM = 290;
  private static final int AXIS = 28;

  private final CurveChart chart;
  private final Scale across;
  private final Scale up;

  /** From values to places on the page. */
  private record Scale(double from, double to, int start, int end) {
    static Scale spanning(DoubleStream values, int start, int end) {
      DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
      double margin = range.getMax() > range.getMin() ? (range.getMax() - range.getMin()) / 50 : 1;
      return new Scale(range.getMin() - margin, range.getMax() + margin, start, end);
    }

    String place(double value) {
      return String.format(
          Locale.ROOT, "%.1f", start + (end - start) * (value - from) / (to - from));
    }
  }

  CurvePlot(CurveChart chart) {
    this.chart = chart;
    List<CurvePoint> all = chart.lines().stream().flatMap(List::stream).toList();
    across = Scale.spanning(all.stream().mapToDouble(CurvePoint::at), LEFT, RIGHT);
    up =
        Scale.spanning(
            all.stream().flatMapToDouble(point -> DoubleStream.of(low(point), high(point))),
            BOTTOM,
            TOP);
  }

  private static double low(CurvePoint point) {
    return Objects.requireNonNullElse(point.low(), point.mean());
  }

  private static double high(CurvePoint point) {
    return Objects.requireNonNullElse(point.high(), point.mean());
  }

  void draw(Markup page) {
    page.open("div", "class", "scroll", "tabindex", "0");
    page.open(
        "svg",
        "viewBox",
        "0 0 " + WIDTH + " " + (BOTTOM + AXIS),
        "role",
        "img",
        "aria-label",
        chart.title());
    drawAxes(page);
    for (int d = 0; d < chart.lines().size(); d++) {
      List<CurvePoint> line = chart.lines().get(d);
      List<CurvePoint> back = new ArrayList<>(line);
      Collections.reverse(back);
      page.open("g", "class", "curve design-" + d);
      page.element(
          "polygon",
          "",
          "points",
          points(line, CurvePlot::low) + " " + points(back, CurvePlot::high));
      page.element("polyline", "", "points", points(line, CurvePoint::mean)).close("g");
    }
    page.close("svg").close("div");
    if (chart.designs().size() > 1) {
      page.open("ul", "class", "legend");
      for (int d = 0; d < chart.designs().size(); d++) {
        page.element("li", chart.designs().get(d), "class", "design-" + d);
      }
      page.close("ul");
    }
  }

  private void drawAxes(Markup page) {
    for (double value : Ticks.between(up.from(), up.to())) {
      String y = up.place(value);
      page.element("path", "", "class", "grid", "d", "M" + LEFT + " " + y + "H" + RIGHT);
      label(page, value, Integer.toString(LEFT - 8), y, "end");
    }
    for (double time : Ticks.between(across.from(), across.to())) {
      label(page, time, across.place(time), Integer.toString(BOTTOM + 16), "middle");
    }
  }

  private static void label(Markup page, double value, String x, String y, String anchor) {
    page.element(
        "text",
        Figures.number(value),
        "class",
        "tick",
        "x",
        x,
        "y",
        y,
        "dy",
        "4",
        "text-anchor",
        anchor);
  }

  private String points(List<CurvePoint> line, ToDoubleFunction<CurvePoint> height) {
    return line.stream()
        .map(point -> across.place(point.at()) + "," + up.place(height.applyAsDouble(point)))
        .collect(Collectors.joining(" "));
  }
}
