package dev.repfarm.stats.joint;

import java.util.Arrays;

/** Sample covariances of several variables, each given as an array of its observations. */
public final class Covariances {
  private Covariances() {}

  /** The covariance matrix of the variables' means: the sample covariance over the count. */
  public static double[][] ofMeans(double[][] variables) {
    double[][] centred = new double[variables.length][];
    Arrays.setAll(centred, i -> centred(variables[i]));
    double[][] covariance = new double[variables.length][variables.length];
    for (int i = 0; i < variables.length; i++) {
      int n = centred[i].length;
      for (int j = 0; j <= i; j++) {
        double products = 0;
        for (int k = 0; k < n; k++) {
          products += centred[i][k] * centred[j][k];
        }
        covariance[i][j] = products / (n - 1) / n;
        covariance[j][i] = covariance[i][j];
      }
    }
    return covariance;
  }

  /** The values less their mean. Equal values give exact zeros. */
  public static double[] centred(double[] values) {
    double[] centred = new double[values.length];
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      centred[i] = values[i] - values[0];
      sum += centred[i];
    }
    for (int i = 0; i < values.length; i++) {
      centred[i] -= sum / values.length;
    }
    return centred;
  }
}
