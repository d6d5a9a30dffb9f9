package dev.repfarm.stats.tails;

/** An estimate with an interval that need not be symmetric. The unknown is NaN. */
public record Bounds(double value, double low, double high) {
  public static final Bounds UNKNOWN = new Bounds(Double.NaN, Double.NaN, Double.NaN);
}
