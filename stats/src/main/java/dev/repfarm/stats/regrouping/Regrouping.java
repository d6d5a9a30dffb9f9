package dev.repfarm.stats.regrouping;

import dev.repfarm.stats.batching.Autocorrelation;
import dev.repfarm.stats.batching.Batches;
import dev.repfarm.stats.batching.MalkovichAfifi;
import dev.repfarm.stats.batching.ShapiroWilk;
import dev.repfarm.stats.batching.VonNeumann;
import dev.repfarm.stats.estimation.Critical;
import dev.repfarm.stats.nulleffects.Components;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.FDistribution;

/**
 * Chooses how many batches to cut a run into, after Añonuevo and Nelson: regroup until the batch
 * means pass as independent, then until the batch vectors pass as normal.
 *
 * <p>Two tests go beyond the paper. Von Neumann's passes half of all series whose neighbours have
 * correlation 0.2, so batches must also be long beside the <em>memory</em> that the finer series
 * shows. And a control counts a draw in one batch whose effect falls in the next, which makes
 * neighbouring residuals <em>overlap</em> with opposite signs and the interval too wide.
 */
public final class Regrouping {
  /** The fewest batches that the paper accepts. */
  public static final int FEWEST = 10;

  /** Sixty batches, regrouped by 2, 3, 4, 5 and 6. */
  public static final List<Integer> BY_DIVISION = List.of(60, 30, 20, 15, 12, FEWEST);

  public static final List<Integer> BY_HALVING = List.of(64, 32, 16, 8);

  private static final double MOST_MISSED = 0.04;
  private static final double MOST_MISSED_AT_LAST = 0.12;
  private static final double OVERLAP_LEVEL = 0.005;

  /** Fewer batches than this cost more in degrees of freedom than a better shape gains. */
  private static final int ENOUGH_REGROUPED = 20;

  private static final int VECTORS_PER_DIMENSION = 3;

  private final double[] output;
  private final double[] residuals;
  private final List<double[]> controls;
  private final double level;
  private final List<Autocorrelation> memories;
  private final List<Batching.Trial> trials = new ArrayList<>();

  /**
   * Prepares one choice, for series that are cut much finer than any batch.
   *
   * @param residuals the output less its controls; the output itself where there are none
   */
  public Regrouping(double[] output, double[] residuals, List<double[]> controls, double level) {
    this.output = output;
    this.residuals = residuals;
    this.controls = controls;
    this.level = level;
    memories = List.of(new Autocorrelation(output, 1), new Autocorrelation(residuals, 1));
  }

  /** The first of these falling counts that passes the tests. */
  public Batching byTests(List<Integer> offered) {
    List<Integer> counts = offered.stream().filter(count -> count <= output.length).toList();
    if (counts.isEmpty()) {
      return at(output.length);
    }
    int last = counts.size() - 1;
    int step = 0;
    while (!isIndependent(counts.get(step), step == last)) {
      if (step++ == last) {
        return new Batching(counts.get(last), false, true, List.copyOf(trials));
      }
    }
    while (step < last && counts.get(step) > ENOUGH_REGROUPED && overlaps(counts.get(step))) {
      step++;
    }
    for (int count : counts.subList(step, last + 1)) {
      if (isNormal(count)) {
        return new Batching(count, true, true, List.copyOf(trials));
      }
    }
    while (step < last && counts.get(step) > ENOUGH_REGROUPED) {
      step++;
    }
    return new Batching(counts.get(step), true, false, List.copyOf(trials));
  }

  /** Doubles the count for as long as the new Walsh components are level with the old. */
  public Batching byWalsh() {
    int count = BY_HALVING.get(BY_HALVING.size() - 1);
    if (2 * count > output.length) {
      return at(Integer.highestOneBit(output.length));
    }
    while (2 * count <= Math.min(output.length, BY_HALVING.get(0))
        && isLevel(2 * count)
        && forgets(2 * count, count < FEWEST)) {
      count *= 2;
    }
    boolean normal = isNormal(count);
    return new Batching(count, count >= FEWEST, normal, List.copyOf(trials));
  }

  /** Tests a count that is given, and keeps it. */
  public Batching at(int count) {
    if (count < ShapiroWilk.FEWEST) {
      return Batching.untested(count);
    }
    boolean independent = isIndependent(count, true);
    boolean normal = isNormal(count);
    return new Batching(count, independent, normal, List.copyOf(trials));
  }

  private boolean isIndependent(int count, boolean lastChance) {
    double z = Math.max(neighbours(output, count), neighbours(residuals, count));
    return atMost("independence", count, z, Critical.normal(level)) && forgets(count, lastChance);
  }

  private boolean forgets(int count, boolean lastChance) {
    double size = (double) output.length / count;
    if (size < 4) {
      return true;
    }
    double missed =
        Math.max(memories.get(0).surelyMissedBy(size), memories.get(1).surelyMissedBy(size));
    return atMost("memory", count, missed, lastChance ? MOST_MISSED_AT_LAST : MOST_MISSED);
  }

  /** Looks at half-batches, where the overlap is plainer. */
  private boolean overlaps(int count) {
    return !controls.isEmpty()
        && 2 * count <= output.length
        && !atMost(
            "overlap", count, -neighbours(residuals, 2 * count), Critical.normal(OVERLAP_LEVEL));
  }

  private boolean isLevel(int count) {
    double fall =
        Math.max(
            Components.fall(Components.walsh(output, count)),
            Components.fall(Components.walsh(residuals, count)));
    double half = count / 2.0;
    double critical =
        new FDistribution(null, half - 1, half).inverseCumulativeProbability(1 - level);
    return atMost("walsh", count, fall, critical);
  }

  private boolean isNormal(int count) {
    boolean room = VECTORS_PER_DIMENSION * (controls.size() + 1) <= count;
    Stream<double[]> others = room ? controls.stream() : Stream.of(residuals);
    MalkovichAfifi test =
        MalkovichAfifi.of(
            Stream.concat(Stream.of(output), others)
                .map(series -> Batches.means(series, count))
                .toArray(double[][]::new));
    double critical = test.critical(level);
    trials.add(new Batching.Trial("normality", count, test.w(), critical, test.w() >= critical));
    return test.w() >= critical;
  }

  private boolean atMost(String test, int count, double statistic, double critical) {
    trials.add(new Batching.Trial(test, count, statistic, critical, statistic <= critical));
    return statistic <= critical;
  }

  private static double neighbours(double[] series, int count) {
    return VonNeumann.of(Batches.means(series, count)).z();
  }
}
