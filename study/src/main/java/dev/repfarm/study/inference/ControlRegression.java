package dev.repfarm.study.inference;

import dev.repfarm.stats.controls.ControlChoice;
import dev.repfarm.stats.controls.ControlledMean;
import dev.repfarm.stats.controls.Jackknife;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.study.definition.Controls;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.sample.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Regresses the outputs of any sample on the controls that a study allows. */
public final class ControlRegression {
  private static final int MOST_FOR_ROBUST_ERROR = 1000;
  private static final int FEWEST_TO_ACCUSE = 50;

  /**
   * One output, less its controls.
   *
   * @param residuals their moments, where the sample was read again; otherwise null
   */
  public record Regressed(ControlledMean fit, MeanEstimate estimate, @Nullable Moments residuals) {}

  private final Study study;
  private final Controls controls;

  public ControlRegression(Study study) {
    this(study, study.controls().use());
  }

  /** With another way to choose among the controls than the study's. */
  public ControlRegression(Study study, Controls.Choice use) {
    this.study = study;
    Controls given = study.controls();
    boolean afterStopping =
        study.question().stopsWhenNarrow() && Convention.JACKKNIFE_AFTER_STOPPING.holdsIn(study);
    boolean jackknife = (given.jackknife() || afterStopping) && given.coefficient() == null;
    controls = new Controls(use, given.names(), given.coefficient(), jackknife, given.quadratic());
  }

  /** Whether estimates from so many observations take a second reading of them. */
  boolean jackknifes(long observations) {
    return controls.jackknife()
        || (Convention.ROBUST_ERROR_WHEN_SMALL.holdsIn(study)
            && controls.use() == Controls.Choice.AUTO
            && controls.coefficient() == null
            && observations <= MOST_FOR_ROBUST_ERROR);
  }

  /** The coefficients for one output, which take no second reading. */
  public ControlledMean coefficients(Sample sample, int output) {
    if (controls.coefficient() != null && controls.use() != Controls.Choice.NONE) {
      return ControlledMean.fixed(
          sample.moments(), output, sample.controlColumns(), controls.coefficient());
    }
    return ControlChoice.valueOf(controls.use().name())
        .fit(sample.moments(), output, sample.controlColumns());
  }

  /**
   * Every output of the sample, in order.
   *
   * @param controllable says of each whether it may take controls
   * @param rowsForShape from how many rows the residuals' moments are wanted, if any
   */
  public List<Regressed> fit(Sample sample, IntPredicate controllable, long rowsForShape) {
    Moments moments = sample.moments();
    boolean jackknife = jackknifes(moments.count());
    List<ControlledMean> fits = new ArrayList<>();
    Map<Integer, Jackknife> jackknives = new HashMap<>();
    Map<Integer, Moments> residuals = new HashMap<>();
    for (int o = 0; o < sample.outputs(); o++) {
      fits.add(controllable.test(o) ? coefficients(sample, o) : ControlledMean.plain(moments, o));
      if (!fits.get(o).terms().isEmpty() && (jackknife || rowsForShape > 0)) {
        residuals.put(o, new Moments(1));
        if (jackknife) {
          jackknives.put(o, new Jackknife(moments, o, fits.get(o)));
        }
      }
    }
    if (!residuals.isEmpty()) {
      double[] residual = new double[1];
      sample.revisit(
          jackknife ? moments.count() : rowsForShape,
          row -> {
            jackknives.values().forEach(one -> one.add(row));
            residuals.forEach(
                (o, shape) -> {
                  residual[0] = fits.get(o).adjust(row, o);
                  shape.add(residual);
                });
          });
    }
    return IntStream.range(0, fits.size())
        .mapToObj(
            o ->
                new Regressed(
                    fits.get(o), estimate(fits.get(o), jackknives.get(o)), residuals.get(o)))
        .toList();
  }

  /** The controls that are left out because their mean is plainly not zero. */
  public List<String> offCentre(Sample sample) {
    boolean enough =
        Convention.OFF_CENTRE_AT_ANY_SIZE.holdsIn(study)
            || sample.moments().count() >= FEWEST_TO_ACCUSE;
    return Arrays.stream(sample.controlColumns())
        .filter(column -> enough && ControlChoice.isOffCentre(sample.moments(), column))
        .mapToObj(sample::controlAt)
        .toList();
  }

  private MeanEstimate estimate(ControlledMean fit, @Nullable Jackknife jackknife) {
    MeanEstimate usual = fit.estimate();
    if (jackknife == null) {
      return usual;
    }
    MeanEstimate robust = jackknife.estimate();
    return controls.jackknife()
        ? robust
        : new MeanEstimate(usual.mean(), robust.stdError(), usual.df());
  }
}
