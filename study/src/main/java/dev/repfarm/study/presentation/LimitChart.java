package dev.repfarm.study.presentation;

import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.text.Bounded;
import dev.repfarm.study.text.Figures;
import dev.repfarm.study.wording.Labels;
import dev.repfarm.study.wording.Units;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The output to choose by against one that is constrained, with the limit and the designs that keep
 * it.
 *
 * @param acrossScale with {@code upScale}, by what each axis multiplies a figure
 */
public record LimitChart(
    String title,
    String about,
    String across,
    double acrossScale,
    String up,
    double upScale,
    double limit,
    String limitText,
    List<Point> points) {
  private static final int MOST_POINTS = 600;

  /** One design that was run, with the interval of its constrained figure. */
  public record Point(
      String design,
      double x,
      double y,
      double low,
      double high,
      Selection.Status status,
      boolean picked,
      List<String> words) {}

  /** One for each constraint. The designs come in the order in which they are worth drawing. */
  public static List<LimitChart> of(Result result, Selection selection, List<DesignResult> ranked) {
    Demands demands = new Demands(result, selection);
    Map<String, Selection.Feasibility> standings = new HashMap<>();
    selection.feasibility().forEach(each -> standings.put(each.design(), each));
    Map<String, String> statuses = demands.statuses();
    Labels labels = result.labels();
    Units across = labels.units(selection.output());
    List<LimitChart> charts = new ArrayList<>();
    for (Selection.Limit limit : selection.subjectTo()) {
      Units up = demands.units(limit);
      String subject = Figures.capitalised(demands.subject(limit));
      List<Point> points = new ArrayList<>();
      for (DesignResult design : ranked) {
        Bounded figure = demands.figure(design, limit);
        Double x = design.mean(selection.output());
        Double y = figure.mean();
        Selection.Feasibility standing = standings.get(design.name());
        if (x != null && y != null && standing != null && points.size() < MOST_POINTS) {
          points.add(
              new Point(
                  design.name(),
                  x,
                  y,
                  Objects.requireNonNullElse(figure.low(), y),
                  Objects.requireNonNullElse(figure.high(), y),
                  standing.status(),
                  design.name().equals(selection.best()),
                  List.of(
                      labels.name(selection.output())
                          + " "
                          + across.level(design.estimate(selection.output())),
                      subject + " " + up.level(figure) + " (" + up.range(figure) + ")",
                      Figures.capitalised(statuses.getOrDefault(design.name(), "")))));
        }
      }
      if (!points.isEmpty()) {
        charts.add(
            new LimitChart(
                subject + " against " + labels.inSentence(selection.output()),
                "Each point is a design that was run, on its %s. Designs: %s. One that does not clear the line%s may fail. Those that fail are hollow, and the pick is large."
                    .formatted(
                        Table.intervalHeading(result.confidence()),
                        demands.tally(),
                        demands.tolerances()),
                across.axis(labels.name(selection.output())),
                across.scale(),
                up.axis(subject),
                up.scale(),
                limit.bound(),
                Figures.capitalised(demands.bound(limit)),
                points));
      }
    }
    return charts;
  }
}
