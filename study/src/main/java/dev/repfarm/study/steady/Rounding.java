package dev.repfarm.study.steady;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Rounds derived lengths to two digits, so that what runs does not hang on an estimate's last bits.
 */
final class Rounding {
  private Rounding() {}

  static double up(double length) {
    return round(length, RoundingMode.CEILING);
  }

  static double down(double length) {
    return round(length, RoundingMode.FLOOR);
  }

  /** The length in a series' name, with all the digits that tell it from another. */
  static String name(double length) {
    return new BigDecimal(length).round(new MathContext(15)).stripTrailingZeros().toPlainString();
  }

  private static double round(double length, RoundingMode mode) {
    if (!Double.isFinite(length)) {
      return length;
    }
    return new BigDecimal(length)
        .round(new MathContext(9))
        .round(new MathContext(2, mode))
        .doubleValue();
  }
}
