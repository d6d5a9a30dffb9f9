package dev.repfarm.stats.tails;

/** Wilson's score interval for a probability, which stays useful when few events were seen. */
public final class Wilson {
  private Wilson() {}

  /** For a share of independent trials, whose number may be an effective one. */
  public static Bounds interval(double share, double trials, double critical) {
    double pull = critical * critical / trials;
    double centre = (share + pull / 2) / (1 + pull);
    double reach = Math.sqrt(pull * (share * (1 - share) + pull / 4)) / (1 + pull);
    return new Bounds(share, share == 0 ? 0 : centre - reach, share == 1 ? 1 : centre + reach);
  }
}
