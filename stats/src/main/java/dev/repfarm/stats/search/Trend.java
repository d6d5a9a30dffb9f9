package dev.repfarm.stats.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * How a figure moves near where a search stands: a cubic along each axis and a step for each
 * category, added up. The shape is fitted within rounds, where common numbers cancel the luck, and
 * the level across them.
 */
public final class Trend {
  private static final double SLOPE_PENALTY = 0.001;
  private static final double BEND_PENALTY = 0.01;

  /** In interquartile ranges. An overloaded design's figure would drown all the others. */
  private static final double OUTLYING = 3;

  private static final int FEWEST_IN_A_ROUND = 4;

  /** What some points gave on common numbers, each from so many replications. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Round(List<int[]> points, double[] values, long replications) {}

  private final Neighbourhood near;
  private final double[] coefficients;
  private final double level;
  private final double levelError;

  /**
   * With no round of a few finite values, every figure is NaN.
   *
   * @param checks finite values near where it will be read, which set the level if there are any
   */
  public Trend(Neighbourhood near, List<Round> rounds, List<Round> checks) {
    this.near = near;
    List<Round> fitted =
        rounds.stream().map(Trend::ordinary).filter(round -> !round.points.isEmpty()).toList();
    coefficients = fit(fitted);
    List<Round> levelling = checks.isEmpty() ? fitted : checks;
    double[] levels = levelling.stream().mapToDouble(this::levelOf).toArray();
    double total = 0;
    double sum = 0;
    for (int r = 0; r < levels.length; r++) {
      total += (double) levelling.get(r).replications;
      sum += (double) levelling.get(r).replications * levels[r];
    }
    level = sum / total;
    double squares = 0;
    for (int r = 0; r < levels.length; r++) {
      squares += (double) levelling.get(r).replications * (levels[r] - level) * (levels[r] - level);
    }
    levelError = Math.sqrt(squares / Math.max(1, levels.length - 1) / total);
  }

  public double at(int[] point) {
    return level + shape(point);
  }

  /** The standard error that all its figures share. */
  public double levelError() {
    return levelError;
  }

  private static Round ordinary(Round round) {
    double[] sorted = Arrays.stream(round.values).filter(Double::isFinite).sorted().toArray();
    if (sorted.length < FEWEST_IN_A_ROUND) {
      return new Round(List.of(), new double[0], 0);
    }
    double low = sorted[sorted.length / 4];
    double high = sorted[3 * sorted.length / 4];
    double reach = high > low ? OUTLYING * (high - low) : Double.MAX_VALUE;
    int[] kept =
        IntStream.range(0, round.values.length)
            .filter(i -> round.values[i] >= low - reach && round.values[i] <= high + reach)
            .toArray();
    return new Round(
        Arrays.stream(kept).mapToObj(round.points::get).toList(),
        Arrays.stream(kept).mapToDouble(i -> round.values[i]).toArray(),
        round.replications);
  }

  private double[] fit(List<Round> rounds) {
    int size = near.termCount();
    double[][] scatter = new double[size][size];
    double[] products = new double[size];
    double total = 1;
    for (Round round : rounds) {
      double weight = (double) round.replications;
      List<double[]> rows = centredTerms(round.points);
      for (int i = 0; i < rows.size(); i++) {
        double[] row = rows.get(i);
        total += weight;
        for (int a = 0; a < size; a++) {
          products[a] += weight * row[a] * round.values[i];
          for (int b = 0; b < size; b++) {
            scatter[a][b] += weight * (row[a] * row[b]);
          }
        }
      }
    }
    for (int a = 0; a < size; a++) {
      scatter[a][a] += total * (near.isBend(a) ? BEND_PENALTY : SLOPE_PENALTY);
    }
    return new CholeskyDecomposition(MatrixUtils.createRealMatrix(scatter))
        .getSolver()
        .solve(new ArrayRealVector(products))
        .toArray();
  }

  private List<double[]> centredTerms(List<int[]> points) {
    List<double[]> rows = new ArrayList<>();
    points.forEach(point -> rows.add(near.terms(point)));
    for (int a = 0; a < near.termCount(); a++) {
      double mean = 0;
      for (double[] row : rows) {
        mean += row[a] / rows.size();
      }
      for (double[] row : rows) {
        row[a] -= mean;
      }
    }
    return rows;
  }

  private double levelOf(Round round) {
    return IntStream.range(0, round.values.length)
        .mapToDouble(i -> round.values[i] - shape(round.points.get(i)))
        .average()
        .orElseThrow();
  }

  private double shape(int[] point) {
    double[] terms = near.terms(point);
    double sum = 0;
    for (int a = 0; a < terms.length; a++) {
      sum += coefficients[a] * terms[a];
    }
    return sum;
  }
}
