package dev.repfarm.coordinator.selection;

import dev.repfarm.coordinator.estimation.Known;
import dev.repfarm.coordinator.procedure.Findings;
import dev.repfarm.coordinator.result.Estimate;
import dev.repfarm.coordinator.result.Figures;
import dev.repfarm.coordinator.result.Selection;
import dev.repfarm.coordinator.result.Warning;
import dev.repfarm.coordinator.study.Design;
import dev.repfarm.coordinator.study.Goal;
import dev.repfarm.coordinator.study.Select;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.stats.selection.ClarkYang;
import dev.repfarm.stats.selection.FirstStage;
import dev.repfarm.stats.selection.Flaw;
import dev.repfarm.stats.selection.KimNelson;
import dev.repfarm.stats.selection.Ranking;
import dev.repfarm.stats.tails.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a contest into a result's words: who won, whether that is guaranteed, and if not, why. */
final class Announcer {
  /** Below this many replications in all, no one needs to hear of a cheaper procedure. */
  private static final double COSTLY = 10_000;

  private static final double WORTH_SAYING = 3;

  private final Study study;
  private final Select select;
  private final Scores scores;
  private final FirstStage first;
  private final @Nullable Flaw flaw;
  private final int group;

  Announcer(Study study, Scores scores, FirstStage first, @Nullable Flaw flaw, int group) {
    this.study = study;
    this.scores = scores;
    this.first = first;
    this.flaw = flaw;
    this.group = group;
    select = Objects.requireNonNull(study.select());
  }

  /** A selection that has not finished its first stage, in which every design is a contender. */
  static Selection opening(Study study, long firstStage, Findings findings) {
    Select select = Objects.requireNonNull(study.select());
    int leader = favoured(select, findings);
    return new Selection(
        null,
        leader < 0 ? null : study.designs().get(leader).name(),
        select.procedure().keyword(),
        select.output(),
        select.goal().keyword(),
        select.delta(),
        select.probability(),
        firstStage,
        null,
        false,
        study.designs().stream().map(Design::name).toList(),
        List.of());
  }

  /** The findings with the selection, and the warnings that it calls for whatever its outcome. */
  Findings announce(Findings findings, Contest.Table table) {
    List<Warning> warnings = doubts();
    boolean guaranteed = guarantees(table);
    int favoured = table.decided() ? favoured(select, findings) : -1;
    if (favoured >= 0
        && estimate(select, findings, favoured) > estimate(select, findings, table.leader())) {
      warnings.add(
          new Warning(
              "estimates-disagree",
              "The pick of '"
                  + name(table.leader())
                  + "' rests on the means that the procedure used, but the reported estimates"
                  + " favour '"
                  + name(favoured)
                  + "'. The two are probably within delta of each other; lower select.delta to part"
                  + " them."));
    }
    String leader = name(table.leader());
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
            Arrays.stream(table.contenders()).mapToObj(this::name).toList(),
            IntStream.range(0, first.designs())
                .mapToObj(design -> standing(table, design))
                .toList());
    return findings.withSelection(selection).warning(warnings);
  }

  boolean guarantees(Contest.Table table) {
    return table.decided() && doubts().isEmpty();
  }

  /** The same, having found a flaw after the first stage. */
  Announcer doubting(Flaw found) {
    return new Announcer(study, scores, first, found, group);
  }

  /** Why the study stopped short, with what would let it finish. */
  Warning atLimit(Contest.Table table, long limit) {
    String key = "select.delta of " + Figures.number(select.delta());
    String cap =
        "limits.replications ("
            + Figures.count(study.limits().replications(), "replication")
            + " of each design)";
    if (table.required() < 0) {
      return new Warning(
          "replication-limit",
          "With "
              + key
              + ", "
              + Figures.count(table.contenders().length, "design")
              + " cannot be told apart within "
              + cap
              + ". Raise select.delta, or raise the limit.");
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
    return new Warning(
        "replication-limit",
        "A "
            + key
            + " needs "
            + needed
            + " of a design, more than "
            + cap
            + ", so the study stopped after its first stage. Raise select.delta to "
            + Figures.number(1.001 * fitting)
            + " or more, raise the limit, or set select.procedure to kim-nelson, which drops poor"
            + " designs early.");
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
        new Warning(
            "kim-nelson-cheaper",
            "Clark-Yang takes "
                + Figures.count((long) (cost * group), "replication")
                + " here. With select.procedure set to kim-nelson, the same guarantee would"
                + " probably take about "
                + Figures.count((long) (sequential * group), "replication")
                + ", "
                + Math.round(cost / sequential)
                + " times fewer."));
  }

  private List<Warning> doubts() {
    List<Warning> doubts = new ArrayList<>();
    if (select.procedure() == Select.Method.CLARK_YANG_1987) {
      doubts.add(
          new Warning(
              "printed-clark-yang",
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
          new Warning(
              "not-normal",
              "The pick has no guarantee: over a first stage of "
                  + Figures.count((long) first.size() * group, "replication")
                  + ", a difference in '"
                  + select.output()
                  + "' between designs "
                  + shape
                  + ", and the guarantee needs nearly normal differences. Give it a larger first"
                  + " stage, or average more events within a replication."));
    }
    if (scores.hasSkipped()) {
      doubts.add(
          new Warning(
              "selection-skipped",
              "The pick has no guarantee, since replications failed and were skipped. Mend the"
                  + " model, so that none does."));
    }
    return doubts;
  }

  private Selection.Standing standing(Contest.Table table, int design) {
    Bounds bounds = table.bounds().isEmpty() ? Bounds.UNKNOWN : table.bounds().get(design);
    boolean max = select.goal() == Goal.MAX;
    long droppedAt = table.droppedAt()[design];
    return new Selection.Standing(
        name(design),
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
    double mean = estimate == null || estimate.mean() == null ? Double.NaN : estimate.mean();
    return select.goal() == Goal.MAX ? mean : -mean;
  }

  private long replications(long observations) {
    return observations > Long.MAX_VALUE / group ? Long.MAX_VALUE : observations * group;
  }

  private String name(int design) {
    return study.designs().get(design).name();
  }
}
