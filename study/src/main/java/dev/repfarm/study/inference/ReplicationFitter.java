package dev.repfarm.study.inference;

import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.stats.estimation.Guard;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.stats.estimation.Skew;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.sample.GroupSample;
import dev.repfarm.study.sample.SingleRuns;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Estimates the outputs of one sample, reading it again only where the study calls for that. */
public final class ReplicationFitter {
  /** The skewness of residuals is taken from at most so many replications, or else groups. */
  private static final int REPLICATIONS_FOR_SHAPE = 16_384;

  private static final int GROUPS_FOR_SHAPE = 256;
  private final Study study;
  private final GroupSample sample;
  private final GroupSample.Averages columns;
  private final Moments moments;
  private final List<ControlRegression.Regressed> fits;
  private final List<String> offCentre;

  private ReplicationFitter(Study study, GroupSample sample, GroupSample.Averages columns) {
    this.study = study;
    this.sample = sample;
    this.columns = columns;
    moments = columns.moments();

    ControlRegression regression = new ControlRegression(study);
    fits =
        regression.fit(
            columns,
            o -> 2 * outputAt(o).observations() > moments.count(),
            groupsForShape(sample.group()),
            o -> outputAt(o).weighted() != null);
    offCentre = regression.offCentre(columns);
  }

  static long groupsForShape(int group) {
    return Math.max(GROUPS_FOR_SHAPE, REPLICATIONS_FOR_SHAPE / group);
  }

  /**
   * The fit of a design, or if it is {@code paired} of a difference.
   *
   * @param guarded whether to allow for what the sample has not met
   */
  public static Fit of(
      Study study,
      Sampling sampling,
      boolean paired,
      boolean guarded,
      GroupSample sample,
      List<String> outputs,
      GroupSample.Rereading again) {
    ReplicationFitter fitter =
        new ReplicationFitter(study, sample, sample.averages(outputs, again));
    String plain =
        paired ? Difference.PAIRED : sampling.group() == 1 ? "crude" : sampling.scheme().keyword();
    String controlled =
        paired ? plain : study.controls().jackknife() ? "jackknife" : "control-variates";
    Map<String, Measure> measures = new LinkedHashMap<>();
    outputs.forEach(
        output -> measures.put(output, Measure.unrecorded(plain, 0, sample.replications())));
    Map<String, Double> perValue = new HashMap<>();
    Map<String, Map<String, Double>> coefficients = new HashMap<>();
    for (int o = 0; o < fitter.fits.size(); o++) {
      Measure measure = fitter.measure(o, plain, controlled);
      String name = fitter.columns.recorded().get(o);
      measures.put(name, guarded ? fitter.guarded(o, measure) : measure);
      coefficients.put(
          name,
          measure.controls().isEmpty() || paired
              ? Map.of()
              : ControlRegression.byName(fitter.columns, fitter.fits.get(o).fit()));
      perValue.put(name, fitter.outputAt(o).perValue() - fitter.outputAt(o).mean());
    }
    return new Fit(
        sample.replications(),
        sample.skipped(),
        measures,
        fitter.joint(measures),
        fitter.offCentre,
        perValue,
        coefficients);
  }

  private Measure measure(int o, String plainMethod, String controlledMethod) {
    GroupSample.Output output = outputAt(o);
    Moments singles = output.singles();
    double n = (double) singles.count();
    MeanEstimate plain = settled(MeanEstimate.of(moments, o), output, 0);
    MeanEstimate best = fits.get(o).estimate();
    List<String> controls =
        StateFits.named(
            fits.get(o).fit().terms().stream().map(term -> columns.controlAt(term.column())));
    MeanEstimate robust = fits.get(o).robust();
    best = settled(best, output, moments.count() - 1 - best.df());
    robust = settled(robust, output, moments.count() - 1 - robust.df());
    if (Double.isNaN(best.stdError()) || output.min() == output.max()) {
      best = plain;
      controls = List.of();
    }
    if (controls.isEmpty() || Double.isNaN(robust.stdError())) {
      robust = best;
    }
    // Dependent replications spread around their own mean by less than they do around the true one.
    double variance =
        sample.group() == 1 || Double.isNaN(plain.variance())
            ? singles.variance(0)
            : singles.scatter(0, 0) / n + plain.variance();
    SingleRuns weighted = output.weighted();
    MeanEstimate crude =
        sample.group() == 1
            ? plain
            : weighted != null
                ? weighted.ifIndependent(plain.mean())
                : new MeanEstimate(plain.mean(), Math.sqrt(variance / n), n - 1);
    boolean constant =
        n > 1 && output.max() - output.min() <= 16 * Math.ulp(Math.abs(output.max()));
    return new Measure(
        new Stages(crude, plain, controls.isEmpty() ? null : best, best),
        new Guard(robust, skew(o, robust, !controls.isEmpty()), 0),
        Skew.NONE,
        controls.isEmpty() ? plainMethod : controlledMethod,
        controls,
        new Measure.Support(
            singles.count(),
            output.observations(),
            sample.replications() - singles.count(),
            constant,
            n,
            constant || Guard.isThin(singles, 0, 0),
            new Estimate.Spread(Known.or(Math.sqrt(variance)), output.min(), output.max()),
            null));
  }

  /**
   * Counts only the groups that recorded the output, and claims no more digits than doubles have.
   */
  private static MeanEstimate settled(
      MeanEstimate estimate, GroupSample.Output output, double dfSpent) {
    double df = (double) output.observations() - 1 - dfSpent;
    boolean constant = output.min() == output.max();
    double rounding = 4 * Math.ulp(Math.max(Math.abs(output.min()), Math.abs(output.max())));
    double mean = constant ? output.min() : estimate.mean();
    return df >= 1
        ? new MeanEstimate(mean, constant ? 0 : Math.max(rounding, estimate.stdError()), df)
        : new MeanEstimate(mean, Double.NaN, Double.NaN);
  }

  private Measure guarded(int o, Measure measure) {
    boolean controlled = !measure.controls().isEmpty();
    if (measure.isConstant() || (!controlled && sample.group() == 1)) {
      return measure;
    }
    Moments singles = outputAt(o).singles();
    Moments residuals = controlled ? fits.get(o).residuals() : null;
    boolean thin =
        residuals == null
            ? Guard.isThin(moments, o, singles.variance(0))
            : Guard.isThin(residuals, 0, singles.variance(0))
                || Double.isNaN(fits.get(o).robust().stdError());
    return measure.guarded(thin);
  }

  private Skew skew(int o, MeanEstimate estimate, boolean controlled) {
    GroupSample.Output output = outputAt(o);
    double skewness = sample.group() == 1 ? output.singles().skewness(0) : moments.skewness(o);
    Moments pseudoValues = fits.get(o).pseudoValues();
    Moments shape = controlled && pseudoValues != null ? pseudoValues : fits.get(o).residuals();
    if (shape != null
        && (controlled || output.weighted() != null)
        && (shape.count() == moments.count() || Math.abs(shape.skewness(0)) > Math.abs(skewness))) {
      skewness = shape.skewness(0);
    }
    boolean onlyRounding =
        estimate.variance() * (double) output.singles().count()
            < 1e-12 * output.singles().variance(0);
    return onlyRounding ? Skew.NONE : Skew.ofMeanOf(output.observations(), skewness);
  }

  /** The estimates are correlated as the outputs are once their controls are taken from them. */
  private JointSample joint(Map<String, Measure> measures) {
    if (measures.size() > JointSample.mostOutputs(study)) {
      return JointSample.NONE;
    }
    Moments adjusted =
        moments.combine(
            IntStream.range(0, fits.size())
                .mapToObj(o -> fits.get(o).fit().weights(moments.dimension(), o))
                .toArray(double[][]::new));
    List<String> outputs = List.copyOf(measures.keySet());
    MeanEstimate[] estimates =
        measures.values().stream().map(Measure::best).toArray(MeanEstimate[]::new);
    int[] at = outputs.stream().mapToInt(columns.recorded()::indexOf).toArray();
    double[][] covariance = new double[at.length][at.length];
    for (int i = 0; i < at.length; i++) {
      covariance[i][i] = estimates[i].variance();
      for (int j = 0; j < i; j++) {
        double correlation =
            at[i] < 0 || at[j] < 0
                ? 0
                : adjusted.scatter(at[i], at[j])
                    / Math.sqrt(adjusted.scatter(at[i], at[i]))
                    / Math.sqrt(adjusted.scatter(at[j], at[j]));
        covariance[i][j] =
            Double.isFinite(correlation)
                ? Math.max(-1, Math.min(1, correlation))
                    * estimates[i].stdError()
                    * estimates[j].stdError()
                : 0;
        covariance[j][i] = covariance[i][j];
      }
    }
    return new JointSample(
        outputs,
        Arrays.stream(estimates).mapToDouble(MeanEstimate::mean).toArray(),
        covariance,
        Arrays.stream(estimates)
            .mapToDouble(MeanEstimate::df)
            .filter(df -> df >= 1)
            .min()
            .orElse(0),
        sample.group() == 1 ? "replications" : "groups of replications");
  }

  private GroupSample.Output outputAt(int o) {
    return Objects.requireNonNull(sample.outputs().get(columns.recorded().get(o)));
  }
}
