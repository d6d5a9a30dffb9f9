package dev.repfarm.study.batching;

import dev.repfarm.stats.batching.Batches;
import dev.repfarm.stats.joint.Covariances;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.inference.JointSample;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Several outputs from the same observations, as joint regions and tests need them. */
final class JointCells {
  private JointCells() {}

  /** One design's outputs, at the coarsest batching that any of them needs. */
  static JointSample of(
      List<String> outputs, Map<String, CellFit> fits, SteadyState.Method method) {
    Map<String, ControlledCells> series = new HashMap<>();
    int count = Integer.MAX_VALUE;
    for (Map.Entry<String, CellFit> entry : fits.entrySet()) {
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
      List<String> outputs,
      Map<String, ControlledCells> series,
      int count,
      SteadyState.Method method) {
    int observations = series.isEmpty() ? 2 : count;
    // Seila divides by n for cycles, and gives that matrix n degrees of freedom.
    double df = method == SteadyState.Method.REGENERATIVE ? observations : observations - 1;
    double[] centre = new double[outputs.size()];
    double[][] means = new double[outputs.size()][observations];
    double freedom = 1;
    for (int o = 0; o < centre.length; o++) {
      ControlledCells output = series.get(outputs.get(o));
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
}
