package dev.repfarm.model.draws;

import dev.repfarm.model.Distribution;
import dev.repfarm.model.numeric.Categories;

/**
 * The values of an input that a sample must have met before it can speak for that input: its rarest
 * category, or the tail that holds most of its variance.
 *
 * @param chance that one draw lies between the two bounds
 */
public record RareValues(double from, double to, double chance) {
  static final RareValues NONE = new RareValues(Double.POSITIVE_INFINITY, 0, 0);

  private static final double LIKELIEST = 0.25;
  private static final double UNLIKELIEST_CATEGORY = 1e-6;

  /** Tails are halved in turn. One with no jump is rare only between these two halvings. */
  private static final int FIRST_SMOOTH = 6;

  private static final int LAST_SMOOTH = 10;
  private static final int LAST_HALVING = 40;
  private static final double JUMP = 4;

  static RareValues of(Distribution distribution, double mean, double variance) {
    double rarest = distribution instanceof Categories few ? few.rarest() : Double.NaN;
    RareValues category = Double.isNaN(rarest) ? NONE : between(distribution, rarest, rarest);
    return category.chance >= UNLIKELIEST_CATEGORY ? category : tail(distribution, mean, variance);
  }

  /** Moves outwards until the values passed hold a third of the variance. */
  private static RareValues tail(Distribution distribution, double mean, double variance) {
    double median = distribution.quantile(0.5);
    double centre = Double.isFinite(mean) ? mean : median;
    double held = 0;
    double lastSquares = 0;
    double lastReach = 0;
    double smoothEdge = 0;
    int last = Double.isFinite(variance) ? LAST_HALVING : LAST_SMOOTH;
    for (int halving = 2; halving <= last; halving++) {
      double share = Math.scalb(1.0, -halving);
      double low = distribution.quantile(share);
      double high = distribution.quantile(1 - share);
      double squares = (low - centre) * (low - centre) + (high - centre) * (high - centre);
      held += share * (squares - lastSquares);
      double edge = high - median >= median - low ? high : low;
      double reach = Math.abs(edge - median);
      boolean jumps = halving > 2 && reach > JUMP * lastReach;
      smoothEdge = halving <= LAST_SMOOTH || jumps ? edge : smoothEdge;
      if (held >= variance / 3 || (halving == last && !Double.isNaN(variance))) {
        double bound = jumps ? (edge + median) / 2 : smoothEdge;
        if (bound == median || (!jumps && halving < FIRST_SMOOTH)) {
          return NONE;
        }
        return bound > median
            ? between(distribution, bound, Double.POSITIVE_INFINITY)
            : between(distribution, Double.NEGATIVE_INFINITY, bound);
      }
      lastSquares = squares;
      lastReach = reach;
    }
    return NONE;
  }

  private static RareValues between(Distribution distribution, double from, double to) {
    double chance = below(distribution, Math.nextUp(to)) - below(distribution, from);
    return chance > 0 && chance <= LIKELIEST ? new RareValues(from, to, chance) : NONE;
  }

  /** The chance of a draw less than the value. */
  private static double below(Distribution distribution, double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? 1 : 0;
    }
    double share = 0;
    for (double step = 0.5; step > 0x1p-50; step /= 2) {
      share += distribution.quantile(share + step) < value ? step : 0;
    }
    return share;
  }
}
