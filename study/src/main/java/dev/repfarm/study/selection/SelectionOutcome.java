package dev.repfarm.study.selection;

import dev.repfarm.stats.selection.ClarkYang;
import dev.repfarm.stats.selection.FirstStage;
import dev.repfarm.stats.selection.Flaw;
import dev.repfarm.stats.selection.KimNelson;
import dev.repfarm.stats.selection.Ranking;
import dev.repfarm.stats.tails.Bounds;
import dev.repfarm.study.definition.Constraint;
import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Threshold;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a contest into a result's words: who won, whether that is guaranteed, and if not, why. */
public final class SelectionOutcome {
  public static final Warning SKIPPED =
      WarningCode.SELECTION_SKIPPED.saying(
          "The pick has no guarantee, since replications failed and were skipped. Mend the model, so that none does.");

  /** Below this many replications in all, no one needs to hear of a cheaper procedure. */
  private static final double COSTLY = 10_000;

  private static final double WORTH_SAYING = 3;

  private final Study study;
  private final Select select;
  private final Scores scores;
  private final FirstStage first;
  private final @Nullable Flaw flaw;
  private final int group;

  SelectionOutcome(Study study, Scores scores, FirstStage first, @Nullable Flaw flaw, int group) {
    this.study = study;
    this.scores = scores;
    this.first = first;
    this.flaw = flaw;
    this.group = group;
    select = Select.of(study);
  }

  /** A selection that has not finished its first stage, in which every design is a contender. */
  static Selection opening(Study study, long firstStage, Findings findings) {
    int leader = favoured(Select.of(study), findings);
    return open(
        study, leader < 0 ? null : study.designName(leader), firstStage, study.designNames());
  }

  /** A selection whose designs a search has yet to find. */
  public static Selection unstarted(Study study, @Nullable String leader) {
    return open(study, leader, Select.of(study).firstStage(), List.of());
  }

  private static Selection open(
      Study study, @Nullable String leader, long firstStage, List<String> contenders) {
    Select select = Select.of(study);
    return new Selection(
        null,
        leader,
        select.procedure().keyword(),
        select.output(),
        select.goal().keyword(),
        select.delta(),
        select.probability(),
        firstStage,
        null,
        false,
        contenders,
        List.of(),
        select.subjectTo().stream().map(each -> stated(each, each.usualTolerance())).toList(),
        List.of(),
        null);
  }

  /** A constraint as a result states it. */
  public static Selection.Limit stated(Constraint constraint, double tolerance) {
    Threshold event = constraint.event();
    Double threshold = event == null ? null : event.value();
    boolean above = event != null && event.above();
    Double limit = constraint.limit();
    return new Selection.Limit(
        constraint.output(),
        above ? threshold : null,
        above ? null : threshold,
        constraint.atLeast() ? limit : null,
        constraint.atLeast() ? null : limit,
        tolerance);
  }

  /** The findings with the selection, and the warnings that it calls for whatever its outcome. */
  Findings announce(Findings findings, Contest.Table table) {
    List<Warning> warnings = doubts();
    boolean guaranteed = guarantees(table) && !WarningCode.RARE_INPUT.isAmong(findings.warnings());
    int favoured = table.decided() ? favoured(select, findings) : -1;
    if (favoured >= 0
        && estimate(select, findings, favoured) > estimate(select, findings, table.leader())) {
      warnings.add(
          WarningCode.ESTIMATES_DISAGREE.saying(
              "The pick of '%s' rests on the means that the procedure used, but the reported "
                  + "estimates favour '%s'. The two are probably within delta of each other; lower "
                  + "select.delta to part them.",
              study.designName(table.leader()), study.designName(favoured)));
    }
    String leader = study.designName(table.leader());
    Selection selection =
        new Selection(
            table.decided() ? leader : null,
            leader,
            select.procedure().keyword(),
            select.output(),
            select.goal().keyword(),
            select.delta(),
            select.probability(),
            (long) first.size() * group,
            table.required() < 0 ? null : replications(table.required()),
            guaranteed,
            Arrays.stream(table.contenders()).mapToObj(study::designName).toList(),
            IntStream.range(0, first.designs())
                .mapToObj(design -> standing(table, design))
                .toList(),
            List.of(),
            List.of(),
            null);
    return findings.with(selection).warning(warnings);
  }

  boolean guarantees(Contest.Table table) {
    return table.decided() && doubts().isEmpty();
  }

  /** The same, having found a flaw after the first stage. */
  SelectionOutcome doubting(Flaw found) {
    return new SelectionOutcome(study, scores, first, found, group);
  }

  /** Why the study stopped short, with what would let it finish. */
  Warning atLimit(Contest.Table table, long limit) {
    String key = "select.delta of " + Figures.number(select.delta());
    String cap =
        "limits.replications (%s of each design)"
            .formatted(Figures.count(study.limits().replications(), "replication"));
    if (table.required() < 0) {
      return WarningCode.REPLICATION_LIMIT.saying(
          "With %s, %s cannot be told apart within %s. Raise select.delta, or raise the limit.",
          key, Figures.count(table.contenders().length, "design"), cap);
    }
    String needed =
        table.required() == Long.MAX_VALUE
            ? "countless replications"
            : Figures.count(replications(table.required()), "replication");
    double variance = first.largestVariance();
    double fitting =
        ClarkYang.h(first.designs(), first.size(), select.probability())
            * Math.sqrt(variance / (double) Math.max(1, limit));
    if (table.required() < Long.MAX_VALUE) {
      fitting = select.delta() * Math.sqrt((double) table.required() / (double) Math.max(1, limit));
    }
    return WarningCode.REPLICATION_LIMIT.saying(
        "A %s needs %s of a design, more than %s, so the study stopped after its first stage. "
            + "Raise select.delta to %s or more, raise the limit, or set select.procedure to "
            + "kim-nelson, which drops poor designs early.",
        key, needed, cap, Figures.number(1.001 * fitting));
  }

  /** What Kim-Nelson would probably have saved, where Clark-Yang was costly. */
  List<Warning> cheaperWay(Contest.Table table) {
    double cost = (double) table.required() * first.designs();
    if (select.procedure() != Select.Method.CLARK_YANG || cost * group < COSTLY) {
      return List.of();
    }
    double sequential =
        new KimNelson(first, select.delta(), select.probability())
            .forecast(table.means(), first.size());
    if (cost < WORTH_SAYING * sequential) {
      return List.of();
    }
    return List.of(
        WarningCode.KIM_NELSON_CHEAPER.saying(
            "Clark-Yang takes %s here. With select.procedure set to kim-nelson, the same guarantee "
                + "would probably take about %s, %s times fewer.",
            Figures.count((long) (cost * group), "replication"),
            Figures.count((long) (sequential * group), "replication"),
            Math.round(cost / sequential)));
  }

  private List<Warning> doubts() {
    List<Warning> doubts = new ArrayList<>();
    if (select.procedure() == Select.Method.CLARK_YANG_1987) {
      doubts.add(
          WarningCode.PRINTED_CLARK_YANG.saying(
              "The 1987 form gives each design its own size, so their common noise does not cancel,"
                  + " and it can pick wrongly far more often than stated. Use clark-yang for a"
                  + " guarantee."));
    }
    if (flaw != null) {
      String shape =
          switch (flaw) {
            case CONSTANT -> "never varied";
            case FEW_VALUED -> "hardly ever varied";
            case SKEWED -> "is very skewed";
          };
      doubts.add(
          WarningCode.NOT_NORMAL.saying(
              "The pick has no guarantee: over a first stage of %s, a difference in '%s' between "
                  + "designs %s, and the guarantee needs nearly normal differences. Give it a larger first "
                  + "stage, or average more events within a replication.",
              Figures.count((long) first.size() * group, "replication"), select.output(), shape));
    }
    if (scores.hasSkipped()) {
      doubts.add(SKIPPED);
    }
    return doubts;
  }

  private Selection.Standing standing(Contest.Table table, int design) {
    Bounds bounds = table.bounds().isEmpty() ? Bounds.UNKNOWN : table.bounds().get(design);
    boolean max = select.goal() == Goal.MAX;
    long droppedAt = table.droppedAt()[design];
    return new Selection.Standing(
        study.designName(design),
        Known.or(scores.unturned(table.means()[design])),
        Known.or(max ? bounds.low() : -bounds.high()),
        Known.or(max ? bounds.high() : -bounds.low()),
        droppedAt == 0 ? null : replications(droppedAt));
  }

  /** The design whose reported estimate is best; -1 if none has one. */
  private static int favoured(Select select, Findings findings) {
    return Ranking.leader(
        IntStream.range(0, findings.designs().size())
            .mapToDouble(design -> estimate(select, findings, design))
            .toArray());
  }

  private static double estimate(Select select, Findings findings, int design) {
    Estimate estimate = findings.designs().get(design).outputs().get(select.output());
    double mean = Known.orNaN(estimate == null ? null : estimate.mean());
    return select.goal() == Goal.MAX ? mean : -mean;
  }

  private long replications(long observations) {
    return observations > Long.MAX_VALUE / group ? Long.MAX_VALUE : observations * group;
  }
}
