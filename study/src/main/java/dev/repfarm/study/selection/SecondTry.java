package dev.repfarm.study.selection;

import java.util.function.DoubleSupplier;

/**
 * When a sequential rule should begin afresh with less variance. The two tries share the allowed
 * error, so the guarantee holds however the choice is made.
 */
public final class SecondTry {
  /** Of the allowed error, what the plain try gets. */
  public static final double FIRST_SHARE = 0.85;

  /** What its smaller share of the error costs the second. */
  private static final double PENALTY = 1.4;

  /** Forecasts are rough, so it must promise to cost no more than this share. */
  private static final double CLEARLY = 0.7;

  private SecondTry() {}

  /**
   * What a second try would cost, if the first would cost so much in all and this divides its
   * variance.
   */
  public static double cost(double plainTotal, double gain, double least) {
    return Math.max(least, PENALTY * plainTotal / gain);
  }

  public static boolean pays(double cost, double plainRemainder) {
    return cost < CLEARLY * plainRemainder;
  }

  /**
   * Whether controls would pay, once so many of the total have been observed. Their gain is worked
   * out only if any could.
   */
  public static boolean paysWithControls(
      double plainTotal, long observed, int firstSize, DoubleSupplier gain) {
    double remainder = plainTotal - (double) observed;
    return pays(firstSize, remainder)
        && pays(cost(plainTotal, gain.getAsDouble(), firstSize), remainder);
  }
}
