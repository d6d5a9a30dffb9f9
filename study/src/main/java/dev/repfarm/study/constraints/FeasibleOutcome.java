package dev.repfarm.study.constraints;

import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.selection.SelectionOutcome;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Puts a constrained selection into a result: who met what, who won, and whether that is
 * guaranteed.
 */
record FeasibleOutcome(Study study, Rules rules, List<Contender> all, Race race, int group) {
  private static final String PROCEDURE = "constrained";

  /** Whether one feasible design is left, or none. */
  boolean isDecided() {
    Contender leader = race.leader();
    return all.stream().filter(Contender::isAlive).allMatch(each -> each.equals(leader));
  }

  /**
   * The design to compare the others with: the leader, or else the nearest to meeting the
   * constraints.
   */
  int reference() {
    Contender leader = race.leader();
    return leader != null ? leader.design : nearest().map(each -> each.design).orElse(-1);
  }

  private Optional<Contender> nearest() {
    return all.stream()
        .filter(each -> each.read > 0 || !each.isAlive())
        .min(Comparator.comparingDouble(each -> each.worstExcess(rules)));
  }

  Findings announce(Findings findings, boolean ended) {
    Select select = Select.of(study);
    Contender leader = race.leader();
    String name = leader == null ? null : study.designName(leader.design);
    boolean decided = ended && isDecided();
    List<Warning> warnings = new ArrayList<>();
    if (race.hasSkipped()
        || all.stream().flatMap(each -> each.tests.stream()).anyMatch(LimitTest::hasSkipped)) {
      warnings.add(SelectionOutcome.SKIPPED);
    }
    boolean guaranteed =
        decided && warnings.isEmpty() && !WarningCode.RARE_INPUT.isAmong(findings.warnings());
    List<String> contenders =
        all.stream().filter(Contender::isAlive).map(each -> study.designName(each.design)).toList();
    if (ended && !decided) {
      warnings.add(
          WarningCode.REPLICATION_LIMIT.saying(
              "Within limits.replications (%s of each design), %s could not be ruled in or out. Raise the limit, or the tolerance under select.subject_to, or select.delta.",
              Figures.count(study.limits().replications(), "replication"),
              Figures.count(contenders.size() - (leader == null ? 0 : 1), "design")));
    }
    Selection selection =
        new Selection(
            decided ? name : null,
            name,
            PROCEDURE,
            select.output(),
            select.goal().keyword(),
            select.delta(),
            select.probability(),
            (long) rules.firstSize * group,
            decided
                ? Long.valueOf(all.stream().mapToLong(each -> each.size * group).max().orElse(0))
                : null,
            guaranteed,
            contenders,
            all.stream()
                .map(
                    each ->
                        new Selection.Standing(
                            study.designName(each.design),
                            Known.or(each.value),
                            null,
                            null,
                            each.isAlive() ? null : Long.valueOf(each.read * group)))
                .toList(),
            IntStream.range(0, select.subjectTo().size())
                .mapToObj(
                    index ->
                        SelectionOutcome.stated(
                            select.subjectTo().get(index), rules.tolerance(index)))
                .toList(),
            select.subjectTo().isEmpty() ? List.of() : all.stream().map(this::feasibility).toList(),
            leader == null && decided
                ? nearest().map(each -> study.designName(each.design)).orElse(null)
                : null);
    return findings.with(selection).warning(warnings);
  }

  private Selection.Feasibility feasibility(Contender each) {
    return new Selection.Feasibility(
        study.designName(each.design),
        each.status(),
        each.read > 0,
        each.tests.stream()
            .filter(test -> test.status == Selection.Status.FAILS)
            .map(test -> test.constraint.output())
            .distinct()
            .toList(),
        each.tests.stream().map(test -> test.status).toList());
  }
}
