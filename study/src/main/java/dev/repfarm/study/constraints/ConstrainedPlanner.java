package dev.repfarm.study.constraints;

import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.question.Planner;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.selection.SelectionPlanner;
import dev.repfarm.study.selection.SteadySelection;
import java.util.function.Function;

/** Plans a selection under constraints, or by an output that parameters fix. */
public record ConstrainedPlanner(Study study, Select select) implements Planner {
  private static final long NOMINAL_COUNT = 160;

  public static boolean isFor(Study study, Select select) {
    return !select.subjectTo().isEmpty() || study.derived().fixes(select.output());
  }

  @Override
  public void check(boolean compared) {
    SelectionPlanner.checkKeys(study, select);
    BadInput.refuseIf(
        !select.subjectTo().isEmpty()
            && select.procedure() != Select.Method.AUTO
            && select.procedure() != Select.Method.KIM_NELSON,
        "select.procedure",
        select.procedure().keyword()
            + " cannot test constraints, which takes a sequential procedure. Use auto, or leave this out.");
    Sampling.Scheme scheme = study.sampling().scheme();
    BadInput.refuseIf(
        scheme != null
            && scheme != Sampling.Scheme.INDEPENDENT
            && select.subjectTo().stream().anyMatch(each -> each.event() != null),
        "sampling",
        "A limit on a chance is tested on independent replications. Remove this key.");
  }

  @Override
  public long likelyCount(long spent) {
    return NOMINAL_COUNT;
  }

  @Override
  public boolean decidesOnPilots() {
    return true;
  }

  @Override
  public Procedure procedure(Feed feed, long spent) {
    return new ToFeasibleBest(study, feed);
  }

  @Override
  public Procedure steadyStateProcedure(Function<Study, Procedure> ending) {
    return new SteadySelection(study, ending);
  }
}
