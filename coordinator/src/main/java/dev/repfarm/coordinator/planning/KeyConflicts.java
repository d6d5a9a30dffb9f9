package dev.repfarm.coordinator.planning;

import dev.repfarm.coordinator.study.BadInput;
import dev.repfarm.coordinator.study.Companion;
import dev.repfarm.coordinator.study.Controls;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.coordinator.study.Study;

/** Refuses keys that make sense singly but not together, so that none is silently ignored. */
final class KeyConflicts {
  private KeyConflicts() {}

  static void check(Study study) {
    if (study.select() != null && (study.precision() != null || study.replications() != null)) {
      throw BadInput.at(
          study.precision() != null ? "precision" : "replications",
          "'select' decides the number of replications itself. Remove one of the two keys.");
    }
    if (study.precision() != null && study.replications() != null) {
      throw BadInput.at(
          "precision",
          "it decides the number of replications, which 'replications' also states. Remove one of"
              + " the two keys.");
    }
    if (study.sampling().scheme() == null && study.sampling().group() != null) {
      throw BadInput.at(
          "sampling.group",
          "the pilot of 'auto' chooses the group too. Name a scheme, or leave the group out.");
    }
    checkControls(study);
  }

  static void checkControls(Study study) {
    Controls controls = study.controls();
    SteadyState steady = study.steadyState();
    // A companion that gives its null effects needs no known mean, and is no ordinary control.
    boolean external = steady != null && steady.nullEffects() == SteadyState.NullEffects.EXTERNAL;
    Companion companion = external ? null : study.companion();
    if (companion != null && companion.mean() == null) {
      throw BadInput.at(
          "companion.mean",
          "a companion serves as a control only if the mean of its output is known. State it.");
    }
    if (controls.use() == Controls.Choice.NONE) {
      if (companion != null) {
        throw BadInput.at(
            "companion",
            "it serves as a control, but 'controls' is none. Remove one of the two keys.");
      }
      if (!controls.names().isEmpty()
          || controls.coefficient() != null
          || controls.jackknife()
          || controls.quadratic()) {
        throw BadInput.at(
            "controls.use",
            "with none, the other keys under 'controls' would have no effect. Remove them, or use"
                + " all.");
      }
    }
    if (controls.coefficient() != null) {
      if (controls.jackknife()) {
        throw BadInput.at(
            "controls.jackknife",
            "it corrects estimated coefficients, and a fixed one needs no correction. Remove"
                + " 'jackknife' or 'coefficient'.");
      }
      if (controls.quadratic()) {
        throw BadInput.at(
            "controls.quadratic",
            "a control and its square cannot share one fixed coefficient. Remove 'quadratic' or"
                + " 'coefficient'.");
      }
      if (controls.use() == Controls.Choice.STEPWISE
          || controls.use() == Controls.Choice.MARGINAL) {
        throw BadInput.at(
            "controls.coefficient",
            controls.use().keyword()
                + " chooses controls by their estimated coefficients. List the controls under"
                + " 'names', or remove 'coefficient'.");
      }
    }
  }
}
