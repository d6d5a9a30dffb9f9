package dev.repfarm.study.inference;

import dev.repfarm.stats.estimation.Critical;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.stats.tails.Bounds;
import dev.repfarm.stats.tails.OrderStatistics;
import dev.repfarm.stats.tails.Quantiles;
import dev.repfarm.stats.tails.Wilson;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.definition.Threshold;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Known;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** The quantiles and probabilities that a study asks of one output, across replications. */
public final class Tails {
  private static final int FEWEST_SECTIONS = 5;
  private static final int MOST_SECTIONS = 20;

  /** A section with fewer values than this beyond a quantile gives a biased one. */
  private static final int BEYOND_PER_SECTION = 10;

  /** The values of consecutive replications, the same at each reading; NaN where one is missing. */
  @FunctionalInterface
  public interface Values {
    void read(long from, long to, DoubleConsumer reader);
  }

  private final Study study;
  private final String output;
  private final int group;
  private final long replications;
  private final Values values;

  /** The replications are a whole number of groups, and only groups are independent. */
  public Tails(Study study, String output, int group, long replications, Values values) {
    this.study = study;
    this.output = output;
    this.group = group;
    this.replications = replications;
    this.values = values;
  }

  public List<Estimate.Quantile> quantiles() {
    List<Double> levels = study.get(StudyKeys.QUANTILES);
    if (levels.isEmpty()) {
      return List.of();
    }
    List<Bounds> whole = quantilesOf(0, replications, levels);
    Map<Integer, List<List<Bounds>>> bySectionCount = new HashMap<>();
    List<Estimate.Quantile> quantiles = new ArrayList<>();
    for (int i = 0; i < levels.size(); i++) {
      int level = i;
      int count = sectionCount(levels.get(i));
      Bounds bounds = whole.get(i);
      String method = "order-statistics";
      if (count >= FEWEST_SECTIONS) {
        double[] sections =
            bySectionCount.computeIfAbsent(count, this::sections).stream()
                .mapToDouble(section -> section.get(level).value())
                .toArray();
        if (Arrays.stream(sections).allMatch(Double::isFinite)) {
          bounds = Quantiles.sectioned(bounds.value(), sections, study.confidence());
          method = "sectioning";
        }
      }
      quantiles.add(
          new Estimate.Quantile(
              levels.get(i),
              Known.or(bounds.value()),
              Known.or(bounds.low()),
              Known.or(bounds.high()),
              method));
    }
    return quantiles;
  }

  public List<Estimate.Probability> probabilities() {
    return study.thresholds().stream()
        .filter(threshold -> threshold.output().equals(output))
        .map(this::probability)
        .toList();
  }

  private int sectionCount(double level) {
    long roomFor = (long) ((double) replications * Math.min(level, 1 - level) / BEYOND_PER_SECTION);
    return group == 1 ? 0 : (int) Math.min(MOST_SECTIONS, Math.min(replications / group, roomFor));
  }

  private List<List<Bounds>> sections(int count) {
    long groups = replications / group;
    return IntStream.range(0, count)
        .mapToObj(
            s ->
                quantilesOf(
                    groups * s / count * group,
                    groups * (s + 1) / count * group,
                    study.get(StudyKeys.QUANTILES)))
        .toList();
  }

  private List<Bounds> quantilesOf(long from, long to, List<Double> levels) {
    return Quantiles.of(
        new OrderStatistics(reader -> values.read(from, to, reader)), levels, study.confidence());
  }

  private Estimate.Probability probability(Threshold threshold) {
    Hits hits = new Hits(threshold);
    values.read(0, replications, hits);
    Bounds bounds = hits.present == 0 ? Bounds.UNKNOWN : hits.bounds();
    return new Estimate.Probability(
        threshold.above() ? threshold.value() : null,
        threshold.above() ? null : threshold.value(),
        Known.or(bounds.value()),
        Known.or(bounds.low()),
        Known.or(bounds.high()),
        group == 1 ? "wilson" : "sectioning");
  }

  /** Counts, group by group, the values beyond a threshold and the values present. */
  private final class Hits implements DoubleConsumer {
    private final Threshold threshold;
    private final Moments groups = new Moments(2);
    private final double[] current = new double[2];
    private long seen;
    private long beyond;
    private long present;

    Hits(Threshold threshold) {
      this.threshold = threshold;
    }

    @Override
    public void accept(double value) {
      if (threshold.holdsFor(value)) {
        beyond++;
        current[0]++;
      }
      if (!Double.isNaN(value)) {
        present++;
        current[1]++;
      }
      if (++seen % group == 0) {
        groups.add(current);
        Arrays.fill(current, 0);
      }
    }

    /** Groups give Wilson's interval an effective number of trials, as in Korn and Graubard. */
    Bounds bounds() {
      double share = (double) beyond / (double) present;
      double tail = (1 - study.confidence()) / 2;
      if (group == 1) {
        return Wilson.interval(share, (double) present, Critical.normal(tail));
      }
      MeanEstimate error =
          MeanEstimate.of(
              groups.combine(new double[] {1 / groups.mean(1), -share / groups.mean(1)}), 0);
      double trials =
          error.variance() > 0 ? share * (1 - share) / error.variance() : (double) present;
      return Wilson.interval(share, trials, Critical.t(error.df(), tail));
    }
  }
}
