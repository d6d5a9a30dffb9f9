package dev.repfarm.stats.selection;

import dev.repfarm.stats.estimation.Critical;
import dev.repfarm.stats.tails.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Kim and Nelson's (2001) fully sequential selection. Looking only at some counts keeps its
 * guarantee, provided that a design is judged on as many observations as its rivals.
 *
 * <p>Among many designs, each is held against a few leaders and not against all. A design might
 * then outlive a comparison that it had lost, so the constant is Paulson's, which bounds the chance
 * of ever crossing the wrong boundary and not just of crossing it first.
 */
public final class KimNelson {
  private static final int MOST_FOR_ALL_PAIRS = 256;
  private static final int LEADERS = 16;
  private static final long MOST_PAIRS_FOR_INTERVALS = 4_000_000;

  /**
   * The means of the designs that survived to one look, which are in ascending order.
   *
   * @param margin the error that a difference of means stays within, in standard deviations
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Look(double margin, int[] designs, double[] means) {
    double mean(int design) {
      return means[Arrays.binarySearch(designs, design)];
    }
  }

  private final FirstStage first;
  private final int firstSize;
  private final double delta;
  private final double hSquared;
  private final double tail;
  private final List<Look> looks = new ArrayList<>();
  private final int[] lastLook;

  /** Best first. */
  private int[] survivors;

  public KimNelson(FirstStage first, double delta, double probability) {
    this.first = first;
    this.delta = delta;
    firstSize = first.size();
    int designs = first.designs();
    tail = (1 - probability) / (designs - 1);
    hSquared =
        hSquared(
            designs, firstSize, designs > MOST_FOR_ALL_PAIRS ? (1 + probability) / 2 : probability);
    survivors = IntStream.range(0, designs).toArray();
    lastLook = new int[designs];
  }

  /** (k0 - 1)·[(2(1 - p)/(r - 1))^(-2/(k0 - 1)) - 1]. */
  public static double hSquared(int designs, int firstStage, double probability) {
    double df = firstStage - 1;
    return df * StrictMath.expm1(-2 / df * StrictMath.log(2 * (1 - probability) / (designs - 1)));
  }

  /** Drops the survivors that trail too far, given their means over so many observations. */
  public void look(double[] means, long observations) {
    int[] ascending = Arrays.stream(survivors).sorted().toArray();
    Arrays.stream(survivors).forEach(design -> lastLook[design] = looks.size());
    looks.add(
        new Look(
            margin(observations),
            ascending,
            Arrays.stream(ascending).mapToDouble(d -> means[d]).toArray()));
    int[] order = Ranking.descending(means, survivors);
    survivors =
        IntStream.range(0, order.length)
            .filter(place -> survives(order, place, means, observations))
            .map(place -> order[place])
            .toArray();
  }

  private boolean survives(int[] order, int place, double[] means, long observations) {
    int rivals = first.designs() > MOST_FOR_ALL_PAIRS ? Math.min(place, LEADERS) : place;
    for (int rival = 0; rival < rivals; rival++) {
      double allowance = allowance(order[rival], order[place], observations);
      // With no allowance left a tie goes to the earlier design, or equal designs would never end.
      if (allowance <= 0 || means[order[rival]] - means[order[place]] > allowance) {
        return false;
      }
    }
    return true;
  }

  /** The designs not dropped, best first. */
  public int[] survivors() {
    return survivors.clone();
  }

  /** How far one design may trail another after so many observations. */
  public double allowance(int a, int b, long observations) {
    return Math.max(
        0, hSquared * first.variance(a, b) / (2 * delta * (double) observations) - delta / 2);
  }

  /** The observations after which a lead of this size exceeds the allowance. */
  public double observationsToPart(int a, int b, double lead) {
    return hSquared * first.variance(a, b) / (delta * (2 * lead + delta));
  }

  /** A guess at the observations that the survivors will have had in the end, from their means. */
  public double forecast(double[] means, long observed) {
    int[] order = Ranking.descending(means, survivors);
    double total = 0;
    double longest = (double) observed;
    for (int place = 1; place < order.length; place++) {
      double lead = means[order[0]] - means[order[place]];
      double needed = Math.max((double) observed, observationsToPart(order[0], order[place], lead));
      total += needed;
      longest = Math.max(longest, needed);
    }
    return total + longest;
  }

  /**
   * Each design's mean less the best of the others, with intervals that hold together.
   *
   * <p>With the stated probability, the true best's lead over every other design stays, at every
   * look, below its observed lead plus a margin. That bounds what any design could lead by were it
   * the best, and so which designs can be the best, and so what any design can trail by.
   */
  public List<Bounds> againstBest() {
    int leader = survivors[0];
    int[] all = IntStream.range(0, lastLook.length).toArray();
    double[] highs = new double[all.length];
    Arrays.setAll(highs, d -> mostLead(d, leader));
    highs[leader] =
        Arrays.stream(all)
            .filter(d -> d != leader)
            .mapToDouble(d -> mostLead(leader, d))
            .min()
            .orElseThrow();
    int[] candidates = Arrays.stream(all).filter(d -> d == leader || highs[d] >= 0).toArray();
    boolean affordable = (long) candidates.length * all.length <= MOST_PAIRS_FOR_INTERVALS;
    double margin =
        Arrays.stream(all)
            .filter(d -> d != leader)
            .mapToDouble(d -> lead(leader, d))
            .min()
            .orElseThrow();
    List<Bounds> bounds = new ArrayList<>();
    for (int design : all) {
      double low =
          affordable
              ? Arrays.stream(candidates)
                  .filter(c -> c != design)
                  .mapToDouble(c -> -mostLead(c, design))
                  .reduce(0, Math::min)
              : Double.NaN;
      bounds.add(
          new Bounds(
              design == leader ? margin : lead(design, leader), low, Math.max(0, highs[design])));
    }
    return bounds;
  }

  private double lead(int a, int b) {
    Look look = lastShared(a, b);
    return look.mean(a) - look.mean(b);
  }

  private double mostLead(int a, int b) {
    return lead(a, b) + lastShared(a, b).margin * Math.sqrt(first.variance(a, b));
  }

  /**
   * A margin that holds at every count at once. Counts fall into epochs that each double the last,
   * and epoch e spends 1/((e + 1)(e + 2)) of the allowed error. By Lévy's inequality, a sum passes
   * a level anywhere in an epoch at most twice as often as at its end.
   */
  private double margin(long observations) {
    double end = firstSize;
    int epoch = 0;
    for (; end < (double) observations; epoch++) {
      end *= 2;
    }
    return Critical.t(firstSize - 1, tail / (2.0 * (epoch + 1) * (epoch + 2)))
        * Math.sqrt(end)
        / (double) observations;
  }

  private Look lastShared(int a, int b) {
    return looks.get(Math.min(lastLook[a], lastLook[b]));
  }
}
