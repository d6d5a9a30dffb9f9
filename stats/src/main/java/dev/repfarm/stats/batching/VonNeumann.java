package dev.repfarm.stats.batching;

import dev.repfarm.stats.joint.Covariances;

/**
 * Von Neumann's test for correlation between neighbours, in Fishman's form.
 *
 * @param c one less the sum of squared successive differences over twice that of the deviations
 * @param z standard normal for independent values; positive where neighbours are alike
 */
public record VonNeumann(double c, double z) {
  /** The statistic of at least three values. Equal values show no correlation. */
  public static VonNeumann of(double[] values) {
    double k = values.length;
    if (k < 3) {
      throw new IllegalArgumentException("The test needs 3 values, not " + values.length);
    }
    double[] centred = Covariances.centred(values);
    double squares = centred[0] * centred[0];
    double steps = 0;
    for (int j = 1; j < centred.length; j++) {
      double step = centred[j] - centred[j - 1];
      squares += centred[j] * centred[j];
      steps += step * step;
    }
    double c = squares == 0 ? 0 : 1 - steps / (2 * squares);
    return new VonNeumann(c, c / Math.sqrt((k - 2) / (k * k - 1)));
  }
}
