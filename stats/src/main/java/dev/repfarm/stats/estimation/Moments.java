package dev.repfarm.stats.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The means, covariances and shapes of a stream of vectors, in constant memory.
 *
 * <p>Welford's update, with Pébay's for the third and fourth moments. No figure depends on the
 * order of the columns, or on when a column of zeros was appended.
 */
public final class Moments {
  /** The family of a column whose covariance with every other is kept. */
  private static final int RELATED_TO_ALL = -1;

  private long count;
  private double[] means;
  private double[] thirds;
  private double[] fourths;
  private double[] steps;

  /** The lower triangle of the sums of products of deviations. */
  private double[][] scatter;

  /** Covariances are kept within a family, and not between two, which could be millions. */
  private int[] families;

  /** The columns that each row of the triangle covers; null for all up to its own. */
  private int[][] partners;

  public Moments(int dimension) {
    this(allRelated(dimension));
  }

  private static int[] allRelated(int dimension) {
    int[] families = new int[dimension];
    Arrays.fill(families, RELATED_TO_ALL);
    return families;
  }

  private Moments(int[] families) {
    int dimension = families.length;
    this.families = families;
    means = new double[dimension];
    thirds = new double[dimension];
    fourths = new double[dimension];
    steps = new double[dimension];
    scatter = new double[dimension][];
    partners = new int[dimension][];
    for (int column = 0; column < dimension; column++) {
      makeRow(column);
    }
  }

  private void makeRow(int column) {
    int related = 0;
    for (int other = 0; other <= column; other++) {
      related += areRelated(column, other) ? 1 : 0;
    }
    scatter[column] = new double[related];
    if (related <= column) {
      partners[column] =
          IntStream.rangeClosed(0, column).filter(other -> areRelated(column, other)).toArray();
    }
  }

  private boolean areRelated(int a, int b) {
    return families[a] == families[b]
        || families[a] == RELATED_TO_ALL
        || families[b] == RELATED_TO_ALL;
  }

  /** The moments of columns of equal length. */
  public static Moments ofColumns(double[]... columns) {
    Moments moments = new Moments(columns.length);
    double[] row = new double[columns.length];
    for (int r = 0; r < columns[0].length; r++) {
      for (int c = 0; c < row.length; c++) {
        row[c] = columns[c][r];
      }
      moments.add(row);
    }
    return moments;
  }

  /** Adds one observation, which has a value for each column. */
  public void add(double[] row) {
    double n = (double) ++count;
    double share = 1 / n;
    double root = Math.sqrt(1 - share);
    double[] step = steps;
    for (int i = 0; i < step.length; i++) {
      double deviation = row[i] - means[i];
      double scaled = deviation * root;
      step[i] = scaled;
      if (deviation != 0) {
        double[] products = scatter[i];
        double squares = products[products.length - 1];
        double shift = deviation * share;
        double gain = scaled * scaled;
        means[i] += shift;
        if (count > 1) {
          fourths[i] += shift * (shift * (gain * (n * (n - 3) + 3) + 6 * squares) - 4 * thirds[i]);
          thirds[i] += shift * (gain * (n - 2) - 3 * squares);
        }
        int[] some = partners[i];
        if (some == null) {
          for (int j = 0; j <= i; j++) {
            products[j] += scaled * step[j];
          }
        } else {
          for (int j = 0; j < some.length; j++) {
            products[j] += scaled * step[some[j]];
          }
        }
      }
    }
  }

  /** Appends a column that has been zero in every observation so far, and returns its index. */
  public int widen() {
    return widen(RELATED_TO_ALL);
  }

  /** The same in a family, from 0 up. Its covariances with other families' columns are NaN. */
  public int widen(int family) {
    int column = means.length;
    means = Arrays.copyOf(means, column + 1);
    thirds = Arrays.copyOf(thirds, column + 1);
    fourths = Arrays.copyOf(fourths, column + 1);
    steps = new double[column + 1];
    scatter = Arrays.copyOf(scatter, column + 1);
    partners = Arrays.copyOf(partners, column + 1);
    families = Arrays.copyOf(families, column + 1);
    families[column] = family;
    makeRow(column);
    return column;
  }

  /**
   * The moments of linear combinations of the columns, one for each vector of weights. Their
   * skewness and kurtosis are unknown.
   */
  public Moments combine(double[]... weights) {
    Moments combined = new Moments(weights.length);
    combined.count = count;
    Arrays.fill(combined.thirds, Double.NaN);
    Arrays.fill(combined.fourths, Double.NaN);
    for (int a = 0; a < weights.length; a++) {
      for (int i = 0; i < weights[a].length; i++) {
        if (weights[a][i] != 0) {
          combined.means[a] += weights[a][i] * means[i];
          for (int b = 0; b <= a; b++) {
            combined.scatter[a][b] += weights[a][i] * scatterWith(i, weights[b]);
          }
        }
      }
    }
    return combined;
  }

  /**
   * A column made of two others: {@code mean} plus {@code scale} times the deviation of {@code
   * column}, plus {@code otherScale} times the deviation of {@code other}.
   */
  public record Blend(int column, double scale, int other, double otherScale, double mean) {
    /** One column, moved to another mean. */
    public static Blend of(int column, double mean) {
      return new Blend(column, 1, column, 0, mean);
    }

    /** Its value in one of the observations behind the moments. */
    public double valueIn(double[] row, Moments moments) {
      return mean
          + scale * (row[column] - moments.mean(column))
          + otherScale * (row[other] - moments.mean(other));
    }
  }

  /** The moments of new columns, each with the skewness and kurtosis of its main part. */
  public Moments blend(List<Blend> blends) {
    Moments blended =
        new Moments(blends.stream().mapToInt(blend -> families[blend.column]).toArray());
    blended.count = count;
    for (int a = 0; a < blends.size(); a++) {
      Blend x = blends.get(a);
      int[] some = blended.partners[a];
      for (int b = 0; b < blended.scatter[a].length; b++) {
        Blend y = blends.get(some == null ? b : some[b]);
        blended.scatter[a][b] =
            x.scale * scatterWith(x.column, y) + x.otherScale * scatterWith(x.other, y);
      }
      double growth = blended.scatter(a, a) / scatter(x.column, x.column);
      blended.means[a] = x.mean;
      blended.thirds[a] = thirds[x.column] * growth * Math.sqrt(growth);
      blended.fourths[a] = fourths[x.column] * growth * growth;
    }
    return blended;
  }

  private double scatterWith(int column, Blend blend) {
    return blend.scale * scatter(column, blend.column)
        + blend.otherScale * scatter(column, blend.other);
  }

  private double scatterWith(int column, double[] weights) {
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      if (weights[j] != 0) {
        sum += weights[j] * scatter(column, j);
      }
    }
    return sum;
  }

  public long count() {
    return count;
  }

  public int dimension() {
    return means.length;
  }

  /** NaN without observations. */
  public double mean(int column) {
    return count == 0 ? Double.NaN : means[column];
  }

  /** The sum of the products of two columns' deviations from their means. */
  public double scatter(int a, int b) {
    int row = Math.max(a, b);
    int place =
        partners[row] == null ? Math.min(a, b) : Arrays.binarySearch(partners[row], Math.min(a, b));
    return place < 0 ? Double.NaN : scatter[row][place];
  }

  /** The sample covariance; NaN with fewer than two observations. */
  public double covariance(int a, int b) {
    return count < 2 ? Double.NaN : scatter(a, b) / (double) (count - 1);
  }

  public double variance(int column) {
    return Math.max(0, covariance(column, column));
  }

  /** The third central moment over the second to the power 1.5; NaN for a constant. */
  public double skewness(int column) {
    double second = scatter(column, column);
    return Math.sqrt((double) count / second) * thirds[column] / second;
  }

  /** The fourth central moment over the square of the second, 3 if normal; NaN for a constant. */
  public double kurtosis(int column) {
    double second = scatter(column, column);
    return (double) count * (fourths[column] / second) / second;
  }
}
