package dev.repfarm.study.constraints;

import dev.repfarm.stats.selection.ChanceTest;
import dev.repfarm.study.definition.Constraint;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Threshold;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.sample.Feed;
import java.util.Objects;
import java.util.Set;

/** Whether one design keeps one limit. Once found, that stands. */
abstract class LimitTest {
  final Constraint constraint;
  Selection.Status status = Selection.Status.UNDECIDED;

  /** The mean or the chance, as last seen. */
  double value = Double.NaN;

  LimitTest(Constraint constraint) {
    this.constraint = constraint;
  }

  static LimitTest of(Study study, Feed feed, Rules rules, int design, int index) {
    Constraint constraint = study.constraints().get(index);
    if (study.derived().fixes(constraint.output())) {
      return new Exact(constraint, study.known(design, constraint.output()));
    }
    return constraint.event() != null
        ? new OfChance(constraint, feed, design, rules)
        : new MeanTest(study, feed, rules, design, index);
  }

  /** Takes in the observations up to this number. */
  void readTo(Evidence evidence, long size) {}

  void judge(Evidence evidence, long size) {}

  /** About how many observations the design will have had when this is settled. */
  double forecast(long size) {
    return (double) size;
  }

  boolean hasSkipped() {
    return false;
  }

  final void find(boolean meets) {
    status = meets ? Selection.Status.MEETS : Selection.Status.FAILS;
  }

  /** Of an output that parameters fix, which takes no replications. */
  private static final class Exact extends LimitTest {
    Exact(Constraint constraint, double known) {
      super(constraint);
      Threshold event = constraint.event();
      value = event == null ? known : event.holdsFor(known) ? 1 : 0;
      find(constraint.excess(value) <= 1e-12 * Math.abs(constraint.limit()));
    }
  }

  private static final class OfChance extends LimitTest {
    private final Feed feed;
    private final int design;
    private final ChanceTest test;
    private long read;
    private long trials;
    private long events;
    private boolean skipped;

    OfChance(Constraint constraint, Feed feed, int design, Rules rules) {
      super(constraint);
      this.feed = feed;
      this.design = design;
      test = new ChanceTest(constraint.mostChance(), constraint.usualTolerance(), rules.error);
    }

    @Override
    void readTo(Evidence evidence, long size) {
      Threshold event = Objects.requireNonNull(constraint.event());
      feed.each(
          evidence,
          design,
          read,
          size,
          Set.of(),
          stretch -> {
            skipped |= !stretch.skipped().isEmpty();
            stretch.each(
                constraint.output(),
                observed -> {
                  trials += Double.isNaN(observed) ? 0 : 1;
                  events += event.holdsFor(observed) ? 1 : 0;
                });
          });
      read = size;
      value = (double) events / (double) trials;
    }

    @Override
    void judge(Evidence evidence, long size) {
      int finding = test.finding(constraint.atLeast() ? trials - events : events, trials);
      if (finding != 0 || (trials == 0 && size >= MeanTest.PATIENCE)) {
        find(finding > 0);
      }
    }

    @Override
    double forecast(long size) {
      return test.trialsAt(constraint.atLeast() ? 1 - value : value);
    }

    @Override
    boolean hasSkipped() {
      return skipped;
    }
  }
}
