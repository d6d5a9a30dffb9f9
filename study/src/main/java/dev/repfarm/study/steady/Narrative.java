package dev.repfarm.study.steady;

import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.stats.regrouping.Batching;
import dev.repfarm.study.batching.CellFit;
import dev.repfarm.study.batching.LongRunFits;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.inference.Cautions;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Says what was done with the main sample, a sentence for each step. */
public final class Narrative {
  private static final int MOST_BATCHINGS = 12;

  private Narrative() {}

  /** What a series consists of. */
  public static String plan(RunShape shape, long runs) {
    String each = Figures.count(runs, "run") + " of length " + Figures.number(shape.length());
    return shape.horizon() instanceof Horizon.Cycles cycles
        ? each
            + ", each from its first regeneration point, in blocks of "
            + Figures.count(cycles.cyclesPerRow(), "cycle")
        : each
            + ", each less a warm-up of "
            + Figures.number(shape.warmup())
            + (shape.jitter() > 0
                ? " and lengthened by a random further warm-up of up to "
                    + Figures.number(shape.jitter())
                : "");
  }

  /** The tests, and the choices of batches and controls. */
  static List<String> of(Study study, SteadyState steady, LongRunFits analysis) {
    List<String> steps = new ArrayList<>();
    long tested = analysis.allCells().filter(fit -> fit.bias() != null).count();
    long failed = analysis.allCells().filter(fit -> fit.isBiased(steady.testLevel())).count();
    if (tested > 0) {
      steps.add(
          "Schruben's test for what is left of the transient passed for %s of %s at the %s level."
              .formatted(
                  tested - failed,
                  Figures.count(tested, "estimate"),
                  Figures.percent(steady.testLevel())));
    } else if (steady.method() == SteadyState.Method.REPLICATIONS
        && analysis.allCells().anyMatch(fit -> !fit.output().sample.showsCourse())) {
      steps.add("The warm-up was not tested, since the model does not cut its runs into batches.");
    }
    List<String> batchings = new ArrayList<>();
    for (int d = 0; d < analysis.cells().size() && batchings.size() < MOST_BATCHINGS; d++) {
      for (CellFit fit : analysis.cells().get(d).values()) {
        if (!fit.batching().trials().isEmpty()) {
          batchings.add(batching(Cautions.place(study, d, fit.output().name), fit));
        }
      }
    }
    batchings.stream().limit(MOST_BATCHINGS).forEach(steps::add);
    return steps;
  }

  private static String batching(String place, CellFit fit) {
    Batching batching = fit.batching();
    String failures =
        batching.trials().stream()
            .filter(trial -> !trial.passed())
            .map(trial -> trial.test() + " at " + trial.batches())
            .collect(Collectors.joining(", "));
    List<String> controls = fit.controlled().controls();
    return "For %s, %s; the interval uses %s batches%s."
        .formatted(
            place,
            failures.isEmpty() ? "every test passed" : "these tests failed: " + failures,
            batching.count(),
            controls.isEmpty() ? "" : " and the controls " + String.join(", ", controls));
  }
}
