package dev.repfarm.study.curves;

import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.text.Typed;
import dev.repfarm.study.wording.Labels;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A parameter that changes at set times, such as a roster, for the first few designs. */
public record StepChart(String title, String axis, List<Line> lines) {
  private static final int MOST_DESIGNS = 4;
  private static final int MOST_CHARTS = 4;

  /** The corners of one design's steps. The last step runs on a little past the latest of any. */
  public record Line(String design, List<Corner> corners) {}

  /** A value at a time. */
  public record Corner(double at, double value) {}

  public static List<StepChart> of(List<DesignResult> ranked, Labels labels) {
    List<DesignResult> shown = ranked.subList(0, Math.min(MOST_DESIGNS, ranked.size()));
    return shown.stream()
        .flatMap(design -> design.settings().entrySet().stream())
        .filter(each -> steps(each.getValue()).size() > 1)
        .map(Map.Entry::getKey)
        .distinct()
        .limit(MOST_CHARTS)
        .map(name -> of(name, shown, labels))
        .toList();
  }

  private static StepChart of(String name, List<DesignResult> designs, Labels labels) {
    double end =
        1.1
            * designs.stream()
                .flatMap(design -> steps(design.settings().get(name)).keySet().stream())
                .reduce(0.0, Math::max);
    List<Line> lines = new ArrayList<>();
    for (DesignResult design : designs) {
      NavigableMap<Double, Double> steps = steps(design.settings().get(name));
      List<Corner> corners = new ArrayList<>();
      steps.forEach(
          (at, value) ->
              corners.addAll(
                  List.of(
                      new Corner(at, value),
                      new Corner(Objects.requireNonNullElse(steps.higherKey(at), end), value))));
      if (!corners.isEmpty()) {
        lines.add(new Line(design.name(), corners));
      }
    }
    return new StepChart(
        labels.name(name) + " over time", labels.units(name).axis(labels.name(name)), lines);
  }

  /** A plain number is one step; anything else that is no map from time to number has none. */
  private static NavigableMap<Double, Double> steps(@Nullable Object value) {
    NavigableMap<Double, Double> steps = new TreeMap<>();
    for (Map.Entry<?, ?> step :
        (value instanceof Map<?, ?> map
                ? map
                : value instanceof Number ? Map.of("0", value) : Map.of())
            .entrySet()) {
      BigDecimal at = Typed.number(String.valueOf(step.getKey()));
      if (at == null || !(step.getValue() instanceof Number height)) {
        return new TreeMap<>();
      }
      steps.put(at.doubleValue(), height.doubleValue());
    }
    return steps;
  }
}
