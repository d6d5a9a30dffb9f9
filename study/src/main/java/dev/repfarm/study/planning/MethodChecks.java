package dev.repfarm.study.planning;

import dev.repfarm.protocol.task.CommandOptions;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Sampling.Scheme;
import dev.repfarm.study.definition.Companion;
import dev.repfarm.study.definition.Controls;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.faults.BadInput;

/**
 * Refuses ways to remove variance that make sense singly but not together, so that none is ignored.
 */
final class MethodChecks {
  private MethodChecks() {}

  static void check(Study study) {
    Scheme scheme = study.sampling().scheme();
    BadInput.refuseIf(
        study.model().bare() instanceof ModelSource.CommandLine && scheme != Scheme.INDEPENDENT,
        "sampling",
        "This sampling has to control the uniforms that the model draws, and a command takes only a seed. Use 'independent', or write the model as a process.");
    BadInput.refuseIf(
        study.model().isProgram() && study.find(StudyKeys.CURVES) != null,
        "curves",
        "A function, process or command gives a curve itself, as a list of numbers or a map from time to number. Remove this key.");
    requireSeeds(study);
    Controls controls = study.controls();
    SteadyState steady = study.steadyState();
    // A companion that gives its null effects needs no known mean, and is no ordinary control.
    boolean external = steady != null && steady.nullEffects() == SteadyState.NullEffects.EXTERNAL;
    Companion companion = external ? null : study.companion();
    BadInput.refuseIf(
        companion != null && companion.mean() == null,
        "companion.mean",
        "A companion serves as a control only if the mean of its output is known. State it.");
    if (controls.use() == Controls.Choice.NONE) {
      BadInput.refuseIf(
          companion != null,
          "companion",
          "It serves as a control, but 'controls' is none. Remove one of the two keys.");
      BadInput.refuseIf(
          !controls.equals(Controls.NONE),
          "controls.use",
          "With none, the other keys under 'controls' would have no effect. Remove them, or use all.");
    }
    if (controls.coefficient() != null) {
      BadInput.refuseIf(
          controls.jackknife(),
          "controls.jackknife",
          "It corrects estimated coefficients, and a fixed one needs no correction. Remove 'jackknife' or 'coefficient'.");
      BadInput.refuseIf(
          controls.quadratic(),
          "controls.quadratic",
          "A control and its square cannot share one fixed coefficient. Remove 'quadratic' or 'coefficient'.");
      BadInput.refuseIf(
          controls.use() == Controls.Choice.STEPWISE || controls.use() == Controls.Choice.MARGINAL,
          "controls.coefficient",
          controls.use().keyword()
              + " chooses controls by their estimated coefficients. List the controls under 'names', or remove 'coefficient'.");
    }
  }

  private static void requireSeeds(Study study) {
    CommandOptions options =
        study.model().bare() instanceof ModelSource.CommandLine command ? command.options() : null;
    CommandOptions.SeedRange seeds = options == null ? null : options.seeds();
    Long replications = study.replications();
    if (seeds != null && replications != null) {
      int sharers = study.get(StudyKeys.COMMON_RANDOM_NUMBERS) ? 1 : study.mostDesigns();
      BadInput.refuseIf(
          replications > seeds.count() / sharers, "replications", seeds.exhausted(sharers));
    }
  }
}
