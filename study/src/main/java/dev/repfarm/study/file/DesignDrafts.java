package dev.repfarm.study.file;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.definition.ModelKeys;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.keys.DeclaredNames;
import dev.repfarm.study.keys.Field;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.text.Figures;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Crosses a study's {@code parameters}, {@code designs} and {@code grid}. */
public final class DesignDrafts {
  private static final String ONLY_DESIGN = "default";
  private static final int MOST_DESIGNS = 100_000;
  private static final int MOST_NAME = 200;

  private record Point(String label, DesignDraft.Setting setting) {}

  private DesignDrafts() {}

  static List<DesignDraft> read(Field study) {
    DesignDraft base = DesignDraft.of("", study.get(StudyKeys.PARAMETERS));
    List<DesignDraft> drafts = new ArrayList<>();
    study
        .get(StudyKeys.DESIGNS)
        .entries()
        .forEach(
            (name, design) -> {
              if (name.isBlank() || name.length() > MOST_NAME) {
                throw design.fault("A design's name needs from 1 to " + MOST_NAME + " characters.");
              }
              drafts.add(base.with(name, DesignDraft.of(name, design).settings()));
            });
    requireFew(study.get(StudyKeys.DESIGNS), drafts.size());
    if (drafts.isEmpty() && study.get(StudyKeys.GRID).entries().isEmpty()) {
      return List.of(base.with(ONLY_DESIGN, Map.of()));
    }
    return crossed(study, drafts.isEmpty() ? List.of(base) : drafts);
  }

  private static List<DesignDraft> crossed(Field study, List<DesignDraft> named) {
    List<DesignDraft> drafts = named;
    for (var axis : study.get(StudyKeys.GRID).entries().entrySet()) {
      String parameter = axis.getKey();
      for (Field design : study.get(StudyKeys.DESIGNS).entries().values()) {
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
    for (DesignDraft draft : drafts) {
      if (!names.add(draft.name())) {
        throw study
            .get(StudyKeys.GRID)
            .fault("The design '" + draft.name() + "' comes up twice. Remove the repeated value.");
      }
    }
    return drafts;
  }

  private static List<Point> points(Field axis) {
    if (axis.isMap()) {
      return range(ModelKeys.RANGE.check(axis));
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
                    new DesignDraft.Setting(item.value(), item)))
        .toList();
  }

  /**
   * Steps in decimal arithmetic, so that 4 to 6 by 0.2 ends on 6 and holds 4.6 exactly as typed.
   */
  private static List<Point> range(Field axis) {
    KeyTable.Given range = new KeyTable.Given(axis, DeclaredNames.ANY);
    BigDecimal from = range.get(ModelKeys.FROM);
    BigDecimal to = range.get(ModelKeys.TO);
    BigDecimal step = range.get(ModelKeys.STEP);
    if (step.signum() == 0 || to.subtract(from).signum() == -step.signum()) {
      throw axis.get(ModelKeys.STEP)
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
                    new DesignDraft.Setting(Field.valueOf(value), axis)))
        .toList();
  }

  private static void requireFew(Field where, double designs) {
    if (designs > MOST_DESIGNS) {
      throw where.fault(
          "A study may have at most %s. Use fewer values or a larger step."
              .formatted(Figures.count(MOST_DESIGNS, "design")));
    }
  }
}
