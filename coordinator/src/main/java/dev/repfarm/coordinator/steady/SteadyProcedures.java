package dev.repfarm.coordinator.steady;

import dev.repfarm.coordinator.procedure.Evidence;
import dev.repfarm.coordinator.procedure.Findings;
import dev.repfarm.coordinator.procedure.Procedure;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.worker.task.Series;
import java.util.Objects;
import java.util.function.Function;

/**
 * The procedures for a model that does not end by itself. Every study given here has a {@code
 * steady_state}.
 */
public final class SteadyProcedures {
  private SteadyProcedures() {}

  /**
   * The procedure for a study.
   *
   * @param ordinary gives the selection procedure for a model that does end by itself
   * @throws BadInput if the study's keys cannot all be honoured
   */
  public static Procedure of(Study study, Function<Study, Procedure> ordinary) {
    SteadyState steady = Objects.requireNonNull(study.steadyState());
    Refusals.check(study, steady);
    return study.select() == null
        ? new SteadyEstimation(study, steady)
        : new SteadySelection(study, steady, ordinary);
  }

  /**
   * Batch means for one long run of each design, observed elsewhere. A design's replications are
   * consecutive pieces of its run, and the warm-up is in the units of the rows' spans.
   */
  public static Findings analyze(Study study, Evidence evidence, Series series) {
    return new SeriesAnalysis(study, Objects.requireNonNull(study.steadyState()), evidence, series)
        .findings();
  }
}
