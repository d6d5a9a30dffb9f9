package dev.repfarm.study.planning;

import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Sampling.Scheme;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.constraints.ConstrainedPlanner;
import dev.repfarm.study.definition.FixedSize;
import dev.repfarm.study.definition.Precision;
import dev.repfarm.study.definition.Question;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.inference.Pairing;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.question.Planner;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.sample.Schemes;
import dev.repfarm.study.search.ToFinalists;
import dev.repfarm.study.selection.SelectionPlanner;
import dev.repfarm.study.sizing.FixedSizePlanner;
import dev.repfarm.study.sizing.PrecisionPlanner;
import dev.repfarm.study.steady.SeriesAnalysis;
import dev.repfarm.study.steady.SteadyChecks;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Finds the procedure that does what a study asks. */
public final class Procedures {
  private Procedures() {}

  /**
   * A fresh procedure for the study, which starts from the designs that the user listed.
   *
   * @throws BadInput if its keys cannot all be honoured
   */
  public static Procedure of(Study grown) {
    Study study = grown.withAdded(List.of());
    if (study.find(StudyKeys.SEARCH) != null) {
      return new ToFinalists(study, Procedures::of);
    }
    boolean steady = study.steadyState() != null;
    boolean paired =
        study.get(StudyKeys.COMMON_RANDOM_NUMBERS)
            && (steady || !study.question().needsIndependentDesigns());
    Planner planner = checked(study, paired);
    if (steady) {
      SteadyChecks.check(study, study.get(StudyKeys.STEADY_STATE));
      return planner.steadyStateProcedure(Procedures::of);
    }
    SamplingPilot.Sequel main =
        (scheme, spent) -> {
          Sampling sampling = Schemes.sized(study, scheme, planner.likelyCount(spent));
          return planner.procedure(new Feed(study, Schemes.main(study, sampling)), spent);
        };
    Scheme scheme = study.sampling().scheme();
    return scheme != null || planner.decidesOnPilots()
        ? main.after(Objects.requireNonNullElse(scheme, Scheme.INDEPENDENT), 0)
        : new SamplingPilot(study, main);
  }

  /**
   * The findings from all that the evidence holds of a series that was observed elsewhere. Designs
   * may have unequal counts, and are paired by replication number if the series is common.
   */
  public static Findings analyze(Study study, Evidence evidence, Series series) {
    Planner planner = checked(study, series.common());
    if (study.steadyState() != null) {
      return new SeriesAnalysis(study, evidence, series).findings().withoutSampling();
    }
    Feed feed = new Feed(study, series);
    long[] all = new long[study.designs().size()];
    Arrays.fill(all, Long.MAX_VALUE);
    return planner.fromGiven(feed, evidence, feed.observed(evidence, all)).withoutSampling();
  }

  private static Planner checked(Study study, boolean paired) {
    Planner planner =
        study
            .question()
            .match(
                new Question.Cases<Planner>() {
                  @Override
                  public Planner fixedSize(FixedSize size) {
                    return new FixedSizePlanner(study, size);
                  }

                  @Override
                  public Planner precision(Precision goal) {
                    return new PrecisionPlanner(study, goal);
                  }

                  @Override
                  public Planner select(Select select) {
                    return ConstrainedPlanner.isFor(study, select)
                        ? new ConstrainedPlanner(study, select)
                        : new SelectionPlanner(study, select);
                  }
                });
    MethodChecks.check(study);
    planner.check(Pairing.check(study, paired));
    return planner;
  }
}
