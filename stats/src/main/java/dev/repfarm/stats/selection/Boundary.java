package dev.repfarm.stats.selection;

import dev.repfarm.stats.estimation.Skew;

/**
 * A triangular boundary for a running mean. Where the truth lies some distance on the wrong side of
 * a line, the mean ever passes the boundary on the right side with at most the stated chance.
 */
public final class Boundary {
  /** Past so many standard errors, no shape of the observations matters. */
  private static final double BEYOND_DOUBT = 10;

  private final double hSquared;
  private final double logOdds;

  /**
   * A mean's observations, turned so that larger values lie on the wrong side.
   *
   * @param variance the larger of the first stage's and the whole sample's
   * @param usualSkewness that of like samples, since one that has missed its large values looks
   *     symmetric
   * @param events about how many observations carry the variance, if those are few; otherwise NaN
   * @param largestEvent the widest range that any like sample has shown
   */
  public record Shape(
      long count,
      double variance,
      double thirdOverSecond,
      double usualSkewness,
      double events,
      double largestEvent) {}

  public Boundary(double chance, long firstStage) {
    double df = (double) firstStage - 1;
    logOdds = -StrictMath.log(chance);
    hSquared = df * StrictMath.expm1(2 / df * logOdds);
  }

  /** W(d), which is negative once the triangle has closed. */
  public double allowance(double variance, double distance, long count) {
    return variance == 0 ? 0 : hSquared * variance / (2 * distance * (double) count) - distance / 2;
  }

  /** About how many observations it takes for a mean that stays this far from the line to pass. */
  public double countToPass(double variance, double distance, double lead) {
    return hSquared * variance / (distance * (2 * Math.abs(lead) + distance));
  }

  /** Whether a mean with this lead on the right side of the line has passed. */
  public boolean isPassed(Shape shape, double lead, double distance) {
    double n = (double) shape.count();
    double lean =
        shape.thirdOverSecond() > 0 ? shape.thirdOverSecond() * (2 * hSquared + 1) / (6 * n) : 0;
    if (!(lead >= Math.max(0, allowance(shape.variance(), distance, shape.count()) + lean))) {
      return false;
    }
    double gap = lead + distance;
    if (!Double.isNaN(shape.events())) {
      return rulesOutMoreEvents(shape.events(), gap * n / shape.largestEvent());
    }
    return !(shape.usualSkewness() > Skew.TOLERABLE_IN_A_MEAN * Math.sqrt(n))
        || gap > BEYOND_DOUBT * Math.sqrt(shape.variance() / n);
  }

  /** Chernoff's bound on seeing so few events, were their expectation greater by this many. */
  private boolean rulesOutMoreEvents(double seen, double more) {
    return !Double.isFinite(more)
        || more - (seen == 0 ? 0 : seen * StrictMath.log1p(more / seen)) >= logOdds;
  }
}
