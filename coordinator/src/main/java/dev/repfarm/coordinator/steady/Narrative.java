package dev.repfarm.coordinator.steady;

import dev.repfarm.coordinator.result.Figures;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.stats.regrouping.Batching;
import dev.repfarm.worker.task.Horizon;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Says what was done with the main sample, a sentence for each step. */
final class Narrative {
  private static final int MOST_BATCHINGS = 12;

  private Narrative() {}

  /** What a series consists of. */
  static String plan(Shape shape, long runs) {
    String each = Figures.count(runs, "run") + " of length " + Figures.number(shape.length());
    return shape.horizon() instanceof Horizon.Cycles cycles
        ? each
            + ", each from its first regeneration point, in blocks of "
            + Figures.count(cycles.cyclesPerRow(), "cycle")
        : each + ", each less a warm-up of " + Figures.number(shape.warmup());
  }

  /** The tests, and the choices of batches and controls. */
  static List<String> of(Study study, SteadyState steady, Analysis analysis) {
    List<String> steps = new ArrayList<>();
    long tested = analysis.allFits().filter(fit -> fit.bias() != null).count();
    long failed =
        analysis
            .allFits()
            .filter(fit -> fit.bias() != null && fit.bias().shows(steady.testLevel()))
            .count();
    if (tested > 0) {
      steps.add(
          "Schruben's test for what is left of the transient passed for "
              + (tested - failed)
              + " of "
              + Figures.count(tested, "estimate")
              + " at the "
              + Figures.percent(steady.testLevel())
              + " level.");
    } else if (steady.method() == SteadyState.Method.REPLICATIONS
        && analysis.allFits().anyMatch(fit -> !fit.output().sample.showsCourse())) {
      steps.add("The warm-up was not tested, since the model does not cut its runs into batches.");
    }
    List<String> batchings = new ArrayList<>();
    for (int d = 0; d < analysis.fits.size() && batchings.size() < MOST_BATCHINGS; d++) {
      for (Fit fit : analysis.fits.get(d).values()) {
        if (!fit.batching().trials().isEmpty()) {
          batchings.add(batching(Cautions.place(study, d, fit.output().name), fit));
        }
      }
    }
    batchings.stream().limit(MOST_BATCHINGS).forEach(steps::add);
    return steps;
  }

  private static String batching(String place, Fit fit) {
    Batching batching = fit.batching();
    String failures =
        batching.trials().stream()
            .filter(trial -> !trial.passed())
            .map(trial -> trial.test() + " at " + trial.batches())
            .collect(Collectors.joining(", "));
    List<String> controls = fit.controlled().controls();
    return "For "
        + place
        + ", "
        + (failures.isEmpty() ? "every test passed" : "these tests failed: " + failures)
        + "; the interval uses "
        + batching.count()
        + " batches"
        + (controls.isEmpty() ? "" : " and the controls " + String.join(", ", controls))
        + ".";
  }
}
