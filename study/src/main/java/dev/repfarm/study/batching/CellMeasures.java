package dev.repfarm.study.batching;

import dev.repfarm.stats.batching.Batches;
import dev.repfarm.stats.estimation.Guard;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.stats.estimation.Skew;
import dev.repfarm.stats.nulleffects.Components;
import dev.repfarm.stats.regrouping.Batching;
import dev.repfarm.stats.regrouping.Regrouping;
import dev.repfarm.stats.warmup.InitialBias;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.inference.Measure;
import dev.repfarm.study.inference.Stages;
import dev.repfarm.study.result.BatchingReport;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.sample.ColumnIndex;
import dev.repfarm.study.sample.LongRuns;
import dev.repfarm.study.sample.OutputCells;
import dev.repfarm.study.sample.SingleRuns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Puts the fit of an output's cells into the estimator's terms. */
final class CellMeasures {
  private static final int MOST_WALSH = 64;
  private static final double EVENTS_PER_CHANCE = 20;

  private final Study study;
  private final SteadyState steady;

  CellMeasures(Study study) {
    this.study = study;
    steady = study.get(StudyKeys.STEADY_STATE);
  }

  Measure of(CellFit fit) {
    OutputCells output = fit.output();
    LongRuns sample = output.sample;
    int count = fit.batching().count();
    MeanEstimate sampled = fit.crude().estimate(steady.interval(), count);
    SingleRuns singles = sample.singles(output.column);
    ControlledCells ordinary = fit.beforeNullEffects();
    MeanEstimate best = fit.controlled().estimate(steady.interval(), count);
    Moments raw = Moments.ofColumns(output.values);
    Measure measure =
        new Measure(
            new Stages(
                sample.group() > 1 ? singles.ifIndependent(sampled.mean()) : sampled,
                sampled,
                ordinary.terms().isEmpty() ? null : ordinary.estimate(steady.interval(), count),
                best),
            new Guard(best, fit.controlled().skew(study, count), 0),
            sample.group() > 1 || isTextbookCrude() ? Skew.NONE : fit.crude().skew(study, count),
            fit.controlled().terms().isEmpty() ? method() : "control-variates",
            fit.controlled().controls(),
            new Measure.Support(
                sample.runs(),
                Math.min(count, output.filled()),
                study.cutsRuns() ? emptyBatches(fit) : sample.runs() - singles.recorded(),
                output.constant && output.filled() > 1,
                chances(output),
                Guard.isThin(raw, 0, 0),
                study.cutsRuns() ? null : singles.spread(),
                study.cutsRuns() ? batching(fit) : null));
    if (output.constant || (ordinary.terms().isEmpty() && sample.group() == 1)) {
      return measure;
    }
    double rawVariance = measure.stages().crude().variance() * output.values.length;
    boolean thin = Guard.isThin(Moments.ofColumns(fit.controlled().residuals()), 0, rawVariance);
    return measure.guarded(thin);
  }

  private boolean isTextbookCrude() {
    return !study.cutsRuns() && !study.question().stopsWhenNarrow();
  }

  /** A long run gives a rare event many chances, though fewer than its events, which cluster. */
  private static double chances(OutputCells output) {
    return Math.max(
        (double) output.sample.cells.rows(), output.sample.cost().events() / EVENTS_PER_CHANCE);
  }

  Measure unrecorded(LongRuns sample) {
    long missing =
        CellFitter.isOneSeries(sample)
            ? Math.min(Regrouping.BY_DIVISION.get(0), sample.cells.size())
            : sample.runs();
    return Measure.unrecorded(method(), sample.runs(), missing);
  }

  /** Of the batches that the tests began with; a cycle with nothing in it is nothing unusual. */
  private static long emptyBatches(CellFit fit) {
    OutputCells output = fit.output();
    if (!CellFitter.isOneSeries(output.sample)) {
      return 0;
    }
    List<Batching.Trial> trials = fit.batching().trials();
    int count =
        trials.isEmpty()
            ? Regrouping.BY_DIVISION.get(0)
            : Math.max(fit.batching().count(), trials.get(0).batches());
    double[] counts = Batches.sums(output.counts, Math.min(count, output.counts.length));
    // The batches of a run that failed span no time, and are reported as that.
    double[] spans = Batches.sums(output.sample.cells.column(ColumnIndex.SPAN), counts.length);
    return IntStream.range(0, counts.length).filter(b -> counts[b] == 0 && spans[b] > 0).count();
  }

  private String method() {
    return switch (steady.method()) {
      case REPLICATIONS -> "truncated-replications";
      case BATCH_MEANS -> steady.interval().keyword();
      case REGENERATIVE ->
          steady.correction() == SteadyState.Correction.NONE
              ? "regenerative"
              : "regenerative-" + steady.correction().keyword();
    };
  }

  private BatchingReport batching(CellFit fit) {
    LongRuns sample = fit.output().sample;
    double[] values = fit.output().values;
    double time = Arrays.stream(sample.cells.column(ColumnIndex.SPAN)).sum();
    if (!CellFitter.isOneSeries(sample)) {
      return new BatchingReport(
          sample.cycles(), Known.or(time / (double) sample.cycles()), List.of(), List.of());
    }
    List<BatchingReport.Check> checks = new ArrayList<>();
    for (Batching.Trial trial : fit.batching().trials()) {
      checks.add(
          new BatchingReport.Check(
              trial.test(),
              trial.batches(),
              Known.or(trial.statistic()),
              Known.or(trial.critical()),
              trial.passed()));
    }
    int count = fit.batching().count();
    InitialBias bias = fit.bias();
    if (bias != null) {
      double level = steady.testLevel();
      checks.add(
          new BatchingReport.Check(
              "bias",
              count,
              Known.or(Math.abs(bias.t())),
              Known.or(bias.critical(level)),
              !bias.shows(level)));
    }
    double[] walsh =
        Components.walsh(
            values,
            Integer.highestOneBit(Math.min(MOST_WALSH, Math.min(values.length, 2 * count - 1))));
    return new BatchingReport(count, time / count, checks, Arrays.stream(walsh).boxed().toList());
  }
}
