package dev.repfarm.model.numeric;

/** The quantiles of the beta distribution with one pair of shapes. */
public final class BetaQuantile {
  private static final Recent<Shapes, BetaQuantile> RECENT = new Recent<>(BetaQuantile::new);

  private final LogOdds law;

  /** Below shape 1 the quantile is too steep for polynomials, but its log-odds are not. */
  private final boolean logarithmic;

  private final QuantileTable table;

  private record Shapes(double a, double b) {}

  private BetaQuantile(Shapes shapes) {
    LogOdds odds = new LogOdds(shapes.a(), shapes.b());
    law = odds;
    logarithmic = Math.min(shapes.a(), shapes.b()) < 1;
    table =
        new QuantileTable(
            logarithmic ? odds::solve : (tail, upper) -> odds.value(odds.solve(tail, upper)));
  }

  public static BetaQuantile of(double alpha, double beta) {
    return RECENT.get(new Shapes(alpha, beta));
  }

  public double at(double u) {
    double value = table.at(u);
    return logarithmic ? law.value(value) : Math.min(value, 1);
  }

  /** The law of log(X / (1 - X)) - log(a / b). */
  private static final class LogOdds extends LogConcave {
    private final double a;
    private final double b;
    private final double logPeak;

    LogOdds(double a, double b) {
      this.a = a;
      this.b = b;
      logPeak = LogGamma.shortfall(a) + LogGamma.shortfall(b) - LogGamma.shortfall(a + b);
    }

    double value(double t) {
      double odds = Elementary.exp(-Math.abs(t));
      return t < 0 ? a * odds / (a * odds + b) : a / (a + b * odds);
    }

    @Override
    double logDensity(double t) {
      return logPeak - a * logMixture(b, a, -t) - b * logMixture(a, b, t);
    }

    /** log((w e^t + v) / (w + v)), without overflow or cancellation. */
    private static double logMixture(double w, double v, double t) {
      if (t > 700) {
        return t + StrictMath.log(w / (w + v));
      }
      double excess = w / (w + v) * StrictMath.expm1(t);
      return excess > -0.5
          ? StrictMath.log1p(excess)
          : StrictMath.log((w * StrictMath.exp(t) + v) / (w + v));
    }

    @Override
    boolean isInUpperTail(double t) {
      return value(t) > (a + 1) / (a + b + 2);
    }

    @Override
    double tailOverDensity(double t, boolean upper) {
      return upper ? lowerTail(b, a, b / (b + a * StrictMath.exp(t))) : lowerTail(a, b, value(t));
    }

    /** The continued fraction of the incomplete beta function. */
    private static double lowerTail(double p, double q, double x) {
      Terms numerators =
          n -> {
            int m = n / 2;
            double top = n % 2 == 0 ? m * (q - m) : -(p + m) * (p + q + m);
            return top * x / ((p + n - 1) * (p + n));
          };
      return 1 / (p * continuedFraction(1, numerators, n -> 1));
    }
  }
}
