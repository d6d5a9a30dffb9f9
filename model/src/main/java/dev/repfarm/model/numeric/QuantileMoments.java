package dev.repfarm.model.numeric;

import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;

/**
 * The mean and variance that a quantile function really has, by adaptive Simpson's rule. That rule
 * looks at the ends of each panel, so it cannot overlook a jump.
 */
public final class QuantileMoments {
  /** Neither is a simple fraction, or a staircase of equal steps could pass for a straight line. */
  private static final double CENTRE = 0.48713;

  private static final double SHRINKING = 0.61371;
  private static final double BETWEEN = 1.38197;
  private static final double SMALLEST_TAIL = 2e-16;
  private static final double TOLERANCE = 1e-9;
  private static final int MOST_VALUES = 200_000;

  private final DoubleUnaryOperator quantile;
  private final double origin;
  private double first;
  private double second;
  private double error;
  private int values;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Panel(double from, double to, double[] heights, double error) {}

  /** The scale is about the standard deviation, and sets how closely to look. */
  public QuantileMoments(DoubleUnaryOperator quantile, double scale) {
    this.quantile = quantile;
    origin = quantile.applyAsDouble(CENTRE);
    PriorityQueue<Panel> panels = new PriorityQueue<>((a, b) -> Double.compare(b.error, a.error));
    for (double outer = 1; outer > SMALLEST_TAIL; outer *= SHRINKING) {
      double inner = outer * SHRINKING;
      panels.add(panel(CENTRE * inner, CENTRE * outer));
      panels.add(panel(1 - (1 - CENTRE) * outer, Math.min(1 - 0x1p-53, 1 - (1 - CENTRE) * inner)));
    }
    while (values < MOST_VALUES && panels.element().error > TOLERANCE * scale) {
      Panel worst = panels.remove();
      double cut = worst.from + CENTRE * (worst.to - worst.from);
      panels.add(panel(worst.from, cut));
      panels.add(panel(cut, worst.to));
    }
    for (Panel panel : panels) {
      for (int i = 0; i < panel.heights.length; i++) {
        double weight = (panel.to - panel.from) / 12 * (i % 4 == 0 ? 1 : i == 2 ? 2 : 4);
        first += weight * panel.heights[i];
        second += weight * panel.heights[i] * panel.heights[i];
      }
      error += panel.error;
    }
  }

  public double mean() {
    return origin + first;
  }

  public double variance() {
    return second - first * first;
  }

  /** About how far the mean may be out. */
  public double error() {
    return error;
  }

  private Panel panel(double from, double to) {
    double[] h = new double[5];
    for (int i = 0; i < h.length; i++) {
      h[i] = quantile.applyAsDouble(Math.min(to, from + (to - from) * i / 4)) - origin;
    }
    values += h.length + 1;
    double fourthDifference = h[0] - 4 * h[1] + 6 * h[2] - 4 * h[3] + h[4];
    // Steps can pass for a smooth curve at five even points, but not between them too.
    double surprise = quantile.applyAsDouble(from + (to - from) * BETWEEN / 4) - origin;
    for (int i = 0; i < h.length; i++) {
      double lagrange = 1;
      for (int j = 0; j < h.length; j++) {
        lagrange *= i == j ? 1 : (BETWEEN - j) / (i - j);
      }
      surprise -= lagrange * h[i];
    }
    return new Panel(
        from, to, h, (Math.abs(fourthDifference) + Math.abs(surprise)) * (to - from) / 12);
  }
}
