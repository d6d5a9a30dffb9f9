package dev.repfarm.stats.selection;

/**
 * Wald's sequential test that a chance is at most a limit. The normal rule is far out for chances
 * of a few percent.
 */
public record ChanceTest(double limit, double tolerance, double error) {
  /** 1 once the limit is met, -1 once it has failed, and 0 until then. */
  public int finding(long events, long trials) {
    double evidence = evidence((double) events, (double) trials);
    return Math.abs(evidence) >= -StrictMath.log(error) ? (int) Math.signum(evidence) : 0;
  }

  /** About how many trials a finding takes at this share of events. */
  public double trialsAt(double share) {
    double step = StrictMath.log(limit / (limit - tolerance));
    return -StrictMath.log(error) / Math.max(Math.abs(evidence(share, 1)), tolerance * step / 4);
  }

  private double evidence(double events, double trials) {
    return events * StrictMath.log1p(-tolerance / limit)
        + (trials - events) * StrictMath.log1p(tolerance / (1 - limit));
  }
}
