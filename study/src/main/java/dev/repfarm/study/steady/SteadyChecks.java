package dev.repfarm.study.steady;

import dev.repfarm.study.definition.Companion;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.definition.Threshold;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.sample.LongRuns;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The combinations of keys that no steady-state procedure can honour. */
public final class SteadyChecks {
  private SteadyChecks() {}

  /** Throws {@link BadInput} for the first such combination in the study. */
  public static void check(Study study, SteadyState steady) {
    checkMethod(steady);
    checkCompanion(study, steady);

    if (steady.method() != SteadyState.Method.REPLICATIONS) {
      String cure = " Remove it, or use the method replications.";
      BadInput.refuseIf(
          RunShape.sampling(study).group() > 1,
          "sampling",
          "Sampling schemes tie many short runs together, and do nothing for a few long ones."
              + cure);
      BadInput.refuseIf(
          !study.get(StudyKeys.QUANTILES).isEmpty(),
          "quantiles",
          "Quantiles are taken across replications, and this method has none." + cure);
      BadInput.refuseIf(
          !study.thresholds().isEmpty(),
          study.get(StudyKeys.PROBABILITIES).isEmpty() ? "select.subject_to" : "probabilities",
          "Probabilities are taken across replications, and this method has none." + cure);
    }
  }

  private static void checkMethod(SteadyState steady) {
    if (steady.method() != SteadyState.Method.BATCH_MEANS) {
      String problem =
          "This applies only to the method batch-means. Remove it, or set steady_state.method to batch-means.";
      BadInput.refuseIf(steady.batches() != null, "steady_state.batches", problem);
      BadInput.refuseIf(
          steady.interval() != SteadyState.Basis.BATCH_MEANS, "steady_state.interval", problem);
      BadInput.refuseIf(
          steady.batchChoice() != SteadyState.BatchChoice.TESTS,
          "steady_state.batch_choice",
          problem);
    } else {
      BadInput.refuseIf(
          steady.correction() != SteadyState.Correction.NONE,
          "steady_state.correction",
          "The corrections need independent cycles or runs. Remove it, or use the method regenerative or replications.");
      BadInput.refuseIf(
          steady.batches() != null && steady.batchChoice() != SteadyState.BatchChoice.TESTS,
          "steady_state.batch_choice",
          "The number of batches is stated, so there is nothing to choose. Remove one of the two keys.");
    }
    if (steady.method() == SteadyState.Method.REGENERATIVE) {
      BadInput.refuseIf(
          steady.warmup() != null && steady.warmup() > 0,
          "steady_state.warmup",
          "Cycles begin at the first regeneration point, and need no warm-up. Remove it.");
      BadInput.refuseIf(
          steady.nullEffects() != SteadyState.NullEffects.NONE,
          "steady_state.null_effects",
          "Cycles are independent, so null effects say nothing of their mean. Remove it, or use another method.");
    }
  }

  private static void checkCompanion(Study study, SteadyState steady) {
    Companion companion = study.companion();
    boolean external = steady.nullEffects() == SteadyState.NullEffects.EXTERNAL;
    if (companion == null) {
      BadInput.refuseIf(
          external,
          "steady_state.null_effects",
          "External null effects are those of a companion model. Add 'companion', with its model and output.");
      return;
    }
    BadInput.refuseIf(
        steady.method() == SteadyState.Method.REGENERATIVE,
        "companion",
        "A companion's cycles do not line up with the model's. Remove it, or use another method.");
    BadInput.refuseIf(
        study.question().picksBest(),
        "companion",
        "A selection in steady state cannot use a companion. Remove one of the two keys.");
  }

  /** Refuses names that a program, which declares nothing beforehand, turns out not to give. */
  public static void checkNames(Study study, Stage stage) {
    if (stage.samples.stream().allMatch(sample -> sample.skipped() == sample.runs())) {
      return;
    }
    Set<String> outputs = new LinkedHashSet<>();
    Set<String> controls = new LinkedHashSet<>(List.of(Companion.CONTROL));
    for (LongRuns sample : stage.samples) {
      outputs.addAll(sample.columns.outputs().keySet());
      controls.addAll(sample.columns.controls().keySet());
    }
    study.requireSources(outputs);
    BadInput.requireGiven("outputs", "output", study.outputs(), outputs);
    BadInput.requireGiven("controls", "control", study.controls().names(), controls);
    List<Threshold> chances = study.get(StudyKeys.PROBABILITIES);
    BadInput.requireGiven(
        "probabilities", "output", chances.stream().map(Threshold::output).toList(), outputs);
    study
        .question()
        .namedOutputs()
        .forEach((key, names) -> BadInput.requireGiven(key, "output", names, outputs));
    if (study.companion() != null) {
      BadInput.requireGiven(
          "companion.output",
          "output",
          List.of(study.companion().output()),
          stage.companions.get(0).columns.outputs().keySet());
    }
  }
}
