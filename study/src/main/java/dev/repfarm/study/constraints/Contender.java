package dev.repfarm.study.constraints;

import dev.repfarm.study.definition.Study;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.sample.Feed;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One design in a constrained selection. */
final class Contender {
  final int design;
  final List<LimitTest> tests;

  /** The observations that it has been asked for, and those that have been read. */
  long size;

  long read;

  /** Whether a better design that meets the constraints has put it out. */
  boolean beaten;

  /** Its mean of the output to choose by; NaN until that is known. */
  double value = Double.NaN;

  Contender(Study study, Feed feed, Rules rules, int design) {
    this.design = design;
    tests =
        IntStream.range(0, study.constraints().size())
            .mapToObj(index -> LimitTest.of(study, feed, rules, design, index))
            .toList();
  }

  Selection.Status status() {
    if (tests.stream().anyMatch(test -> test.status == Selection.Status.FAILS)) {
      return Selection.Status.FAILS;
    }
    return open().findAny().isEmpty() ? Selection.Status.MEETS : Selection.Status.UNDECIDED;
  }

  boolean meets() {
    return status() == Selection.Status.MEETS;
  }

  boolean isAlive() {
    return !beaten && status() != Selection.Status.FAILS;
  }

  Stream<LimitTest> open() {
    return tests.stream().filter(test -> test.status == Selection.Status.UNDECIDED);
  }

  /** How far it lies beyond its worst limit, as a share of that limit. */
  double worstExcess(Rules rules) {
    return IntStream.range(0, tests.size())
        .mapToDouble(
            index -> {
              LimitTest test = tests.get(index);
              double excess =
                  test.constraint.excess(test.value)
                      / Math.max(
                          Double.MIN_NORMAL,
                          Math.max(Math.abs(test.constraint.limit()), rules.tolerance(index)));
              return !Double.isNaN(excess)
                  ? excess
                  : test.status == Selection.Status.FAILS
                      ? Double.POSITIVE_INFINITY
                      : Double.NEGATIVE_INFINITY;
            })
        .max()
        .orElse(0);
  }
}
