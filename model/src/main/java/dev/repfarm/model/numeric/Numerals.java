package dev.repfarm.model.numeric;

/** Writes numbers into messages. */
public final class Numerals {
  private Numerals() {}

  /** The number as a person would type it: 3 and not 3.0. */
  public static String plain(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? Long.toString((long) value) : Double.toString(value);
  }
}
