package dev.repfarm.model;

import dev.repfarm.model.numeric.Numerals;

/** The values that a numeric parameter may take. Infinities and NaN are in no range. */
public final class Range {
  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;
  private static final Range ANY = new Range(-UNBOUNDED, UNBOUNDED, false);
  private static final Range POSITIVE = new Range(0, UNBOUNDED, true);

  private final double min;
  private final double max;
  private final boolean excludesMin;

  private Range(double min, double max, boolean excludesMin) {
    if (!(min <= max)) {
      throw new IllegalArgumentException("A range cannot run from " + min + " to " + max);
    }
    this.min = min;
    this.max = max;
    this.excludesMin = excludesMin;
  }

  /** Every finite number. */
  public static Range any() {
    return ANY;
  }

  /** The numbers above zero. */
  public static Range positive() {
    return POSITIVE;
  }

  /** The numbers from {@code min} up. */
  public static Range atLeast(double min) {
    return new Range(min, UNBOUNDED, false);
  }

  /** The numbers from {@code min} to {@code max}, both included. */
  public static Range between(double min, double max) {
    return new Range(min, max, false);
  }

  /** The lower bound, or negative infinity. */
  public double min() {
    return min;
  }

  /** The upper bound, or positive infinity. */
  public double max() {
    return max;
  }

  /** Whether the value is allowed. */
  public boolean contains(double value) {
    return Double.isFinite(value) && (excludesMin ? value > min : value >= min) && value <= max;
  }

  /** The range in words, such as "at least 1". */
  @Override
  public String toString() {
    if (max < UNBOUNDED) {
      return "between " + Numerals.plain(min) + " and " + Numerals.plain(max);
    }
    if (min > -UNBOUNDED) {
      return (excludesMin ? "above " : "at least ") + Numerals.plain(min);
    }
    return "finite";
  }
}
