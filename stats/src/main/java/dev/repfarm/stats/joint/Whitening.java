package dev.repfarm.stats.joint;

import java.util.Arrays;

/**
 * The linear map that gives a random vector unit covariance. Coordinates that are constant, or that
 * earlier ones determine, are left out, so a singular matrix is no error.
 */
public final class Whitening {
  /** A coordinate is determined once the others leave less than this share of its variance. */
  private static final double UNEXPLAINED = 1e-10;

  private final double[][] cholesky;
  private final int[] kept;

  private Whitening(double[][] cholesky, int[] kept) {
    this.cholesky = cholesky;
    this.kept = kept;
  }

  /** Factors a covariance matrix by Cholesky's method, passing over the pivots that vanish. */
  public static Whitening of(double[][] covariance) {
    int size = covariance.length;
    double[][] cholesky = new double[size][];
    int[] kept = new int[size];
    int rank = 0;
    for (int i = 0; i < size; i++) {
      double[] row = new double[rank + 1];
      double left = covariance[i][i];
      for (int j = 0; j < rank; j++) {
        row[j] = solve(cholesky[j], covariance[i][kept[j]], row);
        left -= row[j] * row[j];
      }
      if (left > UNEXPLAINED * covariance[i][i]) {
        row[rank] = Math.sqrt(left);
        cholesky[rank] = row;
        kept[rank++] = i;
      }
    }
    return new Whitening(cholesky, Arrays.copyOf(kept, rank));
  }

  /** The number of coordinates that vary freely. */
  public int rank() {
    return kept.length;
  }

  /** The whitened vector, of {@link #rank} coordinates. */
  public double[] apply(double[] vector) {
    double[] whitened = new double[kept.length];
    for (int i = 0; i < kept.length; i++) {
      whitened[i] = solve(cholesky[i], vector[kept[i]], whitened);
    }
    return whitened;
  }

  /** The squared Mahalanobis length of a vector. */
  public double squaredLength(double[] vector) {
    double sum = 0;
    for (double coordinate : apply(vector)) {
      sum += coordinate * coordinate;
    }
    return sum;
  }

  private static double solve(double[] row, double target, double[] known) {
    int last = row.length - 1;
    double rest = target;
    for (int j = 0; j < last; j++) {
      rest -= row[j] * known[j];
    }
    return rest / row[last];
  }
}
