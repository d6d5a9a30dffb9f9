package dev.repfarm.study.inference;

import dev.repfarm.stats.controls.ControlChoice;
import dev.repfarm.stats.controls.ControlledMean;
import dev.repfarm.stats.controls.Jackknife;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.study.definition.Controls;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.sample.GroupSample;
import dev.repfarm.study.sample.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Regresses the outputs of any sample on the controls that a study allows. */
public final class ControlRegression {
  private static final int MOST_FOR_JACKKNIFE = 1000;
  private static final int FEWEST_TO_ACCUSE = 50;

  /**
   * One output, less its controls.
   *
   * @param estimate the one to report
   * @param robust the jackknife's where that was taken, which has no bias to speak of and does not
   *     assume that residuals are alike
   * @param residuals their moments, where the sample was read again; otherwise null
   * @param pseudoValues those of the jackknife, or null
   */
  public record Regressed(
      ControlledMean fit,
      MeanEstimate estimate,
      MeanEstimate robust,
      @Nullable Moments residuals,
      @Nullable Moments pseudoValues) {}

  private final Study study;
  private final Controls controls;

  public ControlRegression(Study study) {
    this(study, study.controls().use());
  }

  /** With another way to choose among the controls than the study's. */
  public ControlRegression(Study study, Controls.Choice use) {
    this.study = study;
    Controls given = study.controls();
    boolean jackknife = given.jackknife() && given.coefficient() == null;
    controls =
        new Controls(
            use, given.names(), given.coefficient(), jackknife, given.quadratic(), given.state());
  }

  /** Whether estimates from so many observations take a second reading of them all. */
  boolean jackknifes(long observations) {
    return controls.jackknife()
        || (controls.coefficient() == null && observations <= MOST_FOR_JACKKNIFE);
  }

  /**
   * Coefficients that can be kept for other observations.
   *
   * @param flattery by what factor the sample that they came from understates the variance that
   *     they leave
   */
  public record Frozen(Map<String, Double> coefficients, double flattery) {}

  /** Those of one output, which take no second reading. */
  public Frozen freeze(GroupSample sample, String output) {
    Sample columns = sample.averages(List.of(output), (count, reader) -> {});
    if (columns.outputs() == 0) {
      return new Frozen(Map.of(), 1);
    }
    ControlledMean sums = coefficients(columns, 0);
    ControlledMean fit = Objects.requireNonNullElse(new StateFits(columns).improve(0, sums), sums);
    double k = (double) columns.moments().count();
    double df = Math.max(2, fit.estimate().df());
    return new Frozen(byName(columns, fit), (k - 1) / df * (k - 2) / (df - 1));
  }

  static Map<String, Double> byName(Sample sample, ControlledMean fit) {
    Map<String, Double> fitted = new TreeMap<>();
    fit.terms().forEach(term -> fitted.put(sample.controlAt(term.column()), term.coefficient()));
    return fitted;
  }

  private ControlledMean coefficients(Sample sample, int output) {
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
   * @param ratio says of each whether it is a ratio, whose shape only a second reading shows
   */
  public List<Regressed> fit(
      Sample sample, IntPredicate controllable, long rowsForShape, IntPredicate ratio) {
    Moments moments = sample.moments();
    boolean jackknife = jackknifes(moments.count());
    List<ControlledMean> fits = new ArrayList<>();
    Map<Integer, Jackknife> jackknives = new HashMap<>();
    Map<Integer, Moments> residuals = new HashMap<>();
    for (int o = 0; o < sample.outputs(); o++) {
      fits.add(controllable.test(o) ? coefficients(sample, o) : ControlledMean.plain(moments, o));
      boolean controlled = !fits.get(o).terms().isEmpty();
      if ((controlled || ratio.test(o)) && (jackknife || rowsForShape > 0)) {
        residuals.put(o, new Moments(1));
        if (jackknife && controlled) {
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
    List<Regressed> found = new ArrayList<>();
    StateFits states = new StateFits(sample);
    for (int o = 0; o < fits.size(); o++) {
      found.add(regressed(fits.get(o), jackknives.get(o), residuals.get(o)));
      if (controllable.test(o)) {
        states.improve(o, fits.get(o));
      }
    }
    states.replace(found);
    return found;
  }

  /** The controls that are left out because their mean is plainly not zero. */
  public List<String> offCentre(Sample sample) {
    boolean enough = sample.moments().count() >= FEWEST_TO_ACCUSE;
    return Arrays.stream(sample.controlColumns())
        .filter(column -> enough && ControlChoice.isOffCentre(sample.moments(), column))
        .mapToObj(sample::controlAt)
        .toList();
  }

  /**
   * A study that names a way of choosing controls, at a stated size, gets its textbook estimate.
   */
  private Regressed regressed(
      ControlledMean fit, @Nullable Jackknife jackknife, @Nullable Moments residuals) {
    MeanEstimate usual = fit.estimate();
    if (jackknife == null) {
      return new Regressed(fit, usual, usual, residuals, null);
    }
    MeanEstimate found = jackknife.estimate();
    MeanEstimate robust =
        controls.jackknife() ? found : new MeanEstimate(found.mean(), found.stdError(), usual.df());
    boolean reported =
        controls.jackknife()
            || controls.use() == Controls.Choice.AUTO
            || study.question().stopsWhenNarrow();
    return new Regressed(
        fit, reported ? robust : usual, robust, residuals, jackknife.pseudoValues());
  }
}
