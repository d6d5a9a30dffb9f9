package dev.repfarm.study.presentation;

import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Interval;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.text.Bounded;
import dev.repfarm.study.text.Figures;
import dev.repfarm.study.wording.Units;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A selection's constraints, and how its designs stand with them, in words. */
public record Demands(Result result, Selection selection) {

  private static final String TOO_NEAR = "too near the limit";
  private static final String UNDECIDED = "undecided";

  /** As in "wait at most 5 min". */
  public String statement(Selection.Limit limit) {
    return subject(limit) + " " + bound(limit);
  }

  public String all() {
    return Figures.listed(selection.subjectTo().stream().map(this::statement).toList());
  }

  String subject(Selection.Limit limit) {
    return (limit.isChance() ? "the chance of " : "") + event(limit);
  }

  /** The output, and for a chance the side of its threshold. */
  private String event(Selection.Limit limit) {
    String name = result.labels().inSentence(limit.output());
    Double threshold = limit.above() != null ? limit.above() : limit.below();
    return threshold == null
        ? name
        : "%s %s %s"
            .formatted(
                name,
                limit.above() != null ? "above" : "below",
                result.labels().units(limit.output()).stated(threshold));
  }

  String bound(Selection.Limit limit) {
    return (limit.atLeast() != null ? "at least " : "at most ")
        + units(limit).stated(limit.bound());
  }

  public Units units(Selection.Limit limit) {
    return limit.isChance() ? Units.SHARES : result.labels().units(limit.output());
  }

  /** A design's mean, or its chance. */
  public Bounded figure(DesignResult design, Selection.Limit limit) {
    Estimate estimate = design.estimate(limit.output());
    Double threshold = limit.above() != null ? limit.above() : limit.below();
    return threshold == null
        ? estimate
        : estimate.chance(limit.above() != null, threshold).orElse(Interval.UNKNOWN);
  }

  /** As in "wait 4.2 min (at most 5 min)". */
  public String achieved(DesignResult design) {
    return Figures.listed(
        selection.subjectTo().stream().map(limit -> achieved(design, limit)).toList());
  }

  private String achieved(DesignResult design, Selection.Limit limit) {
    String figure = units(limit).level(figure(design, limit));
    return "%s %s (wanted %s)"
        .formatted(
            event(limit),
            limit.isChance() ? "on " + figure + " of replications" : figure,
            bound(limit));
  }

  /** By how much a design must clear the constraints to be sure of passing. */
  public String tolerances() {
    // Where a known cost has none, their order no longer shows which is whose.
    boolean named = selection.subjectTo().stream().anyMatch(limit -> limit.tolerance() == 0);
    List<String> each =
        selection.subjectTo().stream()
            .filter(limit -> limit.tolerance() > 0)
            .map(
                limit ->
                    units(limit).statedGap(limit.tolerance())
                        + (named ? " on " + subject(limit) : ""))
            .toList();
    return each.isEmpty() ? "" : " by " + Figures.listed(each);
  }

  public String noun() {
    return selection.subjectTo().size() == 1 ? "the constraint" : "the constraints";
  }

  /** By design, how it stands. */
  public Map<String, String> statuses() {
    Set<String> seeming =
        result.designs().stream()
            .filter(this::seemsToMeet)
            .map(DesignResult::name)
            .collect(Collectors.toSet());
    return selection.feasibility().stream()
        .collect(
            Collectors.toMap(
                Selection.Feasibility::design,
                each -> status(each, seeming.contains(each.design()))));
  }

  private String status(Selection.Feasibility standing, boolean seemsToMeet) {
    return switch (standing.status()) {
      case MEETS -> "meets";
      case FAILS ->
          seemsToMeet
              ? TOO_NEAR
              : selection.subjectTo().size() == 1
                  ? "fails"
                  : "fails on "
                      + Figures.listed(
                          standing.failsOn().stream().map(result.labels()::inSentence).toList());
      case UNDECIDED -> standing.examined() ? UNDECIDED : "not examined";
    };
  }

  /** A design fails if it cannot be shown to clear a limit, which its estimate may still do. */
  private boolean seemsToMeet(DesignResult design) {
    return selection.subjectTo().stream()
        .allMatch(
            limit -> {
              double figure = Known.orNaN(figure(design, limit).mean());
              return limit.atLeast() != null ? figure >= limit.bound() : figure <= limit.bound();
            });
  }

  /** How many designs stand each way. */
  public String tally() {
    Map<String, Long> counts =
        statuses().values().stream()
            .collect(
                Collectors.groupingBy(
                    each -> each.replaceFirst(" on .*", ""), TreeMap::new, Collectors.counting()));
    return counts.entrySet().stream()
        .map(
            each ->
                Figures.whole(each.getValue())
                    + " "
                    + each.getKey().replaceFirst("s$", each.getValue() == 1 ? "s" : "")
                    + (each.getKey().equals(UNDECIDED) && selection.best() != null
                        ? " once the pick had passed"
                        : ""))
        .collect(Collectors.joining(", "));
  }
}
