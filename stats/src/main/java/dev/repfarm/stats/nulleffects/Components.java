package dev.repfarm.stats.nulleffects;

import dev.repfarm.stats.batching.Batches;
import dev.repfarm.stats.joint.Covariances;
import java.util.Arrays;

/**
 * A series in an orthogonal basis whose first vector is constant, after Schruben, Goldsman and
 * Morrice. The first component is the mean. The others are null effects: each has expectation zero
 * and, at low enough frequency, the variance of the mean.
 */
public final class Components {
  private Components() {}

  /** The first {@code count} Walsh components in sequency order; the count is a power of two. */
  public static double[] walsh(double[] series, int count) {
    if (Integer.bitCount(count) != 1) {
      throw new IllegalArgumentException("Walsh components come in powers of two, not " + count);
    }
    double[] butterfly = Batches.means(series, count);
    for (int half = 1; half < count; half *= 2) {
      for (int i = 0; i < count; i++) {
        if ((i & half) == 0) {
          double other = butterfly[i + half];
          butterfly[i + half] = (butterfly[i] - other) / 2;
          butterfly[i] = (butterfly[i] + other) / 2;
        }
      }
    }
    // The row with i sign changes is at the bit reversal of i's Gray code.
    int shift = Integer.numberOfLeadingZeros(count) + 1;
    double[] components = new double[count];
    Arrays.setAll(components, i -> butterfly[Integer.reverse(i ^ (i >> 1)) >>> shift]);
    return components;
  }

  /** The mean, then the cosine and sine components by rising frequency, {@code count} in all. */
  public static double[] fourier(double[] series, int count) {
    int n = series.length;
    double[] centred = Covariances.centred(series);
    double[] cosines = new double[n];
    double[] sines = new double[n];
    Arrays.setAll(cosines, j -> StrictMath.cos(2 * Math.PI * j / n));
    Arrays.setAll(sines, j -> StrictMath.sin(2 * Math.PI * j / n));
    double[] components = new double[count];
    components[0] = series[0] - centred[0];
    for (int i = 1; i < count; i++) {
      long frequency = (i + 1L) / 2;
      double[] wave = i % 2 == 1 ? cosines : sines;
      double sum = 0;
      for (int j = 0; j < n; j++) {
        sum += centred[j] * wave[(int) (frequency * j % n)];
      }
      components[i] = (2 * frequency == n ? 1 : Math.sqrt(2)) * sum / n;
    }
    return components;
  }

  /** The variance of the mean, with one degree of freedom for each null effect. */
  public static double variance(double[] components) {
    return meanSquare(components, 1, components.length);
  }

  /**
   * The mean square of the null effects in the first half over that of the second. It is F with
   * (count / 2 - 1, count / 2) degrees of freedom while the components are level, and larger where
   * the series is positively correlated at the second half's scale.
   */
  public static double fall(double[] components) {
    int half = components.length / 2;
    double older = meanSquare(components, 1, half);
    double newer = meanSquare(components, half, components.length);
    return older == newer ? 1 : older / newer;
  }

  private static double meanSquare(double[] components, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += components[i] * components[i];
    }
    return sum / (to - from);
  }
}
