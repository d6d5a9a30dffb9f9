package dev.repfarm.study.batching;

import dev.repfarm.stats.estimation.Guard;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.stats.estimation.Skew;
import dev.repfarm.stats.joint.Covariances;
import dev.repfarm.stats.regrouping.Batching;
import dev.repfarm.stats.regrouping.Regrouping;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.inference.Fit;
import dev.repfarm.study.inference.Measure;
import dev.repfarm.study.inference.Stages;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.sample.ColumnIndex;
import dev.repfarm.study.sample.LongRuns;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Pairs the cells of two designs that shared their random numbers. */
final class PairedCells {
  /** The most batches for a difference, and the blocks into which cycles are paired. */
  private static final int MOST_BATCHES = 30;

  private final Study study;
  private final SteadyState steady;

  private boolean independent = true;

  /** One output's difference, cell by cell. */
  private record Paired(ControlledCells crude, ControlledCells controlled, int count) {}

  PairedCells(Study study) {
    this.study = study;
    steady = study.get(StudyKeys.STEADY_STATE);
  }

  /** The difference of two designs, with each output paired where their cells line up. */
  Fit sharpen(Fit unpaired, Fit first, Map<String, CellFit> a, Fit second, Map<String, CellFit> b) {
    Map<String, Measure> measures = new LinkedHashMap<>(unpaired.measures());
    Map<String, ControlledCells> series = new HashMap<>();
    int count = Integer.MAX_VALUE;
    for (String output : unpaired.measures().keySet()) {
      Paired paired = pair(a.get(output), b.get(output));
      if (paired != null) {
        Measure ofA = Objects.requireNonNull(first.measures().get(output));
        Measure ofB = Objects.requireNonNull(second.measures().get(output));
        measures.put(output, measure(paired, ofA, ofB).pairing(ofA, ofB));
        series.put(output, paired.controlled());
        count = Math.min(count, paired.count());
      }
    }
    return series.isEmpty()
        ? unpaired
        : new Fit(
            unpaired.replications(),
            0,
            measures,
            JointCells.of(List.copyOf(measures.keySet()), series, count, steady.method()),
            List.of());
  }

  /** Whether the batches of every difference passed as independent. */
  boolean independent() {
    return independent;
  }

  /** Null where the two do not cover the same runs. */
  private @Nullable Paired pair(@Nullable CellFit a, @Nullable CellFit b) {
    if (a == null || b == null || a.batching().count() < 2 || b.batching().count() < 2) {
      return null;
    }
    LongRuns sample = a.output().sample;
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
    ControlledCells crude = a.crude().less(b.crude());
    ControlledCells controlled = a.controlled().less(b.controlled());
    if (!CellFitter.isOneSeries(sample)) {
      return new Paired(crude, safer(crude, controlled, a, b, cells), cells);
    }
    controlled = safer(crude, controlled, a, b, Math.min(MOST_BATCHES, cells));
    Batching batching =
        new CellFitter(study)
            .batch(
                crude.residuals(), controlled.residuals(), List.of(), sample.runs(), MOST_BATCHES);
    independent &= batching.independent();
    return new Paired(crude, controlled, batching.count());
  }

  /**
   * A control that only one design uses brings back noise that the common numbers had cancelled.
   */
  private ControlledCells safer(
      ControlledCells crude, ControlledCells controlled, CellFit a, CellFit b, int count) {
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
  private static ControlledCells inBlocks(ControlledCells series, CellFit fit, int blocks) {
    double[] spans = fit.output().sample.cells.column(ColumnIndex.SPAN);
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

  private Measure measure(Paired paired, Measure a, Measure b) {
    MeanEstimate crude = paired.crude().estimate(steady.interval(), paired.count());
    MeanEstimate best = paired.controlled().estimate(steady.interval(), paired.count());
    List<String> controls = paired.controlled().controls();
    double rawVariance = a.stages().crude().variance() * paired.count();
    boolean thin = Guard.isThin(Moments.ofColumns(paired.controlled().residuals()), 0, rawVariance);
    return new Measure(
        new Stages(crude, crude, controls.isEmpty() ? null : best, best),
        new Guard(best, paired.controlled().skew(study, paired.count()), 0),
        Skew.NONE,
        Difference.PAIRED,
        controls,
        new Measure.Support(
            a.support().replications(),
            paired.count(),
            0,
            false,
            Math.min(a.support().chances(), b.support().chances()),
            thin,
            null,
            null));
  }
}
