package dev.repfarm.model.numeric;

/**
 * A distribution on the whole line whose density is log-concave and peaks at 0. The logarithms of
 * its tails are then concave too, so Newton's method on them converges from anywhere.
 */
abstract class LogConcave {
  private static final int MOST_STEPS = 200;
  private static final int MOST_TERMS = 100_000;

  abstract double logDensity(double t);

  /** Which tail {@link #tailOverDensity} gives at this point. */
  abstract boolean isInUpperTail(double t);

  abstract double tailOverDensity(double t, boolean upper);

  /** The point with this probability above it, or below it. */
  final double solve(double tail, boolean upper) {
    double target = StrictMath.log(tail);
    double t = 0;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      double logDensity = logDensity(t);
      boolean side = isInUpperTail(t);
      double logTail = logDensity + StrictMath.log(tailOverDensity(t, side));
      if (side != upper) {
        logTail = StrictMath.log(-StrictMath.expm1(logTail));
      }
      double miss = logTail - target;
      double step = miss * StrictMath.exp(logTail - logDensity);
      double longest = Math.max(1, Math.abs(t));
      t += Math.max(-longest, Math.min(longest, upper ? step : -step));
      // Convergence is quadratic, so the step just taken leaves only rounding error.
      if (Math.abs(miss) < 1e-8) {
        break;
      }
    }
    return t;
  }

  /** The terms of a continued fraction, counted from 1. */
  interface Terms {
    double at(int n);
  }

  /** first + a(1) / (b(1) + a(2) / (b(2) + ...)), by Lentz's method. */
  static double continuedFraction(double first, Terms a, Terms b) {
    double value = first;
    double numerators = first;
    double denominators = 0;
    for (int n = 1; n < MOST_TERMS; n++) {
      denominators = 1 / nonZero(b.at(n) + a.at(n) * denominators);
      numerators = nonZero(b.at(n) + a.at(n) / numerators);
      double change = numerators * denominators;
      value *= change;
      if (Math.abs(change - 1) < 3e-16) {
        break;
      }
    }
    return value;
  }

  private static double nonZero(double value) {
    return value == 0 ? 1e-300 : value;
  }
}
