package dev.repfarm.study.sizing;

import dev.repfarm.study.definition.Precision;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.question.Planner;
import dev.repfarm.study.sample.Feed;

/** Plans a study that runs until its intervals are narrow enough. */
public record PrecisionPlanner(Study study, Precision goal) implements Planner {
  private static final long NOMINAL_COUNT = 1280;

  @Override
  public void check(boolean compared) {
    // With batch means or cycles, the count is of runs, and the goal decides their length.
    BadInput.refuseIf(
        study.replications() != null && !study.cutsRuns(),
        "replications",
        Planner.sizeDecidedBy("precision", "replications"));
    BadInput.refuseIf(
        goal.restsOnDifferences() && !compared,
        "precision.of",
        "This study reports no differences. Give it at least two designs and a 'compare' other than none, or set 'of' to outputs.");
  }

  @Override
  public long likelyCount(long spent) {
    return Math.min(NOMINAL_COUNT, study.limits().replications() - spent);
  }

  @Override
  public Procedure procedure(Feed feed, long spent) {
    long limit = study.limits().replications() - spent;
    BadInput.refuseIf(
        limit < feed.group(),
        "limits.replications",
        "It is less than one group of " + feed.group() + " replications. Raise it.");
    return new ToPrecision(study, goal, feed, limit);
  }
}
