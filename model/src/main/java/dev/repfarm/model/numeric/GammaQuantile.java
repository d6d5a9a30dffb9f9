package dev.repfarm.model.numeric;

/** The quantiles of the gamma distribution with one shape and a scale of 1. */
public final class GammaQuantile {
  private static final Recent<Double, GammaQuantile> RECENT = new Recent<>(GammaQuantile::new);
  private static final LogRatio HALF = new LogRatio(0.5);

  private final double shape;

  /** Below shape 1 the quantile is too steep for polynomials, but its logarithm is not. */
  private final boolean logarithmic;

  private final QuantileTable table;

  private GammaQuantile(double shape) {
    this.shape = shape;
    logarithmic = shape < 1;
    LogRatio law = new LogRatio(shape);
    table =
        new QuantileTable(
            logarithmic ? law::solve : (tail, upper) -> StrictMath.exp(law.solve(tail, upper)));
  }

  public static GammaQuantile of(double shape) {
    return RECENT.get(shape);
  }

  public double at(double u) {
    double value = table.at(u);
    return shape * (logarithmic ? Elementary.exp(value) : value);
  }

  /** The standard normal's quantile, from the fact that Z² / 2 is gamma with shape 1/2. */
  public static double normal(double tail, boolean upper) {
    if (tail == 0.5) {
      return 0;
    }
    double logSquare = tail < 0.25 ? HALF.solve(2 * tail, true) : HALF.solve(1 - 2 * tail, false);
    double size = StrictMath.exp(logSquare / 2);
    return upper ? size : -size;
  }

  /** The law of log(X / shape). */
  private static final class LogRatio extends LogConcave {
    private final double shape;
    private final double logPeak;

    LogRatio(double shape) {
      this.shape = shape;
      logPeak = LogGamma.shortfall(shape);
    }

    @Override
    double logDensity(double t) {
      return logPeak + shape * (t - StrictMath.expm1(t));
    }

    @Override
    boolean isInUpperTail(double t) {
      return shape * StrictMath.exp(t) > shape + 1;
    }

    /** Legendre's continued fraction above, and the power series below. */
    @Override
    double tailOverDensity(double t, boolean upper) {
      double x = shape * StrictMath.exp(t);
      if (upper) {
        double first = x + 1 - shape;
        return 1 / continuedFraction(first, n -> n * (shape - n), n -> first + 2.0 * n);
      }
      double term = 1 / shape;
      double sum = term;
      for (int n = 1; term > sum * 1e-17; n++) {
        term *= x / (shape + n);
        sum += term;
      }
      return sum;
    }
  }
}
