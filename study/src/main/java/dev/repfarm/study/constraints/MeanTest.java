package dev.repfarm.study.constraints;

import dev.repfarm.stats.selection.Boundary;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.selection.SecondTry;
import dev.repfarm.study.selection.Track;

/** Holds a mean against a line half a tolerance inside its limit. */
final class MeanTest extends LimitTest {
  /** An output that has not varied, or not appeared, in so many observations is taken as it is. */
  static final int PATIENCE = 300;

  private final Rules rules;
  private final int index;
  private Track track;
  private Boundary boundary;
  private long begunAt;
  private long nextThought;
  private boolean skipped;

  MeanTest(Study study, Feed feed, Rules rules, int design, int index) {
    super(study.constraints().get(index));
    this.rules = rules;
    this.index = index;
    track = new Track(study, feed, design, constraint.output(), 0);
    boundary = rules.plain;
    nextThought = rules.mayControl ? 2L * rules.firstSize : Long.MAX_VALUE;
  }

  @Override
  void readTo(Evidence evidence, long size) {
    if (size >= begunAt + rules.firstSize) {
      boolean first = track.count() == 0;
      track.readTo(evidence, size);
      rules.note(constraint.output(), track, first && begunAt == 0);
      value = track.mean();
      skipped |= track.hasSkipped();
    }
  }

  @Override
  void judge(Evidence evidence, long size) {
    if (track.count() == 0) {
      return;
    }
    double lead = -constraint.excess(value);
    boolean unscaled = track.isConstant() && (rules.range(constraint.output()) == 0 || lead == 0);
    if (Double.isNaN(value) || unscaled) {
      // Nothing says how large an event it may have missed, unless it is a yes or a no.
      boolean yesOrNo =
          (value == 0 || value == 1) && constraint.limit() > 0 && constraint.limit() < 1;
      if (size >= PATIENCE
          && (!yesOrNo || Math.abs(lead) * (double) size >= -StrictMath.log(rules.error))) {
        find(lead >= 0);
      }
    } else if (track.isConstant() ? isPassed(lead, 0, 1) : isPassed(lead - half(), half(), 1)) {
      find(true);
    } else if (!(track.isConstant() && lead > 0) && isPassed(half() - lead, half(), -1)) {
      find(false);
    } else if (size >= nextThought) {
      considerControls(evidence, size);
    }
  }

  private double half() {
    return rules.tolerance(index) / 2;
  }

  /** The way is 1 for meeting the limit, and -1 for failing it. */
  private boolean isPassed(double lead, double distance, int way) {
    double skewness =
        begunAt == 0 ? rules.usualSkewness(constraint.output()) : track.deviations().skewness(0);
    return boundary.isPassed(
        Rules.shape(
            track.deviations(),
            track.count(),
            track.variance(),
            constraint.atLeast() ? -way : way,
            skewness,
            rules.range(constraint.output())),
        lead,
        distance);
  }

  private void considerControls(Evidence evidence, long size) {
    nextThought = 2 * size;
    if (SecondTry.paysWithControls(
        forecast(size), size, rules.firstSize, () -> track.gain(evidence))) {
      track = track.refitted(evidence).afresh(size);
      boundary = rules.controlled;
      begunAt = size;
      nextThought = Long.MAX_VALUE;
    }
  }

  @Override
  double forecast(long size) {
    return (double) begunAt
        + (track.count() == 0
            ? rules.firstSize
            : boundary.countToPass(track.variance(), half(), constraint.excess(value) + half()));
  }

  @Override
  boolean hasSkipped() {
    return skipped;
  }
}
