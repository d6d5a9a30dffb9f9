package dev.repfarm.coordinator.steady;

import dev.repfarm.coordinator.estimation.Pairing;
import dev.repfarm.coordinator.study.BadInput;
import dev.repfarm.coordinator.study.Companion;
import dev.repfarm.coordinator.study.Precision;
import dev.repfarm.coordinator.study.Select;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.coordinator.study.Threshold;
import dev.repfarm.stats.regrouping.Regrouping;
import dev.repfarm.worker.task.Spelling;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The combinations of keys that no steady-state procedure can honour. */
final class Refusals {
  private Refusals() {}

  /** Throws {@link BadInput} for the first such combination in the study. */
  static void check(Study study, SteadyState steady) {
    checkMethod(steady);
    checkCompanion(study, steady);
    refuse(
        study.sampling().scheme() == null && study.sampling().group() != null,
        "sampling.group",
        "With 'auto', runs in steady state are independent and have no groups. Name a scheme, or leave the group out.");
    if (steady.method() != SteadyState.Method.REPLICATIONS) {
      String cure = " Remove it, or use the method replications.";
      refuse(
          Shape.sampling(study).group() > 1,
          "sampling",
          "Sampling schemes tie many short runs together, and do nothing for a few long ones."
              + cure);
      refuse(
          !study.quantiles().isEmpty(),
          "quantiles",
          "Quantiles are taken across replications, and this method has none." + cure);
      refuse(
          !study.probabilities().isEmpty(),
          "probabilities",
          "Probabilities are taken across replications, and this method has none." + cure);
    }
    Select select = study.select();
    if (select != null) {
      refuse(
          study.replications() != null,
          "replications",
          "'select' decides the number of runs itself. Remove 'replications'; to cap the work, set limits.replications.");
      refuse(
          study.precision() != null,
          "precision",
          "'select' decides the number of runs itself. Remove 'precision'.");
      refuse(
          steady.method() == SteadyState.Method.BATCH_MEANS
              && select.firstStage() < Regrouping.FEWEST,
          "select.first_stage",
          "A first stage of batch means needs at least "
              + Regrouping.FEWEST
              + " of them. Raise it.");
    }
    Pairing pairing = Pairing.of(study, study.commonRandomNumbers(), select == null ? -1 : 0);
    refuse(
        study.precision() != null
            && study.precision().of() == Precision.Target.DIFFERENCES
            && pairing.pairs().isEmpty(),
        "precision.of",
        "There are no differences to make precise. Give two designs or more, and let 'compare' report their differences.");
  }

  private static void checkMethod(SteadyState steady) {
    if (steady.method() != SteadyState.Method.BATCH_MEANS) {
      String problem =
          "This applies only to the method batch-means. Remove it, or set steady_state.method to batch-means.";
      refuse(steady.batches() != null, "steady_state.batches", problem);
      refuse(steady.interval() != SteadyState.Basis.BATCH_MEANS, "steady_state.interval", problem);
      refuse(
          steady.batchChoice() != SteadyState.BatchChoice.TESTS,
          "steady_state.batch_choice",
          problem);
    } else {
      refuse(
          steady.correction() != SteadyState.Correction.NONE,
          "steady_state.correction",
          "The corrections need independent cycles or runs. Remove it, or use the method regenerative or replications.");
      refuse(
          steady.batches() != null && steady.batchChoice() != SteadyState.BatchChoice.TESTS,
          "steady_state.batch_choice",
          "The number of batches is stated, so there is nothing to choose. Remove one of the two keys.");
    }
    if (steady.method() == SteadyState.Method.REGENERATIVE) {
      refuse(
          steady.warmup() != null && steady.warmup() > 0,
          "steady_state.warmup",
          "Cycles begin at the first regeneration point, and need no warm-up. Remove it.");
      refuse(
          steady.nullEffects() != SteadyState.NullEffects.NONE,
          "steady_state.null_effects",
          "Cycles are independent, so null effects say nothing of their mean. Remove it, or use another method.");
    }
  }

  private static void checkCompanion(Study study, SteadyState steady) {
    Companion companion = study.companion();
    boolean external = steady.nullEffects() == SteadyState.NullEffects.EXTERNAL;
    if (companion == null) {
      refuse(
          external,
          "steady_state.null_effects",
          "External null effects are those of a companion model. Add 'companion', with its model and output.");
      return;
    }
    refuse(
        steady.method() == SteadyState.Method.REGENERATIVE,
        "companion",
        "A companion's cycles do not line up with the model's. Remove it, or use another method.");
    refuse(
        study.select() != null,
        "companion",
        "A selection in steady state cannot use a companion. Remove one of the two keys.");
  }

  /** Refuses names that a program, which declares nothing beforehand, turns out not to give. */
  static void checkNames(Study study, Stage stage) {
    if (stage.samples.stream().allMatch(sample -> sample.skipped() == sample.runs())) {
      return;
    }
    Set<String> outputs = new LinkedHashSet<>();
    Set<String> controls = new LinkedHashSet<>(List.of(Shape.COMPANION));
    for (Sample sample : stage.samples) {
      outputs.addAll(sample.columns.outputs().keySet());
      controls.addAll(sample.columns.controls().keySet());
    }
    require("outputs", "output", study.outputs(), outputs);
    require("controls", "control", study.controls().names(), controls);
    require(
        "probabilities",
        "output",
        study.probabilities().stream().map(Threshold::output).toList(),
        outputs);
    if (study.precision() != null) {
      require("precision.outputs", "output", study.precision().outputs(), outputs);
    }
    if (study.select() != null) {
      require("select.output", "output", List.of(study.select().output()), outputs);
    }
    if (study.companion() != null) {
      require(
          "companion.output",
          "output",
          List.of(study.companion().output()),
          stage.companions.get(0).columns.outputs().keySet());
    }
  }

  private static void require(String key, String kind, List<String> names, Set<String> known) {
    for (String name : names) {
      if (!known.contains(name)) {
        throw BadInput.at(
            key, "The model gave no " + kind + " '" + name + "'. " + Spelling.suggest(name, known));
      }
    }
  }

  private static void refuse(boolean wrong, String key, String problem) {
    if (wrong) {
      throw BadInput.at(key, problem);
    }
  }
}
