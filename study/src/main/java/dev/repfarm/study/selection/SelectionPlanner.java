package dev.repfarm.study.selection;

import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.keys.Key;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.question.Planner;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.text.Figures;
import java.util.List;
import java.util.function.Function;

/** Plans a study that picks the best design. */
public record SelectionPlanner(Study study, Select select) implements Planner {
  private static final long NOMINAL_COUNT = 320;

  @Override
  public void check(boolean compared) {
    checkKeys(study, select);
  }

  /** What every kind of selection refuses. */
  public static void checkKeys(Study study, Select select) {
    for (Key<?> key : List.of(StudyKeys.PRECISION, StudyKeys.REPLICATIONS)) {
      BadInput.refuseIf(
          study.find(key) != null, key.name(), Planner.sizeDecidedBy("select", key.name()));
    }
    BadInput.refuseIf(
        select.delta() == 0 && !study.derived().fixes(select.output()),
        "select.delta",
        "This is missing. Give the smallest difference that matters, in the output's units.");
    if (select.subjectTo().isEmpty()) {
      int designs = study.designs().size();
      BadInput.refuseIf(
          designs < 2,
          "select",
          "There is only one design to pick from. Add 'designs' or a 'grid'.");
      BadInput.refuseIf(
          select.probability() * designs <= 1,
          "select.probability",
          "A blind guess among %s designs does as well as %s. Ask for more, such as 0.95."
              .formatted(designs, Figures.percent(select.probability())));
    }
  }

  @Override
  public boolean decidesOnPilots() {
    return select.procedure() == Select.Method.AUTO;
  }

  @Override
  public long likelyCount(long spent) {
    return Math.min(NOMINAL_COUNT, study.limits().replications() - spent);
  }

  @Override
  public Procedure procedure(Feed feed, long spent) {
    return decidesOnPilots()
        ? new CheapestWay(study, feed)
        : new ToSelection(study, feed, study.limits().replications() - spent, 0);
  }

  @Override
  public Procedure steadyStateProcedure(Function<Study, Procedure> ending) {

    return new SteadySelection(study, ending);
  }

  @Override
  public Findings fromGiven(Feed feed, Evidence evidence, long[] counts) {
    return GivenFirstStage.findings(study, feed, evidence, counts);
  }
}
