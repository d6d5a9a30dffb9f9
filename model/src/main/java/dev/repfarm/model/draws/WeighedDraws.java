package dev.repfarm.model.draws;

import java.util.Arrays;

/**
 * One input's state controls since the last cut: its deviations, each weighed by the state just
 * before the draw, and their squares less the variance. Nothing that is known before a draw can
 * move its mean, so each sum has expectation zero.
 */
public final class WeighedDraws {
  private final double mean;
  private final double variance;
  private final boolean squared;

  /** The first has fields of its own, since a small model spends much of its time here. */
  private final Gauge first;

  private final Gauge[] others;
  private final double[] sums;
  private double squares;
  private double byLoad;
  private double byLimit;

  WeighedDraws(InputProfile profile, Gauge[] gauges) {
    mean = profile.mean;
    variance = profile.variance;
    squared = profile.hasUsefulSquare;
    first = gauges[0];
    others = Arrays.copyOfRange(gauges, 1, gauges.length);
    sums = new double[2 * others.length];
  }

  /** Takes a draw that the model has not seen before. */
  public void add(double value) {
    double deviation = value - mean;
    squares += deviation * deviation - variance;
    byLoad += deviation * first.load();
    byLimit += deviation * first.atLimit();
    for (int g = 0; g < others.length; g++) {
      sums[2 * g] += deviation * others[g].load();
      sums[2 * g + 1] += deviation * others[g].atLimit();
    }
  }

  /** Writes its columns from this place on, and gives the place after them. */
  int copyTo(double[] row, int from) {
    int at = from;
    if (squared) {
      row[at++] = squares;
    }
    row[at++] = byLoad;
    row[at++] = byLimit;
    System.arraycopy(sums, 0, row, at, sums.length);
    return at + sums.length;
  }

  void restart() {
    squares = 0;
    byLoad = 0;
    byLimit = 0;
    Arrays.fill(sums, 0);
  }
}
