package dev.repfarm.stats.controls;

import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The least-squares regression of one column on controls that enter and leave one at a time.
 *
 * <p>It sweeps the correlation matrix (Goodnight, 1979), so it needs the moments and not the rows.
 * Controls are known here by their place among the candidates, none of which may be constant.
 */
final class Regression {
  /** A control with less of its variance left than this is a combination of those entered. */
  private static final double COLLINEAR = 1e-9;

  /** Below this share of the variance, what is left unexplained is rounding error. */
  private static final double ROUNDING = 1e-13;

  private final Moments moments;
  private final int[] columns;
  private final int last;
  private final double[] scales;
  private final double[][] swept;
  private final boolean[] entered;
  private int size;

  Regression(Moments moments, int response, int[] candidates) {
    this.moments = moments;
    last = candidates.length;
    columns = Arrays.copyOf(candidates, last + 1);
    columns[last] = response;
    entered = new boolean[last];
    scales = new double[last + 1];
    swept = new double[last + 1][last + 1];
    for (int i = 0; i <= last; i++) {
      scales[i] = Math.sqrt(moments.scatter(columns[i], columns[i]));
      for (int j = 0; j <= i; j++) {
        swept[i][j] = moments.scatter(columns[i], columns[j]) / scales[i] / scales[j];
        swept[j][i] = swept[i][j];
      }
    }
  }

  int candidates() {
    return last;
  }

  /** How many controls have entered. */
  int size() {
    return size;
  }

  long observations() {
    return moments.count();
  }

  double df() {
    return (double) (moments.count() - size - 1);
  }

  /** 1 - R². */
  double unexplained() {
    return Math.max(ROUNDING, swept[last][last]);
  }

  /** 1 - R² as it would be once this control had entered, or left. */
  double unexplainedAfter(int control) {
    double link = swept[control][last];
    return Math.max(ROUNDING, swept[last][last] - link * link / swept[control][control]);
  }

  boolean canEnter(int control) {
    return !entered[control] && swept[control][control] > COLLINEAR && df() > 2;
  }

  /** The control that would explain most by entering, or -1. */
  int strongestOutside() {
    return leastUnexplained(false);
  }

  /** The control that would be least missed, or -1. */
  int weakestInside() {
    return leastUnexplained(true);
  }

  private int leastUnexplained(boolean inside) {
    int best = -1;
    for (int c = 0; c < last; c++) {
      if ((inside ? entered[c] : canEnter(c))
          && (best < 0 || unexplainedAfter(c) < unexplainedAfter(best))) {
        best = c;
      }
    }
    return best;
  }

  /** Enters a control that is outside, or removes one that is inside. */
  void toggle(int control) {
    sweep(swept, control, entered[control] ? -1 : 1);
    size += entered[control] ? -1 : 1;
    entered[control] = !entered[control];
  }

  /** Sweeps a symmetric matrix on one column, forwards with the sign 1 and back with -1. */
  static void sweep(double[][] swept, int control, double sign) {
    double[] pivotRow = swept[control];
    double pivot = pivotRow[control];
    for (int i = 0; i < swept.length; i++) {
      if (i != control) {
        double[] row = swept[i];
        double ratio = row[control] / pivot;
        for (int j = 0; j < row.length; j++) {
          row[j] -= ratio * pivotRow[j];
        }
        row[control] = sign * ratio;
      }
    }
    for (int j = 0; j < swept.length; j++) {
      pivotRow[j] = swept[j][control];
    }
    pivotRow[control] = -1 / pivot;
  }

  /** The inverse of the scatter matrix of the controls that have entered. */
  double[][] inverseScatter() {
    int[] inside = inside();
    double[][] inverse = new double[size][size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        inverse[a][b] = -swept[inside[a]][inside[b]] / scales[inside[a]] / scales[inside[b]];
      }
    }
    return inverse;
  }

  /** The intercept, whose variance is s²·(1/k + c̄' S⁻¹ c̄). */
  ControlledMean result() {
    if (size == 0) {
      return ControlledMean.plain(moments, columns[last]);
    }
    int[] inside = inside();
    double[][] inverse = inverseScatter();
    List<ControlledMean.Term> terms = new ArrayList<>();
    double mean = moments.mean(columns[last]);
    double leverage = 1 / (double) moments.count();
    for (int a = 0; a < size; a++) {
      int column = columns[inside[a]];
      double coefficient = swept[inside[a]][last] * scales[last] / scales[inside[a]];
      terms.add(new ControlledMean.Term(column, coefficient));
      mean -= coefficient * moments.mean(column);
      for (int b = 0; b < size; b++) {
        leverage += moments.mean(column) * inverse[a][b] * moments.mean(columns[inside[b]]);
      }
    }
    double stdError = scales[last] * Math.sqrt(unexplained() / df() * leverage);
    return new ControlledMean(new MeanEstimate(mean, stdError, df()), List.copyOf(terms));
  }

  private int[] inside() {
    int[] inside = new int[size];
    for (int c = 0, found = 0; c < last; c++) {
      if (entered[c]) {
        inside[found++] = c;
      }
    }
    return inside;
  }
}
