package dev.repfarm.study.selection;

import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.stats.selection.Hindsight;
import dev.repfarm.stats.selection.Ranking;
import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.sample.Stretch;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The output that a selection goes by, turned so that larger is better, less any frozen controls.
 * An observation is a group of replications.
 */
final class Scores {
  private static final int MOST_RIVALS = 4;
  private static final int MOST_IN_HINDSIGHT = 1 << 20;
  private static final int MOST_FOR_SPREAD = 1000;

  private final Feed feed;
  private final String output;
  private final double sign;
  private final boolean weighted;
  private final List<Map<String, Double>> coefficients;
  private final long[] observations;
  private final double[] present;
  private final double[] sums;
  private final double[] corrections;
  private boolean skipped;
  private double range;

  /** The coefficients are by design and control, in a fixed order; empty for none. */
  Scores(Study study, Feed feed, List<Map<String, Double>> coefficients) {
    this.feed = feed;
    this.coefficients = coefficients;
    Select select = Select.of(study);
    output = select.output();
    sign = select.goal() == Goal.MAX ? 1 : -1;
    int designs = study.designs().size();
    observations = new long[designs];
    present = new double[designs];
    weighted = study.get(StudyKeys.WEIGHTED).contains(output);
    sums = new double[designs];
    corrections = new double[designs];
  }

  /** Turns a score, or a difference of scores, back into the output's own direction. */
  double unturned(double score) {
    return sign * score;
  }

  /** Whether a replication that was read had failed. */
  boolean hasSkipped() {
    return skipped;
  }

  /** The widest range of one design's single values in a first stage. */
  double range() {
    return range;
  }

  /** Each design's mean over so many observations, which are no fewer than at the last call. */
  double[] means(Evidence evidence, long[] sizes) {
    double[] means = new double[sizes.length];
    for (int d = 0; d < sizes.length; d++) {
      int design = d;
      if (sizes[d] > observations[d]) {
        read(
            evidence,
            d,
            observations[d],
            sizes[d],
            (sum, count, correction) -> {
              sums[design] += sum;
              present[design] += count;
              corrections[design] += correction;
            });
        observations[d] = sizes[d];
      }
      means[d] = sign * (sums[d] / present[d] - corrections[d] / (double) observations[d]);
    }
    return means;
  }

  /**
   * The first observations of one design; all NaN if it recorded nothing. Where values are missing
   * their mean is a ratio, which is linearised so that designs stay paired.
   */
  double[] first(Evidence evidence, int design, int size) {
    double[] totals = new double[2];
    read(
        evidence,
        design,
        0,
        size,
        (sum, count, correction) -> {
          totals[0] += sum;
          totals[1] += count;
        });
    double mean = totals[0] / totals[1];
    double perGroup = totals[1] / size;
    double[] values = new double[size];
    int[] next = {0};
    read(
        evidence,
        design,
        0,
        size,
        (sum, count, correction) ->
            values[next[0]++] =
                sign
                    * ((perGroup == feed.group() && !weighted
                            ? sum / count
                            : mean + (sum - mean * count) / perGroup)
                        - correction));
    return values;
  }

  /**
   * The observations that the pick shares with a near rival that casts doubt on it; 0 if none does.
   */
  long doubtedAt(Evidence evidence, Select select, Contest.Table table, long[] sizes) {
    int pick = table.leader();
    int[] rivals =
        Arrays.stream(Ranking.descending(table.means()))
            .filter(d -> d != pick)
            .limit(MOST_RIVALS)
            .toArray();
    for (int rival : rivals) {
      long shared = Math.min(sizes[pick], sizes[rival]);
      if (shared <= MOST_IN_HINDSIGHT) {
        double[] differences = first(evidence, pick, (int) shared);
        double[] others = first(evidence, rival, (int) shared);
        Arrays.setAll(differences, j -> differences[j] - others[j]);
        if (Hindsight.doubts(
                differences, select.delta(), (1 - select.probability()) / (sizes.length - 1))
            || Hindsight.mayHaveMissed(
                differences,
                select.delta(),
                Math.max(rawVariance(evidence, pick, shared), rawVariance(evidence, rival, shared)),
                feed.group())) {
          return shared;
        }
      }
    }
    return 0;
  }

  /** Of single replications, before any technique. */
  private double rawVariance(Evidence evidence, int design, long size) {
    Moments singles = new Moments(1);
    feed.each(
        evidence,
        design,
        0,
        Math.min(size * feed.group(), MOST_FOR_SPREAD),
        Set.of(),
        stretch -> stretch.eachRecorded(output, value -> singles.add(new double[] {value})));
    return singles.count() == 0 ? 0 : singles.variance(0);
  }

  private void read(Evidence evidence, int design, long from, long to, Stretch.GroupReader reader) {
    DoubleSummaryStatistics extremes = new DoubleSummaryStatistics();
    Map<String, Double> own = coefficients.isEmpty() ? Map.of() : coefficients.get(design);
    feed.each(
        evidence,
        design,
        from * feed.group(),
        to * feed.group(),
        own.keySet(),
        stretch -> {
          skipped |= !stretch.skipped().isEmpty();
          stretch.eachGroup(output, feed.group(), own, reader);
          if (from == 0) {
            stretch.eachRecorded(output, extremes);
          }
        });
    range = Math.max(range, extremes.getMax() - extremes.getMin());
  }
}
