package dev.repfarm.coordinator.steady;

import dev.repfarm.coordinator.procedure.Evidence;
import dev.repfarm.coordinator.procedure.Findings;
import dev.repfarm.coordinator.procedure.Procedure;
import dev.repfarm.coordinator.study.Limits;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.worker.task.Series;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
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

  /**
   * The series that has this name in the study's results. Plain {@code main} is known only where
   * the study states both its length and its warm-up.
   *
   * @param ordinary gives the named series of a selection for a model that ends by itself
   */
  public static Optional<Series> series(
      Study study, String name, BiFunction<Study, String, Optional<Series>> ordinary) {
    SteadyState steady = Objects.requireNonNull(study.steadyState());
    Optional<Shape> shape =
        Shape.isStated(steady)
            ? Optional.of(
                Shape.timed(
                    steady,
                    Objects.requireNonNull(steady.length()),
                    Objects.requireNonNull(steady.warmup()),
                    Sizing.rows(study, steady),
                    0))
            : Shape.parse(steady, name);
    String label = Shape.label(name);
    return shape
        .flatMap(
            found -> {
              if (label.equals(Shape.PILOT) || label.equals(Shape.PROBE)) {
                return Optional.of(found.pilot(study));
              }
              if (study.select() != null) {
                return ordinary
                    .apply(SteadySelection.plain(study, Limits.DEFAULT.replications()), label)
                    .map(planned -> found.applyTo(study, planned));
              }
              return Optional.of(
                  found.main(study, label.equals(Shape.COMPANION) && study.companion() != null));
            })
        .filter(series -> series.name().equals(name));
  }
}
