package dev.repfarm.study.selection;

import dev.repfarm.stats.selection.FirstStage;
import dev.repfarm.stats.selection.Flaw;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.inference.RunningEstimates;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.text.Figures;
import java.util.Arrays;
import java.util.List;

/** Treats observations that were made elsewhere as Clark-Yang's first stage. */
final class GivenFirstStage {
  private GivenFirstStage() {}

  /**
   * The findings from so many replications of each design, with the size that a selection requires.
   * The best is picked only if there are that many. Paired designs use the replications that all
   * have, and no controls are used, since no pilot can freeze their coefficients.
   */
  public static Findings findings(Study study, Feed feed, Evidence evidence, long[] counts) {
    Select select = Select.of(study);
    if (select.procedure() != Select.Method.CLARK_YANG
        && select.procedure() != Select.Method.CLARK_YANG_1987) {
      throw BadInput.at(
          "select.procedure",
          select.procedure().keyword()
              + " must direct the sampling, which is over. Use clark-yang.");
    }
    long fewest = Arrays.stream(counts).min().orElseThrow() / feed.group();
    if (fewest < 2) {
      throw BadInput.at(
          "select",
          "a selection needs at least 2 replications of every design, and 10 or more are advised.");
    }
    boolean paired = feed.series().common();
    Scores scores = new Scores(study, feed, List.of());
    double[][] values = new double[counts.length][];
    Arrays.setAll(
        values,
        d ->
            scores.first(evidence, d, Math.toIntExact(paired ? fewest : counts[d] / feed.group())));
    feed.requireNamed(evidence);
    FirstStage first = new FirstStage(values, paired);
    if (ToSelection.emptyDesign(first) >= 0) {
      throw ToSelection.nothingRecorded(study, ToSelection.emptyDesign(first));
    }
    SelectionOutcome announcer =
        new SelectionOutcome(
            study,
            scores,
            first,
            Flaw.in(first, select.delta(), scores.range()).orElse(null),
            feed.group());
    Contest contest = new TwoStage(select, first, fewest);
    contest.decide(first.means());
    Contest.Table table = contest.table(() -> new Contest.Interim(first.means(), fewest));
    Findings findings =
        new RunningEstimates(study, feed).findings(evidence, counts, table.leader());
    if (!table.decided()) {
      findings =
          findings.warning(
              List.of(
                  WarningCode.SECOND_STAGE_NEEDED.saying(
                      "To pick the best, bring every design to %s%s and take the best mean of them all.",
                      Figures.count(table.required() * feed.group(), "replication"),
                      paired ? ", on common random numbers," : "")));
    }
    return announcer.announce(findings, table);
  }
}
