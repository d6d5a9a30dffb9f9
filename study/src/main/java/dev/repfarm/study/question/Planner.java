package dev.repfarm.study.question;

import dev.repfarm.study.definition.Study;
import dev.repfarm.study.inference.RunningEstimates;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.steady.SteadyEstimation;
import java.util.function.Function;

/** How one kind of question is checked and answered, for one study. */
public interface Planner {
  Study study();

  /**
   * Refuses a study that cannot answer it.
   *
   * @param compared whether the study reports any differences between designs
   */
  default void check(boolean compared) {}

  /** About how many replications of each design will follow a pilot, for sizing sampling groups. */
  long likelyCount(long spent);

  /**
   * For a model that ends by itself, once a pilot has spent so many replications of each design.
   */
  Procedure procedure(Feed feed, long spent);

  /**
   * For steady state. It may lead the procedure that {@code ending} gives for a model that ends.
   */
  default Procedure steadyStateProcedure(Function<Study, Procedure> ending) {
    return new SteadyEstimation(study());
  }

  /** The findings from so many replications of each design, which were made elsewhere. */
  default Findings fromGiven(Feed feed, Evidence evidence, long[] counts) {
    return new RunningEstimates(study(), feed).findings(evidence, counts, -1);
  }

  /** The words that refuse a second way to decide how much to run. */
  static String sizeDecidedBy(String key, String other) {
    return "'%s' decides the number of replications itself. Remove '%s'; to cap the work, set limits.replications."
        .formatted(key, other);
  }

  /**
   * Whether its procedure runs pilots only where it finds that they pay, so that none is run
   * beforehand.
   */
  default boolean decidesOnPilots() {
    return false;
  }
}
