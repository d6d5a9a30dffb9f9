package dev.repfarm.study.batching;

import dev.repfarm.protocol.observation.DrawColumn;
import dev.repfarm.stats.batching.Autocorrelation;
import dev.repfarm.stats.batching.Batches;
import dev.repfarm.stats.joint.Covariances;
import dev.repfarm.stats.nulleffects.EndEffect;
import dev.repfarm.stats.regrouping.Batching;
import dev.repfarm.stats.regrouping.Regrouping;
import dev.repfarm.stats.warmup.InitialBias;
import dev.repfarm.study.definition.Companion;
import dev.repfarm.study.definition.Controls;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.inference.ControlRegression;
import dev.repfarm.study.inference.StateFits;
import dev.repfarm.study.sample.BatchSample;
import dev.repfarm.study.sample.Cells;
import dev.repfarm.study.sample.LongRuns;
import dev.repfarm.study.sample.OutputCells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Applies a study's controls, corrections and tests to an output. */
public final class CellFitter {

  private static final String NULL_EFFECT = "null-effect";
  public static final int OBSERVATIONS_PER_CONTROL = 5;
  private static final int MOST_TO_FIT = 240;
  private static final int LONG_BATCHES = 20;
  private static final double ENDS_LEVEL = 0.03;

  /**
   * For an automatic warm-up, which is then lengthened, and for ends that the estimate does not
   * use.
   */
  private static final double PLAIN_ENDS_LEVEL = 0.0001;

  /**
   * In standard deviations of one run, how far a level that settles may move over it on average.
   */
  private static final double MOST_DRIFT = 0.5;

  /** With this many runs, the bias test takes its variance from between them. */
  private static final int MANY_RUNS = 8;

  private final Study study;
  private final SteadyState steady;

  public CellFitter(Study study) {
    this.study = study;
    steady = study.get(StudyKeys.STEADY_STATE);
  }

  /** The companion's output is on the same uniforms and in the same cells. */
  public CellFit fit(OutputCells output, @Nullable OutputCells companion) {
    ControlledCells crude = ControlledCells.plain(output.ratio.value(), output.values);
    if (output.constant || output.filled() < 2) {
      // One value shows no variance, however many empty cells lie around it.
      int count = output.filled() < 2 ? 1 : batchesToFit(output, 0);
      return new CellFit(output, crude, crude, crude, Batching.untested(count), null, List.of());
    }
    List<BatchSample.Control> candidates = withFewStates(candidates(output, companion), output);
    int batches = batchesToFit(output, candidates.size());
    double[] values = corrected(output);
    ControlRegression regression = new ControlRegression(study, choice());
    ControlledCells ordinary = regressed(values, candidates, regression, output);
    ControlledCells controlled =
        steady.nullEffects() == SteadyState.NullEffects.NONE || !output.sample.showsCourse()
            ? ordinary
            : isOneSeries(output.sample)
                ? withEndsOfLongRuns(ordinary, output, companion)
                : withEndsOfEachRun(ordinary, values, output, companion);
    List<double[]> used =
        controlled.terms().stream()
            .filter(term -> !DrawColumn.isState(term.control().name()))
            .map(term -> term.control().values())
            .toList();
    Batching batching =
        isOneSeries(output.sample)
            ? batch(
                output.values,
                controlled.residuals(),
                used,
                output.sample.runs(),
                Regrouping.BY_DIVISION.get(0))
            : Batching.untested(values.length);
    List<String> offCentre = regression.offCentre(new BatchSample(values, candidates, batches));
    if (isOneSeries(output.sample) && steady.batches() == null) {
      crude = crude.allowingForMemory(batching.count());
      ordinary = ordinary.allowingForMemory(batching.count());
      controlled = controlled.allowingForMemory(batching.count());
    }
    InitialBias ofEnds = biasOfEnds(candidates, ordinary);
    return new CellFit(
        output,
        crude,
        ordinary,
        controlled,
        batching,
        ofEnds != null ? ofEnds : bias(output, ordinary),
        offCentre);
  }

  /**
   * The controls of a run's ends take up most of a start that is too short, and so hide it from the
   * usual test; and far off centre they are left out, so that all of it shows in the estimate. They
   * are therefore tested themselves. A level that only ever rises, as a count does, says nothing of
   * the start.
   */
  private @Nullable InitialBias biasOfEnds(List<BatchSample.Control> offered, ControlledCells fit) {
    if (steady.method() != SteadyState.Method.REPLICATIONS) {
      return null;
    }
    List<double[]> ends =
        offered.stream()
            .filter(control -> DrawColumn.isOfEnds(control.name()))
            .map(BatchSample.Control::values)
            .toList();
    boolean used =
        fit.terms().stream().anyMatch(term -> DrawColumn.isOfEnds(term.control().name()));
    double level = (used && steady.warmup() != null ? ENDS_LEVEL : PLAIN_ENDS_LEVEL) / ends.size();
    return ends.stream()
        .filter(
            values ->
                values.length > 1
                    && (used
                        || Math.abs(StatUtils.mean(values))
                            < MOST_DRIFT * Math.sqrt(StatUtils.variance(values))))
        .map(InitialBias::across)
        .filter(test -> test.shows(level))
        .max(Comparator.comparingDouble(test -> Math.abs(test.t())))
        .orElse(null);
  }

  /**
   * The controls of the state are many, so they are fitted on more and shorter batches. A draw's
   * effect may outlast those, which weakens every coefficient. So they must beat plain sums on long
   * batches.
   */
  private ControlledCells regressed(
      double[] values,
      List<BatchSample.Control> candidates,
      ControlRegression regression,
      OutputCells output) {
    ControlledCells all =
        ControlledCells.fit(
            values, candidates, regression, batchesToFit(output, candidates.size()));
    List<BatchSample.Control> sums =
        candidates.stream().filter(control -> !DrawColumn.isState(control.name())).toList();
    int batches = batchesToFit(output, sums.size());
    if (batches == batchesToFit(output, candidates.size())) {
      return all;
    }
    ControlledCells plain = ControlledCells.fit(values, sums, regression, batches);
    int count = Math.min(batches, LONG_BATCHES);
    return StateFits.isClearlyLess(
            all.estimate(steady.interval(), count), plain.estimate(steady.interval(), count))
        ? all
        : plain;
  }

  /** Chooses at most so many batches, unless the study states their number. */
  Batching batch(
      double[] values, double[] residuals, List<double[]> controls, long runs, int most) {
    Regrouping regrouping = new Regrouping(values, residuals, controls, steady.testLevel());
    Integer stated = steady.batches();
    if (stated != null) {
      return regrouping.at((int) Math.min(values.length, stated * runs));
    }
    if (steady.batchChoice() == SteadyState.BatchChoice.WALSH) {
      return regrouping.byWalsh();
    }
    boolean walsh = steady.interval() == SteadyState.Basis.WALSH;
    List<Integer> counts = walsh ? Regrouping.BY_HALVING : Regrouping.BY_DIVISION;
    return regrouping.byTests(counts.subList(most < counts.get(1) * 3 / 2 ? 1 : 0, counts.size()));
  }

  /** Whether neighbouring cells may be correlated. */
  public static boolean isOneSeries(LongRuns sample) {
    return sample.method() == SteadyState.Method.BATCH_MEANS;
  }

  private int batchesToFit(OutputCells output, int candidates) {
    Integer stated = steady.batches();
    int usual = Regrouping.BY_DIVISION.get(0);
    int wanted =
        Math.min(
            MOST_TO_FIT,
            usual * Math.max(1, (OBSERVATIONS_PER_CONTROL * candidates + usual - 1) / usual));
    long count = stated == null ? wanted : stated * output.sample.runs();
    return isOneSeries(output.sample)
        ? (int) Math.min(count, output.values.length)
        : output.values.length;
  }

  private Controls.Choice choice() {
    // With no ordinary controls the only candidate is a companion, which the study has asked for.
    return study.controls().use() == Controls.Choice.NONE
        ? Controls.Choice.ALL
        : study.controls().use();
  }

  private List<BatchSample.Control> candidates(
      OutputCells output, @Nullable OutputCells companion) {
    List<BatchSample.Control> candidates = new ArrayList<>();
    Double known = study.companion() == null ? null : study.companion().mean();
    if (companion != null && known != null) {
      candidates.add(
          new BatchSample.Control(
              Companion.CONTROL, companion.excess(companion.sample.cells, known)));
    }

    output
        .sample
        .columns
        .controls()
        .forEach(
            (name, column) -> {
              if (study.controls().admits(name)) {
                candidates.add(
                    new BatchSample.Control(name, output.control(output.sample.cells, column)));
              }
            });
    return candidates;
  }

  /** Leaves out beforehand the state controls that could not be fitted, which may be hundreds. */
  private List<BatchSample.Control> withFewStates(
      List<BatchSample.Control> all, OutputCells output) {
    Map<Boolean, List<BatchSample.Control>> parts =
        all.stream()
            .collect(Collectors.partitioningBy(control -> DrawColumn.isState(control.name())));
    int batches = batchesToFit(output, all.size());
    double[] values = Batches.means(output.values, batches);
    List<BatchSample.Control> states =
        StateFits.worthFitting(
            Objects.requireNonNull(parts.get(true)),
            batches,
            control -> {
              double[][] covariance =
                  Covariances.ofMeans(
                      new double[][] {values, Batches.means(control.values(), batches)});
              return covariance[0][1] / Math.sqrt(covariance[0][0] * covariance[1][1]);
            });
    return Stream.concat(Objects.requireNonNull(parts.get(false)).stream(), states.stream())
        .toList();
  }

  private double[] corrected(OutputCells output) {
    return switch (steady.correction()) {
      case NONE -> output.values;
      case JACKKNIFE -> output.ratio.pseudovalues();
      case TIN -> {
        double shift = output.ratio.tin() - output.ratio.value();
        yield Arrays.stream(output.values).map(value -> value + shift).toArray();
      }
    };
  }

  /** Across independent runs a null effect is one more control in the regression. */
  private ControlledCells withEndsOfEachRun(
      ControlledCells ordinary,
      double[] values,
      OutputCells output,
      @Nullable OutputCells companion) {
    OutputCells source =
        steady.nullEffects() == SteadyState.NullEffects.EXTERNAL ? companion : output;
    if (source == null) {
      return ordinary;
    }
    double[] effects = source.endEffects();
    double[] response = values.clone();
    List<BatchSample.Control> chosen =
        new ArrayList<>(ordinary.terms().stream().map(ControlledCells.Term::control).toList());
    if (steady.nullEffects() == SteadyState.NullEffects.INDIRECT) {
      response = Cells.plus(response, effects, EndEffect.INDIRECT);
    } else {
      // Negated, so that a stated coefficient is the paper's c in W1 + c·W3.
      chosen.add(
          new BatchSample.Control(NULL_EFFECT, Arrays.stream(effects).map(w -> -w).toArray()));
    }
    return ControlledCells.fit(
        response, chosen, new ControlRegression(study, Controls.Choice.ALL), values.length);
  }

  /**
   * A few long runs are too few for a regression, and the null effects of their batches would only
   * move variance from within batches to between them. So the coefficient and its gain come from an
   * autoregression fitted to the cells.
   */
  private ControlledCells withEndsOfLongRuns(
      ControlledCells ordinary, OutputCells output, @Nullable OutputCells companion) {
    OutputCells source =
        steady.nullEffects() == SteadyState.NullEffects.EXTERNAL ? companion : output;
    int cells = output.values.length;
    if (source == null || source.constant || cells < Regrouping.FEWEST) {
      return ordinary;
    }
    int perRun = (int) Math.max(4, cells / output.sample.runs());
    EndEffect effect =
        EndEffect.autoregressive(new Autocorrelation(source.values, 1).ofNeighbours(), perRun);
    double c =
        steady.nullEffects() == SteadyState.NullEffects.INDIRECT
            ? EndEffect.INDIRECT
            : effect.bestCoefficient();
    double[][] covariance = Covariances.ofMeans(new double[][] {output.values, source.values});
    double slope = covariance[0][1] / covariance[1][1];
    double shared = slope * covariance[0][1] / covariance[0][0];
    double change = shared * (effect.varianceWith(c) / effect.meanVariance() - 1);
    double controlsLeft =
        Batches.varianceOfMean(ordinary.residuals(), Regrouping.FEWEST)
            / Batches.varianceOfMean(output.values, Regrouping.FEWEST);
    // A loss is a share of the crude variance, which controls do not shrink; a gain is claimed only
    // in proportion.
    double factor = 1 + (change > 0 && controlsLeft > 0 ? change / controlsLeft : change);
    return ordinary.adjusted(c * slope * StatUtils.sum(source.endEffects()) / cells, factor);
  }

  /** Tests the controlled output, since a bias matters beside the interval that controls leave. */
  private static @Nullable InitialBias bias(OutputCells output, ControlledCells fit) {
    LongRuns sample = output.sample;
    int cells = output.values.length;
    if (isOneSeries(sample) && sample.runs() < MANY_RUNS) {
      boolean aligned = cells % sample.runs() == 0 && cells / sample.runs() >= Regrouping.FEWEST;
      return aligned ? InitialBias.within(fit.residuals(), (int) sample.runs()) : null;
    }
    if (!sample.showsCourse() || sample.areas.size() < 2) {
      return null;
    }
    double[] areas = output.excess(sample.areas, output.ratio.value());
    for (ControlledCells.Term term : fit.terms()) {
      Integer column = sample.columns.controls().get(term.control().name());
      if (column != null) {
        areas = Cells.plus(areas, output.control(sample.areas, column), -term.coefficient());
      }
    }
    return InitialBias.across(areas);
  }
}
