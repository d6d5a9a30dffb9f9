package dev.repfarm.coordinator.studyfile;

import dev.repfarm.coordinator.study.Compare;
import dev.repfarm.coordinator.study.Design;
import dev.repfarm.coordinator.study.Goal;
import dev.repfarm.coordinator.study.Joint;
import dev.repfarm.coordinator.study.Precision;
import dev.repfarm.coordinator.study.Select;
import dev.repfarm.coordinator.study.Threshold;
import dev.repfarm.worker.task.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the keys that say what a study wants to know. */
final class QuestionKeys {
  private static final int MOST_FIRST_STAGE = 1_000_000;

  private QuestionKeys() {}

  static Precision precision(Field precision, BoundModel model) {
    if (!precision.isMap()
        || precision.only(Keys.PRECISION).get("relative").given()
            == precision.get("absolute").given()) {
      throw precision.fault("Give one half-width, as in {relative: 0.01} or {absolute: 0.5}.");
    }
    boolean relative = precision.get("relative").given();
    double halfWidth =
        relative
            ? precision
                .get("relative")
                .number(value -> value > 0 && value < 1, "between 0 and 1, as in 0.01 or 1%")
            : precision.get("absolute").positive();
    Precision.Target of = precision.get("of").keyword(Precision.Target.OUTPUTS);
    if (of == Precision.Target.DIFFERENCES && model.designs().size() < 2) {
      throw precision.get("of").fault("Differences need at least two designs.");
    }
    return new Precision(halfWidth, relative, of, model.outputs(precision.get("outputs")));
  }

  static Select select(Field select, BoundModel model) {
    select.only(Keys.SELECT);
    Select read =
        new Select(
            model.output(select.get("output").required("Name the output to choose by.")),
            select.get("goal").required("Say which is better: min or max.").keyword(Goal.MIN),
            select
                .get("delta")
                .required("Give the smallest difference that matters, in the output's units.")
                .positive(),
            select.get("probability").orElse(0.95, QuestionKeys::assurance),
            select.get("first_stage").orElse(20, field -> (int) field.whole(10, MOST_FIRST_STAGE)),
            select.get("procedure").keyword(Select.Method.CLARK_YANG));
    if (model.designs().size() < 2) {
      throw select.fault("There is only one design to pick from. Add 'designs' or a 'grid'.");
    }
    return read;
  }

  /**
   * A confidence or a probability. One under a half is nearly always a significance level given by
   * mistake.
   */
  static double assurance(Field field) {
    return field.number(
        value -> value >= 0.5 && value < 1, "at least 0.5 and under 1, as in 0.95 or 95%");
  }

  static Compare compare(Field compare, BoundModel model) {
    Field baseline = compare.only(Keys.COMPARE).get("baseline");
    List<String> names = model.designs().stream().map(Design::name).toList();
    if (baseline.given() && !names.contains(baseline.text())) {
      throw baseline.fault(
          "There is no design '"
              + baseline.text()
              + "'. "
              + Spelling.suggest(baseline.text(), names));
    }
    return new Compare(
        compare.get("with").keyword(baseline.given() ? Compare.With.BASELINE : Compare.With.AUTO),
        baseline.orNull(Field::text),
        compare.get("together").orElse(false, Field::flag),
        compare.get("pooled").orElse(false, Field::flag));
  }

  static Joint joint(Field joint, BoundModel model) {
    Map<String, Map<String, Double>> combinations = new LinkedHashMap<>();
    joint
        .only(Keys.JOINT)
        .get("combinations")
        .entries()
        .forEach(
            (name, combination) -> {
              Map<String, Double> weights = new LinkedHashMap<>();
              combination
                  .required("Give each output's weight, as in {wait: 1, idle: 0.5}.")
                  .entries()
                  .forEach(
                      (output, weight) ->
                          weights.put(model.output(weight, output), weight.number()));
              combinations.put(name, weights);
            });
    return new Joint(joint.get("method").keyword(Joint.Method.AUTO), combinations);
  }

  static Threshold threshold(Field probability, BoundModel model) {
    boolean above = probability.only(Keys.PROBABILITY).get("above").given();
    if (above == probability.get("below").given()) {
      throw probability.fault("Give either above or below, as in {output: wait, above: 10}.");
    }
    return new Threshold(
        model.output(probability.get("output").required("Name the output.")),
        above,
        probability.get(above ? "above" : "below").number());
  }
}
