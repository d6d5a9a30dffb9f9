package dev.repfarm.study.steady;

import dev.repfarm.study.batching.LongRunFits;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.inference.RareInputs;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.sample.Exposure;
import dev.repfarm.study.sample.RunCost;
import dev.repfarm.study.text.Figures;

/** Holds long runs against what their inputs say can happen: a breakdown, a part that wears out. */
public final class SlowInputs {
  /** After so many events, an input that was not drawn is taken to be unused, unless one is due. */
  private static final double PATIENCE = 100_000;

  /** A pilot may spend this share of the time that is left on waiting for an input. */
  private static final double AFFORDABLE = 0.02;

  private SlowInputs() {}

  /**
   * Whether a design's pilot runs should be longer.
   *
   * @param timeLeft the simulated time that the limits leave
   */
  static boolean holdUp(Exposure exposure, RunCost cost, double timeLeft) {
    double length = cost.time() / (double) cost.runs();
    double affordable = AFFORDABLE * timeLeft / cost.time();
    for (Exposure.Lack lack : exposure.lacks(Exposure.PLENTY)) {
      // One draw in each run may only have set it up.
      boolean silent = lack.kind() != Exposure.Kind.RARE_VALUES && lack.seen() <= cost.runs();
      boolean awaited = exposure.pending() > length / 4 && exposure.pending() / length < affordable;
      if (silent
          ? awaited || cost.events() < PATIENCE
          : lack.growthFor(RareInputs.WANTED) < affordable) {
        return true;
      }
    }
    return false;
  }

  /** Has the analysis tell of the input of which its runs have met least, if that is too little. */
  public static void examine(Study study, Stage stage, Evidence evidence, LongRunFits analysis) {
    boolean stated = study.get(StudyKeys.STEADY_STATE).length() != null;
    Warning worst = null;
    double most = 0;
    for (int d = 0; d < stage.samples.size(); d++) {
      RunCost cost = stage.samples.get(d).cost();
      Exposure exposure = new Exposure().readTo(evidence, stage.series, d, cost.runs());
      for (Exposure.Lack lack : exposure.lacks(RareInputs.WANTED)) {
        double growth =
            lack.expected() > 0
                ? lack.growthFor(Exposure.PLENTY)
                : Math.max(
                    exposure.pending() > stage.shape.length()
                        ? RareInputs.WANTED * exposure.pending() / stage.shape.length()
                        : 0,
                    stated ? PATIENCE / cost.events() : 0);
        if (growth > Math.max(1, most) && Double.isFinite(growth)) {
          most = growth;
          String cure =
              stated
                  ? "Leave steady_state.length out, or raise it to about %s."
                      .formatted(Figures.number(Rounding.up(growth * stage.shape.length())))
                  : "About %s times as much simulation would do; see that the limits allow that."
                      .formatted(Figures.number(Rounding.up(growth)));
          worst =
              RareInputs.warning(study, d, lack, "In " + Figures.count(cost.runs(), "run"), cure);
        }
      }
    }
    if (worst != null) {
      analysis.caution(worst);
    }
  }
}
