package dev.repfarm.study.steady;

import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds one length and warm-up for all the runs of a search, from pilots of a few of its designs.
 */
public final class OneHorizon {
  private final Study study;
  private final Budget budget;
  private final Preparation preparation;

  public OneHorizon(Study study) {
    this.study = study;
    budget = new Budget(study);
    preparation = new Preparation(study, budget);
  }

  /** The runs that are needed next, or null once there are enough. */
  public Step.@Nullable Need advance(Evidence evidence) {
    return preparation.advance(evidence);
  }

  public List<Prefix> used() {
    return budget.used();
  }

  public Horizon horizon(Evidence evidence) {
    RunShape shape =
        preparation.hopeless()
            ? null
            : new RunLengths(study, preparation.scale(), evidence).first(1, budget.timeLeft());
    if (shape == null) {
      throw BadInput.at(
          "steady_state",
          "A design near the middle of the search did not settle, so no run length could be chosen. State a length and a warmup, or rule overloaded designs out with search.where.");
    }
    return shape.horizon();
  }
}
