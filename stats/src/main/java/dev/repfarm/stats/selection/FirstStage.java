package dev.repfarm.stats.selection;

import java.util.Arrays;

/**
 * The first observations of every design, from which a selection takes its variances. Larger is
 * better throughout this package. No matrix of pairs is ever held.
 */
public final class FirstStage {
  private final double[][] deviations;
  private final double[] means;
  private final double[] sds;
  private final boolean paired;

  /**
   * Takes over the arrays, one for each design. Paired ones are of one length; where they are not
   * paired, the variance of a difference is the sum of the two variances.
   */
  public FirstStage(double[][] observations, boolean paired) {
    this.paired = paired;
    deviations = observations;
    means = new double[observations.length];
    sds = new double[observations.length];
    for (int d = 0; d < means.length; d++) {
      double[] values = observations[d];
      double sum = 0;
      for (double value : values) {
        sum += value;
      }
      means[d] = sum / values.length;
      double squares = 0;
      for (int j = 0; j < values.length; j++) {
        values[j] -= means[d];
        squares += values[j] * values[j];
      }
      sds[d] = Math.sqrt(squares / (values.length - 1));
    }
  }

  public int designs() {
    return means.length;
  }

  /** The observations of the design that has fewest. */
  public int size() {
    return Arrays.stream(deviations).mapToInt(values -> values.length).min().orElse(0);
  }

  public double[] means() {
    return means.clone();
  }

  public double variance(int design) {
    return sds[design] * sds[design];
  }

  /** The sample variance of the difference between two designs. */
  public double variance(int a, int b) {
    if (!paired) {
      return variance(a) + variance(b);
    }
    double[] x = deviations[a];
    double[] y = deviations[b];
    double squares = 0;
    for (int j = 0; j < x.length; j++) {
      squares += (x[j] - y[j]) * (x[j] - y[j]);
    }
    return squares / (x.length - 1);
  }

  /** The largest variance of a difference between this design and another. */
  public double largestVariance(int design) {
    double largest = 0;
    for (int other = 0; other < means.length; other++) {
      largest = other == design ? largest : Math.max(largest, variance(design, other));
    }
    return largest;
  }

  /** The largest variance of any difference. */
  public double largestVariance() {
    // Standard deviations of differences are distances, so two designs near the centre cannot be
    // the farthest apart. That passes over nearly all pairs.
    double[] radii = paired ? distancesFromCentre() : sds;
    int[] order = Ranking.descending(radii);
    double largest = 0;
    for (int i = 0; i < order.length; i++) {
      for (int j = i + 1; j < order.length; j++) {
        double x = radii[order[i]];
        double y = radii[order[j]];
        if ((paired ? (x + y) * (x + y) : x * x + y * y) <= largest) {
          break;
        }
        largest = Math.max(largest, variance(order[i], order[j]));
      }
    }
    return largest;
  }

  /** At most so many of the differences {@code a} less {@code b}. */
  double[] differences(int a, int b, int most) {
    double[] differences =
        new double[Math.min(most, Math.min(deviations[a].length, deviations[b].length))];
    Arrays.setAll(differences, j -> (deviations[a][j] - deviations[b][j]) + (means[a] - means[b]));
    return differences;
  }

  private double[] distancesFromCentre() {
    int size = size();
    double[] squares = new double[means.length];
    for (int j = 0; j < size; j++) {
      double centre = 0;
      for (double[] values : deviations) {
        centre += values[j] / means.length;
      }
      for (int d = 0; d < means.length; d++) {
        squares[d] += (deviations[d][j] - centre) * (deviations[d][j] - centre);
      }
    }
    return Arrays.stream(squares).map(sum -> Math.sqrt(sum / (size - 1))).toArray();
  }
}
