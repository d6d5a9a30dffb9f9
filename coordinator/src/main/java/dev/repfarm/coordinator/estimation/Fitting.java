package dev.repfarm.coordinator.estimation;

import dev.repfarm.coordinator.joint.JointSample;
import dev.repfarm.coordinator.result.Estimate;
import dev.repfarm.coordinator.sample.GroupSample;
import dev.repfarm.coordinator.sample.Stretch;
import dev.repfarm.coordinator.study.Controls;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.stats.controls.ControlChoice;
import dev.repfarm.stats.controls.ControlledMean;
import dev.repfarm.stats.controls.Jackknife;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Estimates the outputs of one sample, reading it again only where the study calls for that. */
final class Fitting {
  /** The skewness of residuals is taken from at most so many replications, or else groups. */
  private static final int REPLICATIONS_FOR_SHAPE = 16_384;

  private static final int GROUPS_FOR_SHAPE = 256;
  private static final int FEWEST_TO_ACCUSE = 50;
  private static final int MOST_FOR_ROBUST_ERROR = 1000;

  /** Hands over the first so many replications of the sample again. */
  @FunctionalInterface
  interface Rereading {
    void read(long replications, Consumer<Stretch> reader);
  }

  private final Study study;
  private final GroupSample sample;
  private final GroupSample.Columns columns;
  private final Moments moments;
  private final List<ControlledMean> fits = new ArrayList<>();
  private final Map<Integer, Jackknife> jackknives = new HashMap<>();
  private final Map<Integer, Moments> residuals = new HashMap<>();

  private Fitting(Study study, GroupSample sample, List<String> outputs) {
    this.study = study;
    this.sample = sample;
    columns = sample.columns(outputs);
    moments = columns.moments();
    for (int o = 0; o < columns.outputs().size(); o++) {
      boolean mostlyPresent = 2 * outputAt(o).observations() > moments.count();
      fits.add(
          Controlling.fit(
              study.controls(), moments, o, mostlyPresent ? columns.controlColumns() : new int[0]));
    }
  }

  static Fit of(Study study, GroupSample sample, List<String> outputs, Rereading again) {
    Fitting fitting = new Fitting(study, sample, outputs);
    fitting.reread(again);
    Map<String, Measure> measures = new LinkedHashMap<>();
    outputs.forEach(output -> measures.put(output, Measure.NOTHING));
    for (int o = 0; o < fitting.fits.size(); o++) {
      measures.put(fitting.columns.outputs().get(o), fitting.measure(o));
    }
    return new Fit(
        sample.replications(),
        sample.skipped(),
        measures,
        fitting.joint(measures),
        fitting.offCentre());
  }

  /**
   * Whether estimates from so many observations take the jackknife's standard error. Automatic
   * controls do while the sample is small: the regression's own assumes that residuals are alike,
   * which in simulation they seldom are, and it then costs two or three points of coverage.
   */
  static boolean jackknifes(Controls controls, long observations) {
    return controls.jackknife()
        || (controls.use() == Controls.Choice.AUTO
            && controls.coefficient() == null
            && observations <= MOST_FOR_ROBUST_ERROR);
  }

  private void reread(Rereading again) {
    boolean jackknife = jackknifes(study.controls(), moments.count());
    for (int o = 0; o < fits.size(); o++) {
      if (!fits.get(o).terms().isEmpty() && (jackknife || study.precision() != null)) {
        residuals.put(o, new Moments(1));
        if (jackknife) {
          jackknives.put(o, new Jackknife(moments, o, fits.get(o)));
        }
      }
    }
    if (residuals.isEmpty()) {
      return;
    }
    long forShape =
        (long) Math.max(GROUPS_FOR_SHAPE, REPLICATIONS_FOR_SHAPE / sample.group()) * sample.group();
    double[] residual = new double[1];
    Consumer<double[]> reader =
        row -> {
          jackknives.values().forEach(one -> one.add(row));
          residuals.forEach(
              (o, shape) -> {
                residual[0] = fits.get(o).adjust(row, o);
                shape.add(residual);
              });
        };
    again.read(
        jackknife ? sample.replications() : Math.min(forShape, sample.replications()),
        stretch -> sample.revisit(stretch, columns, reader));
  }

  private Measure measure(int o) {
    GroupSample.Output output = outputAt(o);
    Moments singles = output.singles();
    double n = (double) singles.count();
    MeanEstimate plain = settled(MeanEstimate.of(moments, o), output, 0);
    MeanEstimate best = fits.get(o).estimate();
    List<String> controls =
        fits.get(o).terms().stream().map(term -> columns.controlAt(term.column())).toList();
    Jackknife jackknife = jackknives.get(o);
    if (jackknife != null) {
      MeanEstimate robust = jackknife.estimate();
      best =
          study.controls().jackknife()
              ? robust
              : new MeanEstimate(best.mean(), robust.stdError(), best.df());
    }
    best = settled(best, output, moments.count() - 1 - best.df());
    if (Double.isNaN(best.stdError()) || output.min() == output.max()) {
      best = plain;
      controls = List.of();
    }
    // Dependent replications spread around their own mean by less than they do around the true one.
    double variance =
        sample.group() == 1 || Double.isNaN(plain.variance())
            ? singles.variance(0)
            : singles.scatter(0, 0) / n + plain.variance();
    MeanEstimate crude =
        sample.group() == 1
            ? plain
            : new MeanEstimate(plain.mean(), Math.sqrt(variance / n), n - 1);
    return new Measure(
        best,
        plain,
        crude,
        controls,
        skewness(o, best),
        singles.count(),
        output.observations(),
        new Estimate.Spread(Known.or(Math.sqrt(variance)), output.min(), output.max()));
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

  private double skewness(int o, MeanEstimate best) {
    GroupSample.Output output = outputAt(o);
    double skewness = sample.group() == 1 ? output.singles().skewness(0) : moments.skewness(o);
    Moments shape = residuals.get(o);
    if (shape != null
        && (shape.count() == moments.count() || Math.abs(shape.skewness(0)) > Math.abs(skewness))) {
      skewness = shape.skewness(0);
    }
    boolean onlyRounding =
        best.variance() * (double) output.singles().count() < 1e-12 * output.singles().variance(0);
    return Double.isFinite(skewness) && !onlyRounding
        ? skewness / Math.sqrt((double) output.observations())
        : 0;
  }

  /** The estimates are correlated as the outputs are once their controls are taken from them. */
  private JointSample joint(Map<String, Measure> measures) {
    Moments adjusted =
        moments.combine(
            IntStream.range(0, fits.size())
                .mapToObj(o -> fits.get(o).weights(moments.dimension(), o))
                .toArray(double[][]::new));
    List<String> outputs = List.copyOf(measures.keySet());
    MeanEstimate[] estimates =
        measures.values().stream().map(Measure::best).toArray(MeanEstimate[]::new);
    int[] at = outputs.stream().mapToInt(columns.outputs()::indexOf).toArray();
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

  private List<String> offCentre() {
    return Arrays.stream(columns.controlColumns())
        .filter(c -> moments.count() >= FEWEST_TO_ACCUSE && ControlChoice.isOffCentre(moments, c))
        .mapToObj(columns::controlAt)
        .toList();
  }

  private GroupSample.Output outputAt(int o) {
    return Objects.requireNonNull(sample.outputs().get(columns.outputs().get(o)));
  }
}
