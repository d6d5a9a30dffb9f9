package dev.repfarm.coordinator.studyfile;

import dev.repfarm.coordinator.result.Figures;
import dev.repfarm.worker.json.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Crosses a study's {@code parameters}, {@code designs} and {@code grid}. */
final class Drafts {
  private static final String ONLY_DESIGN = "default";
  private static final int MOST_DESIGNS = 100_000;
  private static final int MOST_NAME = 200;

  private record Point(String label, Draft.Setting setting) {}

  private Drafts() {}

  static List<Draft> read(Field study) {
    Draft base = Draft.of("", study.get("parameters"));
    List<Draft> drafts = new ArrayList<>();
    study
        .get("designs")
        .entries()
        .forEach(
            (name, design) -> {
              if (name.isBlank() || name.length() > MOST_NAME) {
                throw design.fault("A design's name needs from 1 to " + MOST_NAME + " characters.");
              }
              drafts.add(base.with(name, Draft.of(name, design).settings()));
            });
    requireFew(study.get("designs"), drafts.size());
    if (drafts.isEmpty() && study.get("grid").entries().isEmpty()) {
      return List.of(base.with(ONLY_DESIGN, Map.of()));
    }
    return crossed(study, drafts.isEmpty() ? List.of(base) : drafts);
  }

  private static List<Draft> crossed(Field study, List<Draft> named) {
    List<Draft> drafts = named;
    for (var axis : study.get("grid").entries().entrySet()) {
      String parameter = axis.getKey();
      for (Field design : study.get("designs").entries().values()) {
        if (design.get(parameter).given()) {
          throw design
              .get(parameter)
              .fault("The grid also sets '" + parameter + "'. Set it in one place.");
        }
      }
      List<Point> points = points(axis.getValue());
      requireFew(axis.getValue(), (double) drafts.size() * points.size());
      drafts =
          drafts.stream()
              .flatMap(
                  draft ->
                      points.stream()
                          .map(
                              point ->
                                  draft.with(
                                      (draft.name().isEmpty() ? "" : draft.name() + ", ")
                                          + parameter
                                          + "="
                                          + point.label(),
                                      Map.of(parameter, point.setting()))))
              .toList();
    }
    Set<String> names = new HashSet<>();
    for (Draft draft : drafts) {
      if (!names.add(draft.name())) {
        throw study
            .get("grid")
            .fault("The design '" + draft.name() + "' comes up twice. Remove the repeated value.");
      }
    }
    return drafts;
  }

  private static List<Point> points(Field axis) {
    if (axis.isMap()) {
      return range(axis.only(Keys.RANGE));
    }
    if (axis.items().isEmpty()) {
      throw axis.fault(
          "Give a list of values, as in [2, 3, 4], or a range, as in {from: 4, to: 6, step: 0.5}.");
    }
    return axis.items().stream()
        .map(
            item ->
                new Point(
                    item.isList() || item.isMap() ? Json.write(item.value()) : item.text(),
                    new Draft.Setting(item.value(), item)))
        .toList();
  }

  /**
   * Steps in decimal arithmetic, so that 4 to 6 by 0.2 ends on 6 and holds 4.6 exactly as typed.
   */
  private static List<Point> range(Field axis) {
    BigDecimal from = axis.get("from").required("Give the first value.").decimal();
    BigDecimal to = axis.get("to").required("Give the last value.").decimal();
    BigDecimal step = axis.get("step").orElse(BigDecimal.ONE, Field::decimal);
    if (step.signum() == 0 || to.subtract(from).signum() == -step.signum()) {
      throw axis.get("step")
          .fault("Steps of " + step + " never lead from " + from + " to " + to + ".");
    }
    BigDecimal steps = to.subtract(from).divideToIntegralValue(step);
    requireFew(axis, steps.doubleValue() + 1);
    return IntStream.rangeClosed(0, steps.intValue())
        .mapToObj(i -> from.add(step.multiply(BigDecimal.valueOf(i))))
        .map(
            value ->
                new Point(
                    value.stripTrailingZeros().toPlainString(),
                    new Draft.Setting(Field.valueOf(value), axis)))
        .toList();
  }

  private static void requireFew(Field where, double designs) {
    if (designs > MOST_DESIGNS) {
      throw where.fault(
          "A study may have at most "
              + Figures.count(MOST_DESIGNS, "design")
              + ". Use fewer values or a larger step.");
    }
  }
}
