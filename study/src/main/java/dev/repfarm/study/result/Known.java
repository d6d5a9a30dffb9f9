package dev.repfarm.study.result;

import org.jspecify.annotations.Nullable;

/** Turns what could not be computed into the null of a result. */
public final class Known {
  private Known() {}

  /** The value, or null if it is NaN or infinite. Negative zero becomes zero. */
  public static @Nullable Double or(double value) {
    return Double.isFinite(value) ? value + 0.0 : null;
  }

  public static double orNaN(@Nullable Double figure) {
    return figure == null ? Double.NaN : figure;
  }
}
