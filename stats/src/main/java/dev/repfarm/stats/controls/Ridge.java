package dev.repfarm.stats.controls;

import dev.repfarm.stats.estimation.Critical;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Regressions on a few controls that are taken in full and many that are shrunk, for outputs that
 * share them.
 *
 * <p>Generalised cross-validation says how far to shrink. Each observation is then corrected with
 * the coefficients that the others give (Nelson's splitting estimator), so the estimate is unbiased
 * and its error is measured out of sample.
 */
public final class Ridge {
  private static final double[] PENALTIES = {4, 1, 0.25, 0.06, 0.015, 0.004, 0.001};

  /** Keeps the matrix invertible where controls are collinear. */
  private static final double LEAST_PENALTY = 1e-8;

  private static final double MOST_DF_SHARE = 0.45;
  private static final double SCREENING_LEVEL = 0.002;

  private final Moments moments;
  private final int[] columns;
  private final int whole;
  private final double[] scales;
  private final double[][] correlations;

  /** Of each shrunk control, the variance that the whole ones leave. */
  private final double[] left;

  private final @Nullable Solution[] solutions = new Solution[PENALTIES.length];

  /** The inverse of the penalised correlations, and the degrees of freedom that it spends. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Solution(double[][] inverse, double spent) {}

  /** One output's regression, which takes the observations once more to measure itself. */
  public static final class Shrunk {
    private final int response;
    private final int penalty;
    private final ControlledMean fit;
    private final Moments heldOut = new Moments(1);

    private Shrunk(int response, int penalty, ControlledMean fit) {
      this.response = response;
      this.penalty = penalty;
      this.fit = fit;
    }

    public ControlledMean fit() {
      return fit;
    }

    /** The moments of the observations, each less the controls as the others would weigh them. */
    public Moments heldOut() {
      return heldOut;
    }
  }

  /** The first so many of the columns are taken in full. None is constant. */
  public Ridge(Moments moments, int[] columns, int whole) {
    this.moments = moments;
    this.columns = columns;
    this.whole = whole;
    scales = Arrays.stream(columns).mapToDouble(c -> Math.sqrt(moments.scatter(c, c))).toArray();
    correlations = new double[columns.length][columns.length];
    for (int a = 0; a < columns.length; a++) {
      for (int b = 0; b <= a; b++) {
        correlations[a][b] = moments.scatter(columns[a], columns[b]) / scales[a] / scales[b];
        correlations[b][a] = correlations[a][b];
      }
    }
    double[][] swept = copy();
    for (int a = 0; a < whole; a++) {
      Regression.sweep(swept, a, 1);
    }
    left =
        IntStream.range(0, columns.length)
            .mapToDouble(a -> a < whole ? 0 : Math.max(0, swept[a][a]))
            .toArray();
  }

  /**
   * Whether a correlation is far beyond what the best of so many candidates would show by chance.
   */
  public static boolean standsOut(double correlation, long observations, int candidates) {
    double t = Critical.t((double) observations - 2, SCREENING_LEVEL / 2 / candidates);
    return correlation * correlation * ((double) observations - 2)
        > t * t * (1 - correlation * correlation);
  }

  private double[][] copy() {
    double[][] copy = Arrays.stream(correlations).map(double[]::clone).toArray(double[][]::new);
    for (int a = 0; a < copy.length; a++) {
      copy[a][a] += LEAST_PENALTY;
    }
    return copy;
  }

  private Solution solution(int penalty) {
    Solution known = solutions[penalty];
    if (known != null) {
      return known;
    }
    double[][] swept = copy();
    for (int a = whole; a < swept.length; a++) {
      swept[a][a] += PENALTIES[penalty] * left[a];
    }
    for (int a = 0; a < swept.length; a++) {
      Regression.sweep(swept, a, 1);
    }
    double spent = swept.length;
    for (int a = 0; a < swept.length; a++) {
      for (int b = 0; b < swept.length; b++) {
        swept[a][b] = -swept[a][b];
      }
      spent -= (PENALTIES[penalty] * left[a] + LEAST_PENALTY) * swept[a][a];
    }
    Solution found = new Solution(swept, spent);
    solutions[penalty] = found;
    return found;
  }

  /** The fit that promises least variance, or null if none is affordable. */
  public @Nullable Shrunk fit(int response) {
    double k = (double) moments.count();
    double spread = Math.sqrt(moments.scatter(response, response));
    double[] links =
        IntStream.range(0, columns.length)
            .mapToDouble(a -> moments.scatter(columns[a], response) / scales[a] / spread)
            .toArray();
    Shrunk best = null;
    for (int penalty = 0;
        penalty < PENALTIES.length && solution(penalty).spent <= MOST_DF_SHARE * k;
        penalty++) {
      Solution solution = solution(penalty);
      double[] slopes = times(solution.inverse, links);
      List<ControlledMean.Term> terms = new ArrayList<>();
      double unexplained = 1;
      double mean = moments.mean(response);
      for (int a = 0; a < slopes.length; a++) {
        unexplained -= slopes[a] * (links[a] + PENALTIES[penalty] * left[a] * slopes[a]);
        terms.add(new ControlledMean.Term(columns[a], slopes[a] * spread / scales[a]));
        mean -= terms.get(a).coefficient() * moments.mean(columns[a]);
      }
      double df = k - 1 - solution.spent;
      double stdError = spread * Math.sqrt(Math.max(0, unexplained)) / df;
      if (best != null && !(stdError < best.fit.estimate().stdError())) {
        break;
      }
      best =
          new Shrunk(
              response,
              penalty,
              new ControlledMean(new MeanEstimate(mean, stdError, df), List.copyOf(terms)));
    }
    return best;
  }

  /** Takes one of the observations behind the moments into some of this one's fits. */
  public void holdOut(double[] row, List<Shrunk> fits) {
    double k = (double) moments.count();
    double[] deviations = new double[columns.length];
    Arrays.setAll(deviations, a -> (row[columns[a]] - moments.mean(columns[a])) / scales[a]);
    double[] gains = new double[PENALTIES.length];
    for (Shrunk each : fits) {
      if (gains[each.penalty] == 0) {
        double[] solved = times(solution(each.penalty).inverse, deviations);
        double leverage = 0;
        double reach = 0;
        for (int a = 0; a < solved.length; a++) {
          leverage += deviations[a] * solved[a];
          reach += row[columns[a]] / scales[a] * solved[a];
        }
        gains[each.penalty] = reach / (1 - 1 / k - leverage);
      }
      double value = each.fit.adjust(row, each.response);
      each.heldOut.add(
          new double[] {value + gains[each.penalty] * (value - each.fit.estimate().mean())});
    }
  }

  /** By rows of a symmetric matrix, which the processor takes several numbers at a time. */
  private static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[vector.length];
    for (int b = 0; b < vector.length; b++) {
      double[] row = matrix[b];
      double factor = vector[b];
      for (int a = 0; a < product.length; a++) {
        product[a] += factor * row[a];
      }
    }
    return product;
  }
}
