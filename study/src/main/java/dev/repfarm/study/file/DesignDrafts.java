package dev.repfarm.study.file;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.keys.DeclaredNames;
import dev.repfarm.study.keys.Field;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.ModelKeys;
import dev.repfarm.study.text.Figures;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Crosses a study's {@code parameters}, {@code designs} and {@code grid}. */
public final class DesignDrafts {
  private static final String ONLY_DESIGN = "default";
  private static final int MOST_DESIGNS = 100_000;

  /** Of all the designs' names and parameters, as JSON. */
  private static final int MOST_CHARACTERS = 16_000_000;

  private static final int MOST_NAME = 200;
  private static final Pattern FILE_NAME = Pattern.compile(".*\\.\\p{Alpha}+");

  private record Point(String label, DesignDraft.Setting setting) {}

  private DesignDrafts() {}

  /** The function gives the content of a file that the study names. */
  static List<DesignDraft> read(Field study, Function<Field, byte[]> files) {
    DesignDraft base = DesignDraft.of("", study.get(StudyKeys.PARAMETERS));
    List<DesignDraft> listed = listed(study.get(StudyKeys.DESIGNS), files);
    for (DesignDraft design : listed) {
      for (String parameter : study.get(StudyKeys.GRID).entries().keySet()) {
        DesignDraft.Setting setting = design.settings().get(parameter);
        if (setting != null) {
          throw setting
              .field()
              .fault("The grid also sets '" + parameter + "'. Set it in one place.");
        }
      }
    }
    requireShort(study.get(StudyKeys.DESIGNS), (double) base.characters() * listed.size());
    List<DesignDraft> drafts =
        listed.stream().map(design -> base.with(design.name(), design.settings())).toList();
    requireFew(study.get(StudyKeys.DESIGNS), drafts.size());
    if (drafts.isEmpty() && study.get(StudyKeys.GRID).entries().isEmpty()) {
      return List.of(base.with(ONLY_DESIGN, Map.of()));
    }
    return crossed(study, drafts.isEmpty() ? List.of(base) : drafts);
  }

  private static List<DesignDraft> listed(Field designs, Function<Field, byte[]> files) {
    if (designs.given()
        && !designs.isMap()
        && !designs.isList()
        && FILE_NAME.matcher(designs.text()).matches()) {
      return DesignTable.read(designs, files.apply(designs), MOST_DESIGNS);
    }
    List<DesignDraft> drafts = new ArrayList<>();
    designs
        .entries()
        .forEach(
            (name, design) -> {
              requireName(design, name);
              drafts.add(DesignDraft.of(name, design));
            });
    return drafts;
  }

  static void requireName(Field where, String name) {
    if (name.isBlank() || name.length() > MOST_NAME) {
      throw where.fault("A design's name needs from 1 to " + MOST_NAME + " characters.");
    }
  }

  /** A value as it stands in a design's name. */
  static String label(Field value) {
    return value.isList() || value.isMap() ? Json.write(value.value()) : value.text();
  }

  private static List<DesignDraft> crossed(Field study, List<DesignDraft> named) {
    List<DesignDraft> drafts = named;
    for (var axis : study.get(StudyKeys.GRID).entries().entrySet()) {
      String parameter = axis.getKey();
      List<Point> points = points(axis.getValue());
      requireFew(axis.getValue(), (double) drafts.size() * points.size());
      requireShort(
          axis.getValue(),
          (double) drafts.stream().mapToLong(DesignDraft::characters).sum() * points.size()
              + (double) points.stream().mapToLong(point -> point.label().length()).sum()
                  * drafts.size());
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
        .map(item -> new Point(label(item), new DesignDraft.Setting(item.value(), item)))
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

  static void requireShort(Field where, double characters) {
    if (characters > MOST_CHARACTERS) {
      throw where.fault(
          "Written out for every design, the parameters come to more than %s MB, which is the most that a study may have. Use fewer designs, or put long lists in one of the model's files."
              .formatted(MOST_CHARACTERS / 1_000_000));
    }
  }
}
