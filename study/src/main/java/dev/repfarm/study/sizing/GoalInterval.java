package dev.repfarm.study.sizing;

import dev.repfarm.study.definition.Precision;
import dev.repfarm.study.inference.CoveredMeasure;
import dev.repfarm.study.result.Interval;
import dev.repfarm.study.result.Known;

/**
 * One interval that a precision goal covers, held against that goal.
 *
 * <p>An interval that is narrow enough does not by itself end the sampling. A sample that has
 * missed the large values of a skewed output is both narrow and wrong, so the interval allows for
 * skew, and the sample must be large beside its own skewness.
 */
record GoalInterval(CoveredMeasure covered, Interval interval, Precision goal) {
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
    double halfWidth = (Known.orNaN(interval.high()) - Known.orNaN(interval.low())) / 2;
    return goal.relative() ? halfWidth / Math.abs(covered.measure().best().mean()) : halfWidth;
  }

  /** What is lacking after so many replications, of which at least {@code fewest} groups count. */
  Lack lack(long replications, long fewest) {
    boolean patienceSpent = replications >= PATIENCE;
    if (covered.measure().observations() < fewest) {
      return covered.measure().observations() == 0 && patienceSpent && !covered.named()
          ? Lack.NONE
          : Lack.NO_VALUES;
    }
    if (covered.measure().isConstant()) {
      if (goal.relative() && covered.measure().best().mean() == 0 && covered.named()) {
        return Lack.NEAR_ZERO;
      }
      // By the rule of three, an unseen event of size one moves the mean by at most 3/n.
      boolean bounded =
          goal.relative()
              || !covered.named()
              || covered.measure().best().mean() != 0
              || 3 / (double) replications <= goal.halfWidth();
      // A difference that never varied has a width all the same, from the spread of its designs.
      boolean narrow = !(width() > goal.halfWidth()) || Double.isInfinite(width());
      return patienceSpent && bounded && narrow ? Lack.NONE : Lack.NO_VARIATION;
    }
    if (!(width() <= goal.halfWidth())) {
      boolean spansZero = Known.orNaN(interval.low()) <= 0 && Known.orNaN(interval.high()) >= 0;
      return goal.relative() && spansZero ? Lack.NEAR_ZERO : Lack.WIDTH;
    }
    return Math.abs(covered.measure().skew().ofMean()) > MOST_SKEWNESS ? Lack.SKEW : Lack.NONE;
  }

  /** By what factor the sample must probably grow. */
  double growth(long fewest) {
    if (covered.measure().observations() < fewest || covered.measure().isConstant()) {
      return 4;
    }
    double excess =
        Math.max(
            width() / goal.halfWidth(),
            Math.abs(covered.measure().skew().ofMean()) / MOST_SKEWNESS);
    return Double.isNaN(excess) ? 4 : excess * excess;
  }
}
