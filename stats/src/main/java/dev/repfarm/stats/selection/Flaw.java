package dev.repfarm.stats.selection;

import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.stats.estimation.Skew;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A way in which a first stage is too far from normal for its variances to be trusted. Only
 * differences from the leader are looked at, since those decide the pick.
 */
public enum Flaw {
  CONSTANT,
  FEW_VALUED,
  SKEWED;

  private static final int MOST_EXAMINED = 1 << 16;
  private static final int FEWEST_EVENTS = 16;
  private static final double SKEW_LEVEL = 0.01;
  private static final double ROUNDING = 1e-11;

  /** A design that trails by delta and this many standard errors is out, whatever the shape. */
  private static final double HOPELESS = 10;

  /**
   * The first flaw found.
   *
   * @param range the widest range of any design's single values, taken as the size of an event that
   *     has not been seen
   */
  public static Optional<Flaw> in(FirstStage first, double delta, double range) {
    return find(
        first,
        (differences, rounding) -> {
          Arrays.sort(differences);
          int start = 0;
          int ties = 0;
          double mode = 0;
          for (int end = 0; end < differences.length; end++) {
            while (differences[end] - differences[start] > rounding) {
              start++;
            }
            if (end - start >= ties) {
              ties = end - start + 1;
              mode = differences[end];
            }
          }
          int size = differences.length;
          int events = size - ties;
          if (events > 0 && (ties < 3 || ties <= size / 4)) {
            return skewed(differences, delta, first.designs());
          }
          // Events no more frequent than this, and no larger than the range, cannot hide a lead of
          // delta.
          double mostShare = (events + 2 * Math.sqrt(events) + 3) / size;
          if (range > 0 && mostShare * range < mode + delta) {
            return null;
          }
          if (events < FEWEST_EVENTS) {
            return events == 0 ? CONSTANT : FEW_VALUED;
          }
          return skewed(differences, delta, first.designs());
        });
  }

  /** Looks for skew alone, in what is left once controls are taken from sound observations. */
  public static Optional<Flaw> inResiduals(FirstStage first, double delta) {
    return find(first, (differences, rounding) -> skewed(differences, delta, first.designs()));
  }

  private interface Examination {
    @Nullable Flaw of(double[] differences, double rounding);
  }

  private static Optional<Flaw> find(FirstStage first, Examination examination) {
    double[] means = first.means();
    int leader = Ranking.leader(means);
    for (int other = 0; other < means.length; other++) {
      if (other != leader) {
        double scale =
            Math.abs(means[leader])
                + Math.abs(means[other])
                + Math.sqrt(first.variance(leader) + first.variance(other));
        Flaw flaw =
            examination.of(first.differences(leader, other, MOST_EXAMINED), ROUNDING * scale);
        if (flaw != null) {
          return Optional.of(flaw);
        }
      }
    }
    return Optional.empty();
  }

  private static @Nullable Flaw skewed(double[] differences, double delta, int designs) {
    Moments moments = Moments.ofColumns(differences);
    MeanEstimate lead = MeanEstimate.of(moments, 0);
    double skewness = moments.skewness(0);
    boolean matters =
        lead.mean() + delta < HOPELESS * lead.stdError()
            && Math.abs(skewness) > Skew.TOLERABLE_IN_A_MEAN * Math.sqrt(differences.length);
    return matters && Skew.isSignificant(skewness, differences.length, SKEW_LEVEL / (designs - 1))
        ? SKEWED
        : null;
  }
}
