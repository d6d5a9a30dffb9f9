package dev.repfarm.study.inference;

import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.sample.Cells;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Estimates of several outputs from the same observations.
 *
 * @param centre the estimates; NaN for an output that has none
 * @param covariance of the estimates, not of single observations
 * @param df the degrees of freedom of that covariance: one less than the observations
 * @param unit what the observations are, in the plural, for messages
 */
@SuppressWarnings("ArrayRecordComponent")
public record JointSample(
    List<String> outputs, double[] centre, double[][] covariance, double df, String unit) {

  /** What stands where there are no outputs, or too many. */
  public static final JointSample NONE =
      new JointSample(List.of(), new double[0], new double[0][], 0, "replications");

  /** Past this many covariances in all, a result would be too large to read or hold. */
  private static final long MOST_COVARIANCES = 2_000_000;

  /** The most outputs for which the study gets joint regions and tests. */
  public static int mostOutputs(Study study) {
    return (int) Math.sqrt((double) MOST_COVARIANCES / study.designs().size());
  }

  /** The same without the outputs whose estimate or variance is unknown. */
  JointSample known() {
    return keeping(
        IntStream.range(0, centre.length)
            .filter(i -> Double.isFinite(centre[i]) && Double.isFinite(covariance[i][i]))
            .toArray());
  }

  /** The same with only these of its outputs. */
  JointSample of(List<String> some) {
    return !new HashSet<>(outputs).containsAll(some)
        ? NONE
        : keeping(some.stream().mapToInt(outputs::indexOf).toArray());
  }

  /**
   * This less another that is independent of it. The smaller df are safe whatever the covariances.
   */
  JointSample minus(JointSample other) {
    if (outputs.size() != other.outputs.size()) {
      return NONE;
    }
    double[][] sum = new double[centre.length][];
    Arrays.setAll(sum, i -> Cells.plus(covariance[i].clone(), other.covariance[i], 1));
    return new JointSample(
        outputs, Cells.plus(centre.clone(), other.centre, -1), sum, Math.min(df, other.df), unit);
  }

  /** The same, with other estimates of some outputs that are correlated as the old ones were. */
  JointSample restated(Map<String, MeanEstimate> estimates) {
    double[] moved = centre.clone();
    double[][] scaled = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
    estimates.forEach(
        (output, estimate) -> {
          int i = outputs.indexOf(output);
          double factor = estimate.stdError() / Math.sqrt(scaled[i][i]);
          for (int j = 0; j < scaled.length; j++) {
            scaled[i][j] = Double.isFinite(factor) ? scaled[i][j] * factor : 0;
            scaled[j][i] = scaled[i][j];
          }
          scaled[i][i] = estimate.variance();
          moved[i] = estimate.mean();
        });
    return new JointSample(outputs, moved, scaled, df, unit);
  }

  private JointSample keeping(int[] kept) {
    return new JointSample(
        Arrays.stream(kept).mapToObj(outputs::get).toList(),
        pick(centre, kept),
        Arrays.stream(kept).mapToObj(i -> pick(covariance[i], kept)).toArray(double[][]::new),
        df,
        unit);
  }

  /** The outputs that are not constant. */
  int varying() {
    return (int) IntStream.range(0, centre.length).filter(i -> covariance[i][i] > 0).count();
  }

  private static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }
}
