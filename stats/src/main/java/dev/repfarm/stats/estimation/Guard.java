package dev.repfarm.stats.estimation;

/**
 * An interval that allows for skew, and for events that the sample has not met.
 *
 * <p>A technique that cancels the noise that it has seen leaves the unseen as the whole error. In k
 * observations an event of chance 3/k is missed once in twenty, and if it is the size of their
 * standard deviation s it moves the mean by 3s/k. So each arm allows for that much.
 *
 * @param unseen that allowance, at 95% confidence
 */
public record Guard(MeanEstimate estimate, Skew skew, double unseen) {
  private static final double USUAL = 0.95;
  private static final double RULE_OF_THREE = 3;

  /** Where what is left is nothing or a few events, the unseen may be larger. Set by experiment. */
  private static final double WHEN_THIN = 20;

  private static final double FEWEST_EVENTS = 10;
  private static final double DWARFING = 8;

  /** Less of the variance than this is rounding error. */
  private static final double ROUNDING = 1e-12;

  /** The allowance after so many observations, whose plain mean has this standard error. */
  public static double allowance(double crudeStdError, double observations, boolean thin) {
    return (thin ? WHEN_THIN : RULE_OF_THREE) * crudeStdError / Math.sqrt(observations);
  }

  /** Whether a column is constant beside the raw variance, or owes its own to a few events. */
  public static boolean isThin(Moments moments, int column, double rawVariance) {
    double k = (double) moments.count();
    return !(moments.variance(column) > ROUNDING * rawVariance)
        || k / moments.kurtosis(column) < Math.min(FEWEST_EVENTS, k / 8);
  }

  public double low(double confidence) {
    return estimate.mean() - arm(estimate.mean() - skew.low(estimate, confidence), confidence);
  }

  public double high(double confidence) {
    return estimate.mean() + arm(skew.high(estimate, confidence) - estimate.mean(), confidence);
  }

  /** The standard error that would give as wide an interval at 95%. */
  public double inclusiveStdError() {
    return joined(estimate.stdError(), unseen / Critical.t(estimate.df(), (1 - USUAL) / 2));
  }

  /**
   * Whether the unseen dwarfs all that the sample shows, so that its standard error would mislead.
   */
  public boolean restsOnUnseen() {
    return unseen > DWARFING * estimate.stdError();
  }

  private double arm(double seen, double confidence) {
    return joined(seen, unseen * -StrictMath.log1p(-confidence) / RULE_OF_THREE);
  }

  /** The allowance that widens one estimate's interval to that of a cruder one, and no further. */
  public static double room(MeanEstimate sharp, MeanEstimate crude) {
    double share = Math.min(1, sharp.stdError() / crude.stdError());
    return crude.halfWidth(USUAL) * StrictMath.cbrt(1 - share * share * share);
  }

  /** By cubes, so that the smaller costs little: a sample seldom is unlucky in both ways. */
  private static double joined(double seen, double unseen) {
    double larger = Math.max(seen, unseen);
    double share = unseen == 0 ? 0 : Math.min(seen, unseen) / larger;
    return larger * StrictMath.cbrt(1 + share * share * share);
  }
}
