package dev.repfarm.coordinator.sizing;

import dev.repfarm.coordinator.estimation.Estimator;
import dev.repfarm.coordinator.estimation.Fit;
import dev.repfarm.coordinator.estimation.Known;
import dev.repfarm.coordinator.estimation.Measure;
import dev.repfarm.coordinator.estimation.Measurements;
import dev.repfarm.coordinator.estimation.Pairing;
import dev.repfarm.coordinator.estimation.Pairing.Pair;
import dev.repfarm.coordinator.procedure.Evidence;
import dev.repfarm.coordinator.procedure.Findings;
import dev.repfarm.coordinator.procedure.Prefix;
import dev.repfarm.coordinator.procedure.Procedure;
import dev.repfarm.coordinator.procedure.Step;
import dev.repfarm.coordinator.result.Figures;
import dev.repfarm.coordinator.result.PrecisionReport;
import dev.repfarm.coordinator.result.Warning;
import dev.repfarm.coordinator.sample.Feed;
import dev.repfarm.coordinator.sizing.Gauge.Lack;
import dev.repfarm.coordinator.study.BadInput;
import dev.repfarm.coordinator.study.Precision;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.worker.task.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Samples in growing stages until every interval that the goal covers is narrow enough. */
public final class ToPrecision implements Procedure {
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
  private final Estimator estimator;
  private final Pairing pairing;
  private final long limit;
  private final long fewest;
  private final long[] counts;

  /** Whether all designs get one count, so that their common noise cancels in full. */
  private final boolean level;

  /** The limit is on the replications of each design. */
  public ToPrecision(Study study, Feed feed, long limit) {
    this.study = study;
    this.feed = feed;
    goal = Objects.requireNonNull(study.precision());
    estimator = new Estimator(study, feed);
    pairing = estimator.pairing(-1);
    this.limit = Math.max(1, limit / feed.group()) * feed.group();
    fewest = Math.max(FEWEST_GROUPS, FEWEST_REPLICATIONS / feed.group());
    counts = new long[study.designs().size()];
    boolean ofDifferences = goal.of() == Precision.Target.DIFFERENCES;
    level = ofDifferences || (feed.series().common() && counts.length <= MOST_KEPT_LEVEL);
    if (ofDifferences && pairing.pairs().isEmpty()) {
      throw BadInput.at(
          "precision.of",
          "this study reports no differences. Give it two designs or more and a 'compare' other"
              + " than none, or set 'of' to outputs.");
    }
  }

  @Override
  public Step advance(Evidence evidence) {
    if (counts[0] == 0) {
      Arrays.fill(counts, Math.min(limit, fewest * feed.group()));
      return need(counts.clone());
    }
    estimator.measurements().update(evidence, counts, pairing.pairs());
    List<Gauge> gauges = gauges(evidence);
    requireOutputs();
    List<Gauge> lacking = gauges.stream().filter(gauge -> lack(gauge) != Lack.NONE).toList();
    double[] growth = new double[counts.length];
    for (Gauge gauge : lacking) {
      int design = level ? 0 : gauge.design();
      growth[design] = Math.max(growth[design], gauge.growth(fewest) * MARGIN);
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
        estimator.findings(evidence, counts, -1).withPrecision(report(gauges, lacking.isEmpty()));
    return new Step.Conclude(
        lacking.isEmpty() ? findings : findings.warning(List.of(atLimit(lacking))),
        lacking.isEmpty());
  }

  @Override
  public Findings soFar(Evidence evidence) {
    Findings findings = estimator.soFar(evidence, counts, -1);
    return findings.withPrecision(report(gauges(evidence), false));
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

  private List<Gauge> gauges(Evidence evidence) {
    List<Gauge> gauges = new ArrayList<>();
    Measurements measurements = estimator.measurements();
    if (goal.of() == Precision.Target.DIFFERENCES) {
      for (Pair pair : pairing.pairs()) {
        String where = " of '" + name(pair.a()) + "' less '" + name(pair.b()) + "'";
        gauge(measurements.difference(evidence, pair), where, -1, pairing.confidence(), gauges);
      }
    } else {
      for (int d = 0; d < counts.length; d++) {
        gauge(
            measurements.design(evidence, d),
            counts.length == 1 ? "" : " in '" + name(d) + "'",
            d,
            study.confidence(),
            gauges);
      }
    }
    return gauges;
  }

  private void gauge(Fit fit, String where, int design, double confidence, List<Gauge> into) {
    Collection<String> outputs =
        goal.outputs().isEmpty() ? fit.measures().keySet() : goal.outputs();
    boolean nothingVaries =
        fit.measures().values().stream().allMatch(m -> m.isConstant() || m.observations() == 0);
    boolean named = !goal.outputs().isEmpty() || nothingVaries;
    for (String output : outputs.isEmpty() ? List.of("any output") : outputs) {
      into.add(
          new Gauge(
              "'" + output + "'" + where,
              design,
              fit.measures().getOrDefault(output, Measure.NOTHING),
              goal,
              confidence,
              named));
    }
  }

  /** Sampling to the limit would be a slow way to find a misspelt name. */
  private void requireOutputs() {
    Set<String> seen = feed.outputsSeen();
    List<String> names = goal.outputs().isEmpty() ? study.outputs() : goal.outputs();
    if (Arrays.stream(counts).max().orElse(0) < Math.min(limit, Gauge.PATIENCE)) {
      return;
    }
    for (String output : names) {
      if (!seen.contains(output) && !seen.isEmpty()) {
        throw BadInput.at(
            goal.outputs().isEmpty() ? "outputs" : "precision.outputs",
            "the model gave no output '" + output + "'. " + Spelling.suggest(output, seen));
      }
    }
  }

  private Lack lack(Gauge gauge) {
    return gauge.lack(counts[Math.max(0, gauge.design())], fewest);
  }

  private PrecisionReport report(List<Gauge> gauges, boolean reached) {
    double widest =
        gauges.stream()
            .mapToDouble(Gauge::width)
            .filter(width -> !Double.isNaN(width))
            .max()
            .orElse(Double.NaN);
    return new PrecisionReport(
        goal.halfWidth(), goal.relative(), goal.of().keyword(), Known.or(widest), reached);
  }

  private Warning atLimit(List<Gauge> lacking) {
    Gauge worst =
        Collections.max(lacking, Comparator.comparingDouble(gauge -> gauge.growth(fewest)));
    String needed = Figures.number((double) limit * worst.growth(fewest));
    String reason =
        switch (lack(worst)) {
          case NEAR_ZERO ->
              "the mean of "
                  + worst.place()
                  + " cannot be told from zero, and no sample is precise relative to zero. Use"
                  + " precision.absolute, or name other outputs under precision.outputs.";
          case NO_VALUES ->
              worst.place()
                  + " has fewer than "
                  + fewest
                  + " independent values, too few to trust a narrow interval. Raise the limit.";
          case NO_VARIATION ->
              worst.place() + " has not varied yet, and may wait on a rare event. Raise the limit.";
          case SKEW ->
              worst.place()
                  + " is too skewed for its interval to be trusted yet. Raise the limit to about "
                  + needed
                  + ".";
          case WIDTH, NONE ->
              "the half-width of "
                  + worst.place()
                  + " is "
                  + inGoalTerms(worst.width())
                  + ", not "
                  + inGoalTerms(goal.halfWidth())
                  + ". Raise the limit to about "
                  + needed
                  + ", or ask for less precision.";
        };
    return new Warning(
        lack(worst) == Lack.NEAR_ZERO ? "mean-near-zero" : "replication-limit",
        "The study stopped at limits.replications ("
            + Figures.count(study.limits().replications(), "replication")
            + " of each design): "
            + reason);
  }

  private String inGoalTerms(double width) {
    return goal.relative() ? Figures.number(100 * width) + "%" : Figures.number(width);
  }

  private String name(int design) {
    return study.designs().get(design).name();
  }
}
