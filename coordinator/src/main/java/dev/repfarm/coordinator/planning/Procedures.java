package dev.repfarm.coordinator.planning;

import dev.repfarm.coordinator.estimation.Estimator;
import dev.repfarm.coordinator.procedure.Evidence;
import dev.repfarm.coordinator.procedure.Findings;
import dev.repfarm.coordinator.procedure.Procedure;
import dev.repfarm.coordinator.sample.Feed;
import dev.repfarm.coordinator.sample.Schemes;
import dev.repfarm.coordinator.selection.GivenFirstStage;
import dev.repfarm.coordinator.selection.Selecting;
import dev.repfarm.coordinator.sizing.FixedSize;
import dev.repfarm.coordinator.sizing.SamplingPilot;
import dev.repfarm.coordinator.sizing.ToPrecision;
import dev.repfarm.coordinator.steady.SteadyProcedures;
import dev.repfarm.coordinator.study.BadInput;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.worker.task.Sampling;
import dev.repfarm.worker.task.Sampling.Scheme;
import dev.repfarm.worker.task.Series;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the procedure that does what a study asks. */
public final class Procedures {
  /**
   * Stratified groups are sized as for so many replications, where a procedure decides the count.
   */
  private static final long NOMINAL_FOR_PRECISION = 1280;

  private static final long NOMINAL_FOR_SELECTION = 320;

  private Procedures() {}

  /**
   * A fresh procedure for the study.
   *
   * @throws BadInput if its keys cannot all be honoured
   */
  public static Procedure of(Study study) {
    if (study.steadyState() != null) {
      KeyConflicts.checkControls(study);
      return SteadyProcedures.of(study, Procedures::of);
    }
    KeyConflicts.check(study);
    Scheme scheme = study.sampling().scheme();
    return scheme != null
        ? with(study, scheme, 0)
        : new SamplingPilot(
            study, statedCount(study), (chosen, spent) -> with(study, chosen, spent));
  }

  /**
   * The findings from all that the evidence holds of a series that was observed elsewhere. Designs
   * may have unequal counts, and are paired by replication number if the series is common.
   */
  public static Findings analyze(Study study, Evidence evidence, Series series) {
    KeyConflicts.checkControls(study);
    if (study.steadyState() != null) {
      return SteadyProcedures.analyze(study, evidence, series);
    }
    Feed feed = new Feed(study, series);
    long[] all = new long[study.designs().size()];
    Arrays.fill(all, Long.MAX_VALUE);
    long[] counts = feed.observed(evidence, all);
    Findings findings =
        study.select() == null
            ? new Estimator(study, feed).findings(evidence, counts, -1)
            : GivenFirstStage.findings(study, feed, evidence, counts);
    return findings.withSampling(null);
  }

  /**
   * The series of this name in a study of a model that ends by itself. {@code main} stands for the
   * main sample whatever its full name, unless a pilot chooses its sampling.
   */
  public static Optional<Series> series(Study study, String name) {
    Scheme scheme = study.sampling().scheme();
    return study.steadyState() != null
        ? Optional.empty()
        : Schemes.named(study, name, scheme == null ? null : sampling(study, scheme, 0));
  }

  private static Procedure with(Study study, Scheme scheme, long spent) {
    Sampling sampling = sampling(study, scheme, spent);
    Feed feed = new Feed(study, Schemes.main(study, sampling));
    Long count = statedCount(study);
    if (count != null) {
      long left = count - spent;
      return new FixedSize(study, feed, spent == 0 ? left : left - left % sampling.group());
    }
    long limit = study.limits().replications() - spent;
    if (study.select() != null) {
      return new Selecting(study, feed, limit);
    }
    if (limit < sampling.group()) {
      throw BadInput.at(
          "limits.replications",
          "it is less than one group of " + sampling.group() + " replications. Raise it.");
    }
    return new ToPrecision(study, feed, limit);
  }

  private static Sampling sampling(Study study, Scheme scheme, long spent) {
    Long count = statedCount(study);
    long nominal = study.select() != null ? NOMINAL_FOR_SELECTION : NOMINAL_FOR_PRECISION;
    return Schemes.sized(
        study,
        scheme,
        (count != null ? count : Math.min(nominal + spent, study.limits().replications())) - spent);
  }

  /** The replications of each design, or null where a procedure decides them. */
  private static @Nullable Long statedCount(Study study) {
    if (study.select() != null || study.precision() != null) {
      return null;
    }
    return Objects.requireNonNullElse(study.replications(), Study.DEFAULT_REPLICATIONS);
  }
}
