package dev.repfarm.coordinator.steady;

import dev.repfarm.coordinator.estimation.Known;
import dev.repfarm.coordinator.joint.JointInference;
import dev.repfarm.coordinator.procedure.Findings;
import dev.repfarm.coordinator.result.BatchingReport;
import dev.repfarm.coordinator.result.Estimate;
import dev.repfarm.coordinator.result.Interval;
import dev.repfarm.coordinator.result.JointRegion;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.stats.batching.Batches;
import dev.repfarm.stats.batching.Skew;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.nulleffects.Components;
import dev.repfarm.stats.regrouping.Batching;
import dev.repfarm.stats.regrouping.Regrouping;
import dev.repfarm.stats.warmup.InitialBias;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The estimates, regions, differences and warnings that one sample of each design supports. */
final class Analysis {
  private static final int MOST_WALSH = 64;
  private static final int FEWEST_FOR_SKEW = 30;
  private static final double STOPPING_DISCOUNT = 5;
  private static final double FEWEST_DF_AFTER_STOPPING = 5;

  final List<String> outputs;

  /** For each design, the outputs that have been recorded. */
  final List<Map<String, Fit>> fits = new ArrayList<>();

  final List<Findings.DesignFindings> designs = new ArrayList<>();
  final Differences differences;
  final Cautions cautions;

  private final Study study;
  private final SteadyState steady;

  /**
   * Analyses the samples.
   *
   * @param companions one for each design, or none
   * @param paired whether the designs shared their random numbers
   * @param best the design that a selection picked, or -1
   */
  Analysis(
      Study study,
      SteadyState steady,
      List<Sample> samples,
      List<Sample> companions,
      boolean paired,
      int best) {
    this.study = study;
    this.steady = steady;
    outputs = outputs(study, samples);
    cautions = new Cautions(study, steady, outputs.size());
    Fitter fitter = new Fitter(study, steady);
    for (int d = 0; d < samples.size(); d++) {
      Sample sample = samples.get(d);
      Output companion =
          companions.isEmpty()
              ? null
              : Output.of(companions.get(d), Objects.requireNonNull(study.companion()).output());
      Map<String, Fit> fitted = new LinkedHashMap<>();
      Map<String, Estimate> estimates = new LinkedHashMap<>();
      for (String name : sample.runs() == 0 ? List.<String>of() : outputs) {
        Output output = Output.of(sample, name);
        Fit fit = output == null ? null : fitter.fit(output, companion);
        estimates.put(name, fit == null ? unrecorded(sample) : estimate(fit));
        cautions.examine(d, name, fit);
        if (fit != null) {
          fitted.put(name, fit);
        }
      }
      cautions.examine(sample);
      fits.add(fitted);
      designs.add(new Findings.DesignFindings(estimates, region(sample, fitted, estimates)));
    }
    differences = new Differences(study, steady, outputs, fits, paired, best, cautions::add);
  }

  /** The study's outputs, or else all that have been seen. */
  static List<String> outputs(Study study, List<Sample> samples) {
    return study.outputs().isEmpty()
        ? samples.stream()
            .flatMap(sample -> sample.columns.outputs().keySet().stream())
            .distinct()
            .toList()
        : study.outputs();
  }

  Stream<Fit> allFits() {
    return fits.stream().flatMap(design -> design.values().stream());
  }

  private Estimate estimate(Fit fit) {
    Output output = fit.output();
    Sample sample = output.sample;
    int count = fit.batching().count();
    MeanEstimate best = afterStopping(study, fit.controlled().estimate(steady.interval(), count));
    MeanEstimate sampled = fit.crude().estimate(steady.interval(), count);
    SingleRuns singles = sample.singles(output.column);
    MeanEstimate crude =
        afterStopping(study, sample.group() > 1 ? singles.ifIndependent(sampled.mean()) : sampled);
    Interval interval =
        interval(best, skew(study, steady, fit.controlled(), count), study.confidence());
    Savings savings = new Savings(sample.runs(), crude);
    if (sample.group() > 1) {
      savings.add(Shape.sampling(study).scheme().keyword(), sampled);
    }
    if (!fit.beforeNullEffects().terms().isEmpty()) {
      savings.add("controls", fit.beforeNullEffects().estimate(steady.interval(), count));
    }
    if (steady.nullEffects() != SteadyState.NullEffects.NONE) {
      savings.add("null-effects", best);
    }
    boolean replications = sample.method() == SteadyState.Method.REPLICATIONS;
    return new Estimate(
        interval.mean(),
        interval.low(),
        interval.high(),
        interval.stdError(),
        Known.or(best.df()),
        fit.controlled().terms().isEmpty() ? method() : "control-variates",
        fit.controlled().controls(),
        Known.or(1 - best.variance() / crude.variance()),
        interval(
            crude,
            sample.group() > 1 ? Skew.NONE : skew(study, steady, fit.crude(), count),
            study.confidence()),
        savings.list(),
        replications ? sample.runs() - singles.recorded() : emptyBatches(fit),
        replications ? singles.spread() : null,
        List.of(),
        List.of(),
        replications ? null : batching(fit));
  }

  /**
   * A study that stops when its interval is narrow tends to stop when the variance is
   * underestimated. Fewer degrees of freedom make up for that, by less the more there are.
   */
  static MeanEstimate afterStopping(Study study, MeanEstimate estimate) {
    double df =
        Math.max(
            Math.min(estimate.df(), FEWEST_DF_AFTER_STOPPING), estimate.df() / STOPPING_DISCOUNT);
    return study.precision() == null
        ? estimate
        : new MeanEstimate(estimate.mean(), estimate.stdError(), df);
  }

  /** A study that states its number of observations gets the textbook interval. */
  static Skew skew(Study study, SteadyState steady, Controlled series, int count) {
    boolean stated =
        steady.method() == SteadyState.Method.REPLICATIONS
            ? study.precision() == null
            : steady.batches() != null;
    double[] cells = series.residuals();
    return stated
        ? Skew.NONE
        : Skew.of(Batches.means(cells, Math.min(cells.length, Math.max(count, FEWEST_FOR_SKEW))));
  }

  /** Of the batches that the tests began with; a cycle with nothing in it is nothing unusual. */
  static long emptyBatches(Fit fit) {
    Output output = fit.output();
    if (!Fitter.isOneSeries(output.sample)) {
      return 0;
    }
    List<Batching.Trial> trials = fit.batching().trials();
    int count =
        trials.isEmpty()
            ? Regrouping.BY_DIVISION.get(0)
            : Math.max(fit.batching().count(), trials.get(0).batches());
    double[] counts = Batches.sums(output.counts, Math.min(count, output.counts.length));
    // The batches of a run that failed span no time, and are reported as that.
    double[] spans = Batches.sums(output.sample.cells.column(Columns.SPAN), counts.length);
    return IntStream.range(0, counts.length).filter(b -> counts[b] == 0 && spans[b] > 0).count();
  }

  static Interval interval(MeanEstimate estimate, Skew skew, double confidence) {
    return new Interval(
        Known.or(estimate.mean()),
        Known.or(skew.low(estimate, confidence)),
        Known.or(skew.high(estimate, confidence)),
        Known.or(estimate.stdError()));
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

  private BatchingReport batching(Fit fit) {
    Sample sample = fit.output().sample;
    double[] values = fit.output().values;
    double time = Arrays.stream(sample.cells.column(Columns.SPAN)).sum();
    if (!Fitter.isOneSeries(sample)) {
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

  private Estimate unrecorded(Sample sample) {
    long missing =
        Fitter.isOneSeries(sample)
            ? Math.min(Regrouping.BY_DIVISION.get(0), sample.cells.size())
            : sample.runs();
    return new Estimate(
        null,
        null,
        null,
        null,
        null,
        method(),
        List.of(),
        null,
        Interval.UNKNOWN,
        List.of(),
        missing,
        null,
        List.of(),
        List.of(),
        null);
  }

  private @Nullable JointRegion region(
      Sample sample, Map<String, Fit> fitted, Map<String, Estimate> estimates) {
    if (fitted.isEmpty() || (outputs.size() < 2 && study.joint().combinations().isEmpty())) {
      return null;
    }
    JointRegion region =
        new JointInference(study)
            .region(Vectors.of(outputs, fitted, sample.method()), cautions::add);
    return region == null ? null : Vectors.containing(region, estimates);
  }
}
