package dev.repfarm.coordinator.joint;

import java.util.Arrays;
import java.util.List;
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

  /** The same without the outputs whose estimate or variance is unknown. */
  JointSample known() {
    int[] kept =
        IntStream.range(0, centre.length)
            .filter(i -> Double.isFinite(centre[i]) && Double.isFinite(covariance[i][i]))
            .toArray();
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
