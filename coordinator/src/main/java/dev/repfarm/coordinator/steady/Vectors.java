package dev.repfarm.coordinator.steady;

import dev.repfarm.coordinator.joint.JointSample;
import dev.repfarm.coordinator.result.Estimate;
import dev.repfarm.coordinator.result.Interval;
import dev.repfarm.coordinator.result.JointRegion;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.stats.batching.Batches;
import dev.repfarm.stats.joint.Covariances;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Several outputs from the same observations, as joint regions and tests need them. */
final class Vectors {
  private Vectors() {}

  /** One design's outputs, at the coarsest batching that any of them needs. */
  static JointSample of(List<String> outputs, Map<String, Fit> fits, SteadyState.Method method) {
    Map<String, Controlled> series = new HashMap<>();
    int count = Integer.MAX_VALUE;
    for (Map.Entry<String, Fit> entry : fits.entrySet()) {
      if (entry.getValue().batching().count() > 1) {
        series.put(entry.getKey(), entry.getValue().controlled());
        count = Math.min(count, entry.getValue().batching().count());
      }
    }
    return of(outputs, series, count, method);
  }

  /**
   * Series in the same cells, cut into so many observations. An output without a series is unknown.
   */
  static JointSample of(
      List<String> outputs, Map<String, Controlled> series, int count, SteadyState.Method method) {
    int observations = series.isEmpty() ? 2 : count;
    // Seila divides by n for cycles, and gives that matrix n degrees of freedom.
    double df = method == SteadyState.Method.REGENERATIVE ? observations : observations - 1;
    double[] centre = new double[outputs.size()];
    double[][] means = new double[outputs.size()][observations];
    double freedom = 1;
    for (int o = 0; o < centre.length; o++) {
      Controlled output = series.get(outputs.get(o));
      centre[o] = output == null ? Double.NaN : output.mean();
      if (output != null) {
        double scale = Math.sqrt(output.inflation() * (observations - 1) / df);
        means[o] =
            Arrays.stream(Batches.means(output.residuals(), observations))
                .map(mean -> mean * scale)
                .toArray();
        freedom = Math.min(freedom, output.freedom());
      }
    }
    String unit =
        switch (method) {
          case REPLICATIONS -> "replications";
          case BATCH_MEANS -> "batches";
          case REGENERATIVE -> "cycles";
        };
    return new JointSample(outputs, centre, Covariances.ofMeans(means), df * freedom, unit);
  }

  /**
   * The first less the second, which are independent. The smaller degrees of freedom are on the
   * safe side.
   */
  static JointSample difference(JointSample a, JointSample b) {
    double[][] covariance = new double[a.centre().length][];
    Arrays.setAll(covariance, i -> Cells.plus(a.covariance()[i].clone(), b.covariance()[i], 1));
    return new JointSample(
        a.outputs(),
        Cells.plus(a.centre().clone(), b.centre(), -1),
        covariance,
        Math.min(a.df(), b.df()),
        a.unit());
  }

  /**
   * Extends each simultaneous interval over the single one, which its allowances can make longer on
   * one side.
   */
  static JointRegion containing(JointRegion region, Map<String, Estimate> singles) {
    Map<String, Interval> intervals = new LinkedHashMap<>(region.intervals());
    singles.forEach(
        (output, single) ->
            intervals.computeIfPresent(output, (name, joint) -> hull(joint, single)));
    return new JointRegion(
        region.method(),
        intervals,
        region.combinations(),
        region.outputs(),
        region.centre(),
        region.covariance(),
        region.bound());
  }

  private static Interval hull(Interval joint, Estimate single) {
    return joint.low() == null
            || joint.high() == null
            || single.low() == null
            || single.high() == null
        ? joint
        : new Interval(
            joint.mean(),
            Math.min(joint.low(), single.low()),
            Math.max(joint.high(), single.high()),
            joint.stdError());
  }
}
