package dev.repfarm.coordinator.steady;

import dev.repfarm.coordinator.estimation.Known;
import dev.repfarm.coordinator.estimation.Pairing;
import dev.repfarm.coordinator.joint.JointInference;
import dev.repfarm.coordinator.joint.JointSample;
import dev.repfarm.coordinator.result.Comparison;
import dev.repfarm.coordinator.result.Difference;
import dev.repfarm.coordinator.result.Interval;
import dev.repfarm.coordinator.result.JointTest;
import dev.repfarm.coordinator.result.Warning;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.stats.batching.Skew;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.joint.Covariances;
import dev.repfarm.stats.regrouping.Batching;
import dev.repfarm.stats.regrouping.Regrouping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The differences between designs, and the joint test of each pair. */
final class Differences {
  /** The most batches for a difference, and the blocks into which cycles are paired. */
  private static final int MOST_BATCHES = 30;

  final List<Difference> all = new ArrayList<>();
  final List<JointTest> jointTests = new ArrayList<>();
  final @Nullable Comparison comparison;

  /** Of each interval. */
  final double confidence;

  private final Study study;
  private final SteadyState steady;

  private boolean independent = true;

  /** One output's difference, cell by cell. */
  private record Paired(Controlled crude, Controlled controlled, int count) {}

  Differences(
      Study study,
      SteadyState steady,
      List<String> outputs,
      List<Map<String, Fit>> fits,
      boolean common,
      int best,
      Consumer<Warning> warn) {
    this.study = study;
    this.steady = steady;
    Pairing pairing = Pairing.of(study, common, best);
    confidence = pairing.confidence();
    comparison = pairing.comparison();
    Map<String, List<Difference>> byOutput = new LinkedHashMap<>();
    outputs.forEach(output -> byOutput.put(output, new ArrayList<>()));
    for (Pairing.Pair pair : pairing.pairs()) {
      Map<String, Fit> a = fits.get(pair.a());
      Map<String, Fit> b = fits.get(pair.b());
      if (a.isEmpty() && b.isEmpty()) {
        continue;
      }
      Map<String, Controlled> series = new HashMap<>();
      int count = Integer.MAX_VALUE;
      for (Map.Entry<String, List<Difference>> entry : byOutput.entrySet()) {
        String output = entry.getKey();
        Paired paired = common ? pair(a.get(output), b.get(output)) : null;
        entry.getValue().add(difference(output, pair, a.get(output), b.get(output), paired));
        if (paired != null) {
          series.put(output, paired.controlled());
          count = Math.min(count, paired.count());
        }
      }
      if (outputs.size() > 1) {
        JointSample sample =
            series.isEmpty()
                ? Vectors.difference(
                    Vectors.of(outputs, a, steady.method()),
                    Vectors.of(outputs, b, steady.method()))
                : Vectors.of(outputs, series, count, steady.method());
        jointTests.add(
            new JointInference(study).test(name(pair.a()), name(pair.b()), sample, warn));
      }
    }
    byOutput.values().forEach(all::addAll);
    if (!independent) {
      warn.accept(Cautions.correlated("a difference between designs", steady));
    }
  }

  /** Whether the batches of every difference passed as independent. */
  boolean independent() {
    return independent;
  }

  /** Null where the two do not cover the same runs. */
  private @Nullable Paired pair(@Nullable Fit a, @Nullable Fit b) {
    if (a == null || b == null || a.batching().count() < 2 || b.batching().count() < 2) {
      return null;
    }
    Sample sample = a.output().sample;
    int cells = Math.min(a.output().values.length, b.output().values.length);
    if (sample.runs() != b.output().sample.runs()) {
      return null;
    }
    if (steady.method() == SteadyState.Method.REGENERATIVE) {
      // Several rows to a block, so that their edges fall close together in both designs.
      int blocks = Math.min(MOST_BATCHES, cells / 4);
      return blocks < Regrouping.FEWEST
          ? null
          : new Paired(
              inBlocks(a.crude(), a, blocks).less(inBlocks(b.crude(), b, blocks)),
              inBlocks(a.controlled(), a, blocks).less(inBlocks(b.controlled(), b, blocks)),
              blocks);
    }
    if (sample.cells.rows() != b.output().sample.cells.rows()) {
      return null;
    }
    Controlled crude = a.crude().less(b.crude());
    Controlled controlled = a.controlled().less(b.controlled());
    if (!Fitter.isOneSeries(sample)) {
      return new Paired(crude, safer(crude, controlled, a, b, cells), cells);
    }
    controlled = safer(crude, controlled, a, b, Math.min(MOST_BATCHES, cells));
    Batching batching =
        new Fitter(study, steady)
            .batch(
                crude.residuals(), controlled.residuals(), List.of(), sample.runs(), MOST_BATCHES);
    independent &= batching.independent();
    return new Paired(crude, controlled, batching.count());
  }

  /**
   * A control that only one design uses brings back noise that the common numbers had cancelled.
   */
  private Controlled safer(Controlled crude, Controlled controlled, Fit a, Fit b, int count) {
    boolean alike =
        Set.copyOf(a.controlled().controls()).equals(Set.copyOf(b.controlled().controls()));
    SteadyState.Basis basis = SteadyState.Basis.BATCH_MEANS;
    return alike
            || controlled.estimate(basis, count).variance()
                < crude.estimate(basis, count).variance()
        ? controlled
        : crude;
  }

  /**
   * Cycles do not line up across designs, but blocks of them that cover the same stretch of time
   * do.
   */
  private static Controlled inBlocks(Controlled series, Fit fit, int blocks) {
    double[] spans = fit.output().sample.cells.column(Columns.SPAN);
    if (!(Arrays.stream(spans).sum() > 0)) {
      Arrays.fill(spans, 1);
    }
    double total = Arrays.stream(spans).sum();
    double[] deviations = Covariances.centred(series.residuals());
    double[] values = new double[blocks];
    double elapsed = 0;
    for (int i = 0; i < spans.length; i++) {
      values[Math.min(blocks - 1, (int) (blocks * (elapsed + spans[i] / 2) / total))] +=
          deviations[i] * blocks / spans.length;
      elapsed += spans[i];
    }
    return series.over(values);
  }

  private Difference difference(
      String output, Pairing.Pair pair, @Nullable Fit a, @Nullable Fit b, @Nullable Paired paired) {
    if (a == null || b == null) {
      return new Difference(
          output,
          name(pair.a()),
          name(pair.b()),
          null,
          null,
          null,
          null,
          null,
          "welch",
          List.of(),
          List.of());
    }
    MeanEstimate unpaired = MeanEstimate.welch(own(a, a.crude()), own(b, b.crude()));
    Savings savings = new Savings(a.output().sample.runs(), unpaired);
    MeanEstimate estimate;
    Skew skew = Skew.NONE;
    List<String> controls;
    String method;
    if (paired != null) {
      savings.add(
          "common-random-numbers", paired.crude().estimate(steady.interval(), paired.count()));
      estimate = paired.controlled().estimate(steady.interval(), paired.count());
      skew = Analysis.skew(study, steady, paired.controlled(), paired.count());
      controls = paired.controlled().controls();
      method = "paired";
    } else {
      MeanEstimate first = own(a, a.controlled());
      MeanEstimate second = own(b, b.controlled());
      boolean pooled =
          study.compare().pooled() && a.output().sample.runs() == b.output().sample.runs();
      // Equal runs give means of one variance, however differently they were batched.
      estimate =
          pooled ? MeanEstimate.pooled(first, 1, second, 1) : MeanEstimate.welch(first, second);
      controls =
          Stream.of(a, b).flatMap(fit -> fit.controlled().controls().stream()).distinct().toList();
      method = pooled ? "pooled" : "welch";
    }
    if (!controls.isEmpty()) {
      savings.add("controls", estimate);
    }
    estimate = Analysis.afterStopping(study, estimate);
    Interval interval = Analysis.interval(estimate, skew, confidence);
    return new Difference(
        output,
        name(pair.a()),
        name(pair.b()),
        interval.mean(),
        interval.low(),
        interval.high(),
        interval.stdError(),
        Known.or(estimate.df()),
        method,
        controls,
        savings.list());
  }

  private MeanEstimate own(Fit fit, Controlled series) {
    return series.estimate(steady.interval(), fit.batching().count());
  }

  private String name(int design) {
    return study.designs().get(design).name();
  }
}
