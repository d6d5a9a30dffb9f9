package dev.repfarm.study.selection;

import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.inference.ControlRegression;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.sample.GroupSample;
import dev.repfarm.study.sample.Stretch;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;

/**
 * One output of one design as a sequential rule follows it, from some observation on, less any
 * frozen controls. With missing values or weights its mean is a ratio, whose observations are
 * linearised.
 */
public final class Track {
  private static final int MOST_FOR_COEFFICIENTS = 2000;

  private final Study study;
  private final Feed feed;
  private final int design;
  private final String output;
  private final ControlRegression.Frozen controls;
  private final long from;
  private final int mostKept;

  private final Moments deviations = new Moments(1);
  private final DoubleSummaryStatistics extremes = new DoubleSummaryStatistics();
  private double[] kept = new double[0];
  private double origin = Double.NaN;
  private double usualWeight;
  private double sum;
  private double weight;
  private double correction;
  private double firstVariance = Double.NaN;
  private boolean skipped;
  private boolean yesOrNo = true;

  /** It keeps at most so many observations, for pairing with another. */
  public Track(Study study, Feed feed, int design, String output, int mostKept) {
    this(study, feed, design, output, mostKept, new ControlRegression.Frozen(Map.of(), 1), 0);
  }

  private Track(
      Study study,
      Feed feed,
      int design,
      String output,
      int mostKept,
      ControlRegression.Frozen controls,
      long from) {
    this.study = study;
    this.feed = feed;
    this.design = design;
    this.output = output;
    this.mostKept = mostKept;
    this.controls = controls;
    this.from = from;
  }

  /**
   * Takes in the design's observations up to this number. Those of the first call are its first
   * stage.
   */
  public Track readTo(Evidence evidence, long end) {
    if (Double.isNaN(origin)) {
      double[] totals = new double[2];
      read(
          evidence,
          end,
          (total, count, luck) -> {
            totals[0] += total;
            totals[1] += count;
          });
      origin = totals[0] / totals[1];
      usualWeight = totals[1] / (double) (end - from - count());
    }
    read(evidence, end, this::add);
    firstVariance = firstVariance > 0 ? firstVariance : deviations.variance(0);
    return this;
  }

  private void read(Evidence evidence, long end, Stretch.GroupReader reader) {
    feed.each(
        evidence,
        design,
        (from + count()) * feed.group(),
        end * feed.group(),
        controls.coefficients().keySet(),
        stretch -> {
          skipped |= !stretch.skipped().isEmpty();
          stretch.eachRecorded(
              output, extremes.andThen(value -> yesOrNo &= value == 0 || value == 1));
          stretch.eachGroup(output, feed.group(), controls.coefficients(), reader);
        });
  }

  private void add(double total, double count, double luck) {
    double deviation = (count == 0 ? 0 : total - origin * count) - luck * usualWeight;
    if (count() < mostKept) {
      kept =
          count() < kept.length
              ? kept
              : Arrays.copyOf(kept, Math.min(mostKept, 2 * kept.length + 1));
      kept[(int) count()] = deviation;
    }
    deviations.add(new double[] {deviation});
    sum += total;
    weight += count;
    correction += luck;
  }

  public long count() {
    return deviations.count();
  }

  /** NaN while nothing has been recorded. */
  public double mean() {
    return isConstant() ? extremes.getMin() : sum / weight - correction / (double) count();
  }

  public boolean isConstant() {
    return range() == 0 && extremes.getCount() > 0;
  }

  /** Of single replications. */
  public double range() {
    return Math.max(0, extremes.getMax() - extremes.getMin());
  }

  /** Whether every replication gave 0 or 1. */
  public boolean isYesOrNo() {
    return yesOrNo;
  }

  public boolean hasSkipped() {
    return skipped;
  }

  /** Its observations' deviations, which {@link #scale} turns into the output's units. */
  public Moments deviations() {
    return deviations;
  }

  public double scale() {
    return (double) count() / weight;
  }

  /** The larger of the first stage's and the whole sample's. */
  public double variance() {
    return isConstant() ? 0 : Math.max(firstVariance, deviations.variance(0)) * scale() * scale();
  }

  /** The deviations of this less another that began with it, over at most so many observations. */
  public Moments less(Track other, long most) {
    double[] gaps =
        new double[(int) Math.min(most, Math.min(mostKept, Math.min(count(), other.count())))];
    Arrays.setAll(gaps, j -> kept[j] * scale() - other.kept[j] * other.scale());
    return Moments.ofColumns(gaps);
  }

  /** Its observations so far, less controls that are fitted to them. */
  public Track refitted(Evidence evidence) {
    long end = Math.min(from + count(), MOST_FOR_COEFFICIENTS);
    GroupSample sample = new GroupSample(feed.group());
    feed.each(evidence, design, 0, end * feed.group(), sample::add);
    return new Track(
            study,
            feed,
            design,
            output,
            mostKept,
            new ControlRegression(study).freeze(sample, output),
            0)
        .readTo(evidence, end);
  }

  /** By what factor a refitted track's variance understates that of fresh observations. */
  private double flattery() {
    return controls.flattery();
  }

  /**
   * An empty track with the same controls, for the observations after so many, which the controls
   * have not seen.
   */
  public Track afresh(long after) {
    return new Track(study, feed, design, output, mostKept, controls, after);
  }

  /** By what factor controls would divide its variance. */
  public double gain(Evidence evidence) {
    Track fitted = refitted(evidence);
    return variance() / (fitted.variance() * fitted.flattery());
  }

  /** By what factor controls would divide the variance of its difference from another. */
  public double gainInPairWith(Track other, Evidence evidence) {
    Track fitted = refitted(evidence);
    Track otherFitted = other.refitted(evidence);
    return less(other, fitted.count()).variance(0)
        / fitted.less(otherFitted, Long.MAX_VALUE).variance(0)
        / Math.max(fitted.flattery(), otherFitted.flattery());
  }
}
