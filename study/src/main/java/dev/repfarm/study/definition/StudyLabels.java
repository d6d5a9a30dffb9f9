package dev.repfarm.study.definition;

import dev.repfarm.study.wording.Label;
import dev.repfarm.study.wording.Labels;
import dev.repfarm.study.wording.UsualLabels;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The labels in force: the user's, over what the question implies, over those that the model
 * brings.
 */
public final class StudyLabels {
  private StudyLabels() {}

  public static Labels of(Study study, Collection<String> outputs) {
    Labels implied = Labels.NONE;
    Select select = study.find(StudyKeys.SELECT);
    for (Constraint each : study.constraints()) {
      Threshold event = each.event();
      // A limit on a chance is a limit on how often a replication misses its threshold.
      boolean higher = event == null ? each.atLeast() : event.above() == each.atLeast();
      implied =
          implied.over(one(each.output(), higher, event == null ? each.limit() : event.value()));
    }
    if (select != null) {
      implied = one(select.output(), select.goal() == Goal.MAX, null).over(implied);
    }
    List<String> own =
        outputs.stream().filter(name -> !study.derived().formulas().containsKey(name)).toList();
    return study
        .get(StudyKeys.LABELS)
        .over(implied)
        .over(UsualLabels.of(study.model(), own))
        .over(new NetworkSteps(study.model()).labels());
  }

  private static Labels one(String output, boolean higher, @Nullable Double target) {
    return new Labels(
        Map.of(
            output,
            new Label(null, null, higher ? Label.Better.HIGHER : Label.Better.LOWER, target)));
  }

  /**
   * For each output with a target, the event that a replication misses it; or lies above it, where
   * nobody has said which way is better. A limit on a long-run mean says nothing of single runs,
   * whose spread comes from their length.
   */
  public static List<Threshold> misses(Study study) {
    List<Threshold> misses = new ArrayList<>();
    Labels own = study.get(StudyKeys.LABELS);
    of(study, own.byName().keySet())
        .byName()
        .forEach(
            (name, label) -> {
              Double target = label.target();
              boolean meant = study.steadyState() == null || own.get(name).target() != null;
              if (target != null && meant && !study.cutsRuns()) {
                misses.add(new Threshold(name, label.better() != Label.Better.HIGHER, target));
              }
            });
    return misses;
  }
}
