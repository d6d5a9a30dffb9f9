package dev.repfarm.model.numeric;

import java.util.Arrays;

/**
 * The logarithm and the exponential from small tables and plain arithmetic, so that every machine
 * gives the same bits. {@link StrictMath} does too, but takes several times as long.
 */
public final class Elementary {
  private static final int FRACTION_BITS = 52;
  private static final double LN2 = StrictMath.log(2);

  private static final int LOG_BITS = 9;
  private static final int LOG_CELLS = 1 << LOG_BITS;

  /** Arguments are scaled to lie between this, near 0.7, and its double; 1 is inside a cell. */
  private static final long LOG_ORIGIN = 0x3fe6_0400_0000_0000L;

  /** For each cell, the reciprocal of its centre, and the logarithm of that reciprocal. */
  private static final double[] RECIPROCALS = new double[LOG_CELLS];

  private static final double[] LOGS = new double[LOG_CELLS];

  private static final int EXP_BITS = 8;
  private static final int EXP_CELLS = 1 << EXP_BITS;
  private static final double[] POWERS_OF_TWO = new double[EXP_CELLS];

  /** Adding it rounds to a whole number, which then stands in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** ln 2 in two parts, of which the first has so few digits that its multiples are exact. */
  private static final double LN2_HEAD = 0x1.62e42fep-1;

  private static final double LN2_TAIL = 0x1.f473de6af278fp-30;

  static {
    for (int cell = 0; cell < LOG_CELLS; cell++) {
      long centre = LOG_ORIGIN + ((2L * cell + 1) << (FRACTION_BITS - LOG_BITS - 1));
      RECIPROCALS[cell] = 1 / Double.longBitsToDouble(centre);
      LOGS[cell] = StrictMath.log(RECIPROCALS[cell]);
    }
    Arrays.setAll(POWERS_OF_TWO, cell -> StrictMath.pow(2, (double) cell / EXP_CELLS));
  }

  private Elementary() {}

  /** -log x, for x that is positive and normal, with a relative error under 1e-12. */
  public static double minusLog(double x) {
    long bits = Double.doubleToRawLongBits(x);
    long offset = bits - LOG_ORIGIN;
    int cell = (int) (offset >>> (FRACTION_BITS - LOG_BITS)) & (LOG_CELLS - 1);
    double scaled = Double.longBitsToDouble(bits - (offset & (-1L << FRACTION_BITS)));
    double r = 1 - scaled * RECIPROCALS[cell];
    double series = r + r * r * (0.5 + r * (1.0 / 3 + r * 0.25));
    return LOGS[cell] - (int) (offset >> FRACTION_BITS) * LN2 + series;
  }

  /** e to the x, within two units in the last place. */
  public static double exp(double x) {
    if (!(Math.abs(x) < 700)) {
      return StrictMath.exp(x);
    }
    double shifted = x * (EXP_CELLS / LN2) + ROUNDER;
    long steps = Double.doubleToRawLongBits(shifted);
    double rounded = shifted - ROUNDER;
    double r = x - rounded * (LN2_HEAD / EXP_CELLS) - rounded * (LN2_TAIL / EXP_CELLS);
    long fraction = Double.doubleToRawLongBits(POWERS_OF_TWO[(int) steps & (EXP_CELLS - 1)]);
    double power = Double.longBitsToDouble(fraction + (steps >> EXP_BITS << FRACTION_BITS));
    return power + power * (r + r * r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24))));
  }
}
