package dev.repfarm.stats.estimation;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;

/**
 * Critical values, by the probability in the upper tail.
 *
 * <p>They come from Commons Math, whose elementary functions are written in Java and so give the
 * same bits everywhere; Commons Statistics calls {@code Math.log} and {@code exp}, which need not.
 */
public final class Critical {
  /** From here on the expansion is exact to 1e-12, and the incomplete beta function is not. */
  private static final double LARGE_DF = 2000;

  private record Known(double df, double tail, double value) {}

  /** Entries are immutable, so a race between threads costs only a second computation. */
  private static final @Nullable Known[] RECENT = new Known[509];

  private Critical() {}

  /** The value that a standard normal exceeds with this probability. */
  public static double normal(double tail) {
    return Math.sqrt(2) * Erf.erfcInv(2 * tail);
  }

  /** The value that Student's t exceeds with this probability; NaN unless df is positive. */
  public static double t(double df, double tail) {
    if (!(df > 0)) {
      return Double.NaN;
    }
    int slot = Math.floorMod(31 * Double.hashCode(df) + Double.hashCode(tail), RECENT.length);
    Known known = RECENT[slot];
    if (known == null || known.df() != df || known.tail() != tail) {
      double value =
          df >= LARGE_DF
              ? expansion(df, normal(tail))
              : -new TDistribution(null, df, 1e-14).inverseCumulativeProbability(tail);
      known = new Known(df, tail, value);
      RECENT[slot] = known;
    }
    return known.value();
  }

  /** Fisher's expansion in 1/df (Abramowitz and Stegun, 26.7.5). */
  private static double expansion(double df, double z) {
    double s = z * z;
    double first = (s + 1) / 4;
    double second = ((5 * s + 16) * s + 3) / 96;
    double third = (((3 * s + 19) * s + 17) * s - 15) / 384;
    double fourth = ((((79 * s + 776) * s + 1482) * s - 1920) * s - 945) / 92160;
    return z * (1 + (first + (second + (third + fourth / df) / df) / df) / df);
  }
}
