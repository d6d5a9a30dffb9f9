package dev.repfarm.stats.selection;

import dev.repfarm.stats.estimation.Guard;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.stats.estimation.Skew;

/**
 * A last check on a pick. A first stage that missed the large values of a heavy-tailed output looks
 * normal and understates its variance, but the whole sample shows both.
 */
public final class Hindsight {
  private static final double MOST_SKEWNESS = 1;
  private static final double MOST_KURTOSIS = 6;
  private static final double SKEW_LEVEL = 0.05;

  /** In standard errors of a normal sample's kurtosis. */
  private static final double CLEAR_EXCESS = 4;

  /** The contest has spent the allowed error already, so a check may add only a little to it. */
  private static final double CAUTION = 10;

  private Hindsight() {}

  /**
   * Whether the pick's differences from a rival are plainly not normal, and also fail to show by
   * their own spread that the pick is within delta of that rival.
   *
   * @param tail the chance of error allowed against this rival
   */
  public static boolean doubts(double[] pickLessRival, double delta, double tail) {
    Moments moments = Moments.ofColumns(pickLessRival);
    int n = pickLessRival.length;
    double skewness = moments.skewness(0);
    boolean skewed =
        Math.abs(skewness) > MOST_SKEWNESS && Skew.isSignificant(skewness, n, SKEW_LEVEL);
    boolean heavy =
        moments.kurtosis(0) > Math.max(MOST_KURTOSIS, 3 + CLEAR_EXCESS * Math.sqrt(24.0 / n));
    MeanEstimate lead = MeanEstimate.of(moments, 0);
    Skew skew = new Skew(skewness / Math.sqrt(n), Skew.Correction.WILLINK);
    return (skewed || heavy) && skew.low(lead, 1 - 2 * tail / CAUTION) < -delta;
  }

  /**
   * Whether an event that the sample has not met could undo the pick, once common numbers or
   * controls have cancelled nearly all that it did meet.
   *
   * @param rawVariance of single replications, of which each difference holds a group
   */
  public static boolean mayHaveMissed(
      double[] pickLessRival, double delta, double rawVariance, int group) {
    Moments moments = Moments.ofColumns(pickLessRival);
    double n = (double) pickLessRival.length * group;
    boolean thin = Guard.isThin(moments, 0, rawVariance);
    return moments.mean(0) + delta < Guard.allowance(Math.sqrt(rawVariance / n), n, thin) / 2;
  }
}
