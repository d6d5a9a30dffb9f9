package dev.repfarm.stats.batching;

import dev.repfarm.stats.estimation.Critical;
import dev.repfarm.stats.joint.Covariances;
import java.util.Arrays;

/** Shapiro and Wilk's W for samples of one size, with the weights of Royston (1992). */
public final class ShapiroWilk {
  public static final int FEWEST = 6;

  private static final double[] LAST = {0.221157, -0.147981, -2.071190, 4.434685, -2.706056};
  private static final double[] NEXT_TO_LAST = {
    0.042981, -0.293762, -1.752461, 5.682633, -3.582633
  };

  private final double[] weights;

  public ShapiroWilk(int n) {
    if (n < FEWEST) {
      throw new IllegalArgumentException("The test needs " + FEWEST + " values, not " + n);
    }
    double[] scores = new double[n];
    double squares = 0;
    for (int i = 0; i < n; i++) {
      scores[i] = -Critical.normal((i + 0.625) / (n + 0.25));
      squares += scores[i] * scores[i];
    }
    double last = scores[n - 1] / Math.sqrt(squares) + polynomial(LAST, 1 / Math.sqrt(n));
    double next = scores[n - 2] / Math.sqrt(squares) + polynomial(NEXT_TO_LAST, 1 / Math.sqrt(n));
    double inner = squares - 2 * scores[n - 1] * scores[n - 1] - 2 * scores[n - 2] * scores[n - 2];
    double scale = Math.sqrt(inner / (1 - 2 * last * last - 2 * next * next));
    weights = Arrays.stream(scores).map(score -> score / scale).toArray();
    weights[0] = -last;
    weights[1] = -next;
    weights[n - 2] = next;
    weights[n - 1] = last;
  }

  /** Near 1 for a normal sample, and smaller for any other. */
  public double statistic(double[] values) {
    double[] sorted = Covariances.centred(values);
    Arrays.sort(sorted);
    double weighted = 0;
    double squares = 0;
    for (int i = 0; i < weights.length; i++) {
      weighted += weights[i] * sorted[i];
      squares += sorted[i] * sorted[i];
    }
    return squares == 0 ? 1 : weighted * weighted / squares;
  }

  private static double polynomial(double[] coefficients, double x) {
    double value = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      value = (value + coefficients[i]) * x;
    }
    return value;
  }
}
