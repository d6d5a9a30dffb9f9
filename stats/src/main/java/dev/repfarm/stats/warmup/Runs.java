package dev.repfarm.stats.warmup;

/** Equally long runs that lie one after another in an array. */
public final class Runs {
  private Runs() {}

  /** At each step, the sum over the runs. */
  public static double[] total(double[] series, int runs) {
    double[] total = new double[series.length / runs];
    for (int i = 0; i < series.length; i++) {
      total[i % total.length] += series[i];
    }
    return total;
  }

  /** The runs without their first steps. */
  public static double[] after(double[] series, int runs, int cut) {
    int length = series.length / runs;
    double[] kept = new double[runs * (length - cut)];
    for (int run = 0; run < runs; run++) {
      System.arraycopy(series, run * length + cut, kept, run * (length - cut), length - cut);
    }
    return kept;
  }

  /**
   * Welch's moving average of sums over counts. The window reaches {@code radius} steps each way,
   * and shrinks towards the start so as not to hide the transient. NaN where it holds nothing.
   */
  public static double[] welch(double[] sums, double[] counts, int radius) {
    double[] smooth = new double[sums.length];
    for (int i = 0; i < smooth.length; i++) {
      int reach = Math.min(i, radius);
      double sum = 0;
      double count = 0;
      for (int j = i - reach; j <= Math.min(i + reach, sums.length - 1); j++) {
        sum += sums[j];
        count += counts[j];
      }
      smooth[i] = count == 0 ? Double.NaN : sum / count;
    }
    return smooth;
  }
}
