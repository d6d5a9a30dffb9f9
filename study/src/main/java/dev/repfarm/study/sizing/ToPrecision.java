package dev.repfarm.study.sizing;

import dev.repfarm.study.definition.Precision;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.inference.CoveredMeasure;
import dev.repfarm.study.inference.Estimator;
import dev.repfarm.study.inference.Pairing;
import dev.repfarm.study.inference.RareInputs;
import dev.repfarm.study.inference.RunningEstimates;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.PrecisionReport;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.sizing.GoalInterval.Lack;
import dev.repfarm.study.text.Figures;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Samples in growing stages until every interval that the goal covers is narrow enough. */
final class ToPrecision implements Procedure {
  private static final int FEWEST_REPLICATIONS = 60;
  private static final int FEWEST_GROUPS = 20;

  /** Few, well-spaced looks leave a lucky interval few chances to end the study. */
  private static final double LEAST_GROWTH = 1.1;

  private static final double MOST_GROWTH = 4;
  private static final double MARGIN = 1.05;
  private static final int MOST_KEPT_LEVEL = 10;

  private final Study study;
  private final Precision goal;
  private final Feed feed;
  private final RunningEstimates estimator;
  private final RareInputs rare;
  private final Pairing pairing;
  private final long limit;
  private final long fewest;
  private final long[] counts;

  /** Whether all designs get one count, so that their common noise cancels in full. */
  private final boolean level;

  /** The limit is on the replications of each design. */
  ToPrecision(Study study, Precision goal, Feed feed, long limit) {
    this.study = study;
    this.feed = feed;
    this.goal = goal;
    estimator = new RunningEstimates(study, feed);
    rare = new RareInputs(study, feed.series());
    pairing = estimator.pairing(-1);
    this.limit = Math.max(1, limit / feed.group()) * feed.group();
    fewest = Math.max(FEWEST_GROUPS, FEWEST_REPLICATIONS / feed.group());
    counts = new long[study.designs().size()];
    level =
        goal.restsOnDifferences() || (feed.series().common() && counts.length <= MOST_KEPT_LEVEL);
  }

  @Override
  public Step advance(Evidence evidence) {
    if (counts[0] == 0) {
      Arrays.fill(counts, Math.min(limit, fewest * feed.group()));
      return need(counts.clone());
    }
    estimator.fits().update(evidence, counts, pairing.pairs());
    List<GoalInterval> gauges = gauges();
    requireOutputs();
    List<GoalInterval> lacking = gauges.stream().filter(gauge -> lack(gauge) != Lack.NONE).toList();
    double[] growth = new double[counts.length];
    for (GoalInterval gauge : lacking) {
      int design = level ? 0 : gauge.covered().design();
      growth[design] = Math.max(growth[design], gauge.growth(fewest) * MARGIN);
    }
    rare.readTo(evidence, counts);
    for (int d = 0; d < counts.length; d++) {
      long wanted = rare.wanted(d, counts[d], limit);
      if (wanted > counts[d]) {
        growth[level ? 0 : d] =
            Math.max(growth[level ? 0 : d], (double) wanted / (double) counts[d]);
      }
    }
    boolean growing = false;
    long[] expected = counts.clone();
    for (int d = 0; d < counts.length; d++) {
      double factor = growth[level ? 0 : d];
      if (factor > 0 && counts[d] < limit) {
        growing = true;
        expected[d] = grown(counts[d], Math.max(LEAST_GROWTH, factor));
        counts[d] = Math.min(expected[d], grown(counts[d], MOST_GROWTH));
      }
    }
    if (growing) {
      return need(expected);
    }
    Findings findings =
        estimator.findings(evidence, counts, -1).with(report(gauges, lacking.isEmpty()));
    return new Step.Conclude(
        lacking.isEmpty() ? findings : findings.warning(List.of(atLimit(lacking))),
        lacking.isEmpty());
  }

  @Override
  public Findings soFar(Evidence evidence) {
    Findings findings = estimator.soFar(evidence, counts, -1);
    return findings.with(report(gauges(), false));
  }

  private Step need(long[] expected) {
    long[] ahead = new long[counts.length];
    Arrays.setAll(ahead, d -> Math.min(grown(expected[d], 1.25), grown(counts[d], MOST_GROWTH)));
    return new Step.Need(
        "sampling to the precision",
        feed.prefixes(counts),
        feed.prefixes(ahead),
        Prefix.total(feed.prefixes(expected)),
        counts.length);
  }

  private long grown(long count, double factor) {
    double groups = Math.ceil((double) count * factor / feed.group());
    return (long) Math.min((double) limit, groups * feed.group());
  }

  private List<GoalInterval> gauges() {
    return CoveredMeasure.all(study, goal, estimator.fits(), pairing).stream()
        .map(
            each ->
                new GoalInterval(
                    each, Estimator.interval(study, each.measure(), each.confidence()), goal))
        .toList();
  }

  /** Sampling to the limit would be a slow way to find a misspelt name. */
  private void requireOutputs() {
    Set<String> seen = feed.outputsSeen();
    study.requireSources(seen);
    List<String> names = goal.outputs().isEmpty() ? study.outputs() : goal.outputs();
    if (!seen.isEmpty()
        && Arrays.stream(counts).max().orElse(0) >= Math.min(limit, GoalInterval.PATIENCE)) {
      BadInput.requireGiven(
          goal.outputs().isEmpty() ? "outputs" : "precision.outputs", "output", names, seen);
    }
  }

  private Lack lack(GoalInterval gauge) {
    return gauge.lack(counts[Math.max(0, gauge.covered().design())], fewest);
  }

  private PrecisionReport report(List<GoalInterval> gauges, boolean reached) {
    double widest =
        gauges.stream()
            .filter(
                gauge ->
                    !(gauge.covered().measure().isConstant() && Double.isInfinite(gauge.width())))
            .mapToDouble(GoalInterval::width)
            .filter(width -> !Double.isNaN(width))
            .max()
            .orElse(Double.NaN);
    return new PrecisionReport(
        goal.halfWidth(), goal.relative(), goal.of().keyword(), Known.or(widest), reached);
  }

  private Warning atLimit(List<GoalInterval> lacking) {
    GoalInterval worst =
        Collections.max(lacking, Comparator.comparingDouble(gauge -> gauge.growth(fewest)));
    String needed = Figures.number((double) limit * worst.growth(fewest));
    String reason =
        switch (lack(worst)) {
          case NEAR_ZERO ->
              ("the mean of %s cannot be told from zero, and no sample is precise relative to zero. "
                      + "Use precision.absolute, or name other outputs under precision.outputs.")
                  .formatted(worst.covered().place());
          case NO_VALUES ->
              worst.covered().place()
                  + " has fewer than "
                  + fewest
                  + " independent values, too few to trust a narrow interval. Raise the limit.";
          case NO_VARIATION ->
              worst.covered().place()
                  + " has not varied yet, and may wait on a rare event. Raise the limit.";
          case SKEW ->
              worst.covered().place()
                  + " is too skewed for its interval to be trusted yet. Raise the limit to about "
                  + needed
                  + ".";
          case WIDTH, NONE ->
              "the half-width of %s is %s, not %s. Raise the limit to about %s, or ask for less precision."
                  .formatted(
                      worst.covered().place(),
                      PrecisionSection.width(goal.relative(), worst.width()),
                      PrecisionSection.width(goal.relative(), goal.halfWidth()),
                      needed);
        };
    WarningCode code =
        lack(worst) == Lack.NEAR_ZERO ? WarningCode.MEAN_NEAR_ZERO : WarningCode.REPLICATION_LIMIT;
    return code.saying(
        "The study stopped at limits.replications (%s of each design): %s",
        Figures.count(study.limits().replications(), "replication"), reason);
  }
}
