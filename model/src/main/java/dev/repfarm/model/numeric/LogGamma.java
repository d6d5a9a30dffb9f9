package dev.repfarm.model.numeric;

/** The logarithm of the gamma function, by Stirling's series. */
public final class LogGamma {
  private static final double SERIES_FROM = 15;

  private LogGamma() {}

  /** log Γ(a), for a above 0. */
  public static double of(double a) {
    return a * StrictMath.log(a) - a - shortfall(a);
  }

  /** a log a - a - log Γ(a), without the cancellation that this has for large a. */
  static double shortfall(double a) {
    if (a >= SERIES_FROM) {
      double r = 1 / (a * a);
      double series =
          1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r * (1.0 / 1680 - r * (1.0 / 1188))));
      return StrictMath.log(a / (2 * Math.PI)) / 2 - series / a;
    }
    double raised = a;
    double product = 1;
    while (raised < SERIES_FROM) {
      product *= raised;
      raised++;
    }
    return a * StrictMath.log(a) - a - of(raised) + StrictMath.log(product);
  }
}
