package dev.repfarm.coordinator.sizing;

import dev.repfarm.coordinator.estimation.Measure;
import dev.repfarm.coordinator.study.Precision;

/**
 * One interval that a precision goal covers, held against that goal.
 *
 * <p>An interval that is narrow enough does not by itself end the sampling. A sample that has
 * missed the large values of a skewed output is both narrow and wrong, so the interval allows for
 * skew, and the sample must be large beside its own skewness.
 *
 * @param design the design that it belongs to, or -1 for a difference
 * @param named whether the goal rests on this output, and does not just sweep it up with the rest
 */
record Gauge(
    String place, int design, Measure measure, Precision goal, double confidence, boolean named) {
  /**
   * An output that has not varied, or not appeared, after so many replications is taken as it is.
   */
  static final long PATIENCE = 1000;

  /**
   * Of the estimate. A stricter bound covers less: it lets only samples without large values stop.
   */
  private static final double MOST_SKEWNESS = 0.3;

  /** Why the goal is not met. */
  enum Lack {
    NONE,
    NO_VALUES,
    NO_VARIATION,
    NEAR_ZERO,
    WIDTH,
    SKEW
  }

  /** The half-width in the goal's own terms; NaN or infinite where there is none. */
  double width() {
    double halfWidth = (measure.high(confidence, true) - measure.low(confidence, true)) / 2;
    return goal.relative() ? halfWidth / Math.abs(measure.best().mean()) : halfWidth;
  }

  /** What is lacking after so many replications, of which at least {@code fewest} groups count. */
  Lack lack(long replications, long fewest) {
    boolean patienceSpent = replications >= PATIENCE;
    if (measure.observations() < fewest) {
      return measure.observations() == 0 && patienceSpent && !named ? Lack.NONE : Lack.NO_VALUES;
    }
    if (measure.isConstant()) {
      if (goal.relative() && measure.best().mean() == 0 && named) {
        return Lack.NEAR_ZERO;
      }
      // By the rule of three, an unseen event of size one moves the mean by at most 3/n.
      boolean bounded =
          goal.relative()
              || !named
              || measure.best().mean() != 0
              || 3 / (double) replications <= goal.halfWidth();
      return patienceSpent && bounded ? Lack.NONE : Lack.NO_VARIATION;
    }
    if (!(width() <= goal.halfWidth())) {
      boolean spansZero = measure.low(confidence, true) <= 0 && measure.high(confidence, true) >= 0;
      return goal.relative() && spansZero ? Lack.NEAR_ZERO : Lack.WIDTH;
    }
    return Math.abs(measure.skewness()) > MOST_SKEWNESS ? Lack.SKEW : Lack.NONE;
  }

  /** By what factor the sample must probably grow. */
  double growth(long fewest) {
    if (measure.observations() < fewest || measure.isConstant()) {
      return 4;
    }
    double excess =
        Math.max(width() / goal.halfWidth(), Math.abs(measure.skewness()) / MOST_SKEWNESS);
    return Double.isNaN(excess) ? 4 : excess * excess;
  }
}
