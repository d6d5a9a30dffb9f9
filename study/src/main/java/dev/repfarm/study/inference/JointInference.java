package dev.repfarm.study.inference;

import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.stats.estimation.Critical;
import dev.repfarm.stats.joint.Hotelling;
import dev.repfarm.stats.joint.Whitening;
import dev.repfarm.study.definition.Joint;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Interval;
import dev.repfarm.study.result.JointRegion;
import dev.repfarm.study.result.JointTest;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.text.Figures;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Intervals and tests that hold for several outputs at once, after Seila. */
public final class JointInference {
  private final Joint joint;
  private final double confidence;

  public JointInference(Study study) {
    joint = study.get(StudyKeys.JOINT);
    confidence = study.confidence();
  }

  /**
   * One design's region and simultaneous intervals, or null where nothing has an interval.
   *
   * @param singles the intervals that the simultaneous ones must contain
   * @throws BadInput if a combination names an output that the sample lacks
   */
  public @Nullable JointRegion region(
      JointSample given, Map<String, Estimate> singles, Consumer<Warning> warn) {
    JointSample sample = given.known();
    if (sample.outputs().isEmpty() || !(sample.df() >= 1)) {
      return null;
    }
    requireOutputs(given.outputs());
    Hotelling law = law(sample, Whitening.of(sample.covariance()));
    if (law == null && sample.varying() > 0) {
      warn.accept(tooFew(sample));
    }
    Double bound = law == null ? null : law.bound(confidence);
    double bonferroni = bonferroni(sample);
    double hotelling = bound == null ? Double.POSITIVE_INFINITY : Math.sqrt(bound);
    boolean useHotelling =
        switch (joint.method()) {
          case HOTELLING -> bound != null;
          case BONFERRONI -> false;
          case AUTO -> hotelling < bonferroni * (1 - 1e-6);
        };
    double multiple = useHotelling ? hotelling : bonferroni;
    Map<String, Interval> intervals = new LinkedHashMap<>();
    given
        .outputs()
        .forEach(
            o ->
                intervals.put(o, hull(interval(sample, Map.of(o, 1.0), multiple), singles.get(o))));
    Map<String, Interval> combinations = new LinkedHashMap<>();
    joint.combinations().forEach((n, w) -> combinations.put(n, interval(sample, w, multiple)));
    return new JointRegion(
        useHotelling ? "hotelling" : "bonferroni",
        intervals,
        combinations,
        sample.outputs(),
        boxed(sample.centre()),
        Arrays.stream(sample.covariance()).map(JointInference::boxed).toList(),
        bound);
  }

  /** Tests that two designs have the same mean in every output, from the estimated differences. */
  public JointTest test(String a, String b, JointSample differences, Consumer<Warning> warn) {
    JointSample sample = differences.known();
    if (!(sample.df() >= 1)) {
      return new JointTest(a, b, null, null, null, false);
    }
    Whitening whitening = Whitening.of(sample.covariance());
    Hotelling law = law(sample, whitening);
    boolean constantGap =
        IntStream.range(0, sample.centre().length)
            .anyMatch(i -> sample.covariance()[i][i] == 0 && sample.centre()[i] != 0);
    if (law == null) {
      if (sample.varying() > 0) {
        warn.accept(tooFew(sample));
      }
      return new JointTest(a, b, null, null, null, constantGap);
    }
    double statistic = whitening.squaredLength(sample.centre());
    double bound = law.bound(confidence);
    return constantGap
        ? new JointTest(a, b, null, bound, null, true)
        : new JointTest(a, b, statistic, bound, law.pValue(statistic), statistic > bound);
  }

  /** Null where nothing varies, or where the lack of observations may be what limits the rank. */
  private static @Nullable Hotelling law(JointSample sample, Whitening whitening) {
    int rank = whitening.rank();
    boolean starved = rank > sample.df() || (rank + 1 > sample.df() && rank < sample.varying());
    return rank == 0 || starved ? null : new Hotelling(rank, sample.df());
  }

  private double bonferroni(JointSample sample) {
    int intervals = Math.max(1, sample.varying() + joint.combinations().size());
    return Critical.t(sample.df(), (1 - confidence) / (2 * intervals));
  }

  private static Interval interval(JointSample sample, Map<String, Double> named, double multiple) {
    if (!sample.outputs().containsAll(named.keySet())) {
      return Interval.UNKNOWN;
    }
    double[] weights =
        sample.outputs().stream().mapToDouble(output -> named.getOrDefault(output, 0.0)).toArray();
    double mean = 0;
    double variance = 0;
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; weights[i] != 0 && j < weights.length; j++) {
        variance += weights[i] * weights[j] * sample.covariance()[i][j];
      }
      mean += weights[i] * sample.centre()[i];
    }
    double error = Math.sqrt(Math.max(0, variance));
    return new Interval(mean, mean - multiple * error, mean + multiple * error, error);
  }

  private void requireOutputs(List<String> outputs) {
    for (var combination : joint.combinations().entrySet()) {
      for (String output : combination.getValue().keySet()) {
        if (!outputs.contains(output)) {
          throw BadInput.at(
              "joint.combinations." + combination.getKey(),
              "It uses '%s', which is not among the study's outputs. %s"
                  .formatted(output, Spelling.suggest(output, outputs)));
        }
      }
    }
  }

  private static Warning tooFew(JointSample sample) {
    return WarningCode.TOO_MANY_OUTPUTS.saying(
        "There are too few %s for a joint region or joint test of %s, so the simultaneous "
            + "intervals are Bonferroni's. Name fewer under 'outputs', or run enough for several "
            + "times as many %s as outputs.",
        sample.unit(), Figures.count(sample.varying(), "output"), sample.unit());
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  private static Interval hull(Interval joint, @Nullable Estimate single) {
    return single == null
            || joint.low() == null
            || joint.high() == null
            || single.low() == null
            || single.high() == null
        ? joint
        : new Interval(
            joint.mean(),
            Math.min(joint.low(), single.low()),
            Math.max(joint.high(), single.high()),
            joint.stdError());
  }
}
