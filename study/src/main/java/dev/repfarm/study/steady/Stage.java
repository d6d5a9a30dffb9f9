package dev.repfarm.study.steady;

import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.batching.LongRunFits;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.sample.LongRuns;
import dev.repfarm.study.sample.RunCost;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One series as it is observed for every design, with the companion's runs beside it. */
public final class Stage {
  final RunShape shape;
  public final Series series;
  public final List<LongRuns> samples;

  /** Empty where the study has no companion. */
  final List<LongRuns> companions;

  private final Study study;
  private final @Nullable Series companion;
  private @Nullable LongRunFits analysis;
  private long analysedRuns;

  /** The series is the main one, or a selection's version of it. */
  public Stage(Study study, RunShape shape, Series series) {
    SteadyState.Method method = study.get(StudyKeys.STEADY_STATE).method();
    this.study = study;
    this.shape = shape;
    this.series = series;
    companion = study.companion() == null ? null : shape.main(study, true);
    samples = study.designs().stream().map(design -> LongRuns.of(study, method, series)).toList();
    companions =
        companion == null
            ? List.of()
            : study.designs().stream().map(design -> LongRuns.of(study, method, series)).toList();
  }

  /** So many runs of every design, the main series last. */
  List<Prefix> prefixes(long runs) {
    return Stream.concat(Stream.ofNullable(companion), Stream.of(series))
        .flatMap(
            each -> IntStream.range(0, samples.size()).mapToObj(d -> new Prefix(each, d, runs)))
        .toList();
  }

  /**
   * Reads as many runs as every design has, up to the given number, so that designs stay paired.
   */
  void readTo(Evidence evidence, long most) {
    long runs = most;
    for (Prefix prefix : prefixes(most)) {
      runs = Math.min(runs, evidence.available(prefix.series(), prefix.design()));
    }
    for (int d = 0; d < samples.size(); d++) {
      samples.get(d).readTo(evidence, series, d, runs);
      if (companion != null) {
        companions.get(d).readTo(evidence, companion, d, runs);
      }
    }
  }

  /** What the runs read so far show, computed again only when there are more of them. */
  LongRunFits analysis() {
    if (analysis == null || analysedRuns != runs()) {
      analysedRuns = runs();
      analysis = new LongRunFits(study, series, samples, companions, -1);
    }
    return analysis;
  }

  /** The most runs that a design has had read. */
  public long runs() {
    return samples.stream().mapToLong(LongRuns::runs).max().orElseThrow();
  }

  /** How many more runs of every design the limit on simulated time allows. */
  public double runsInTime(Budget budget) {
    double runs = Double.POSITIVE_INFINITY;
    for (int d = 0; d < samples.size(); d++) {
      RunCost cost = samples.get(d).cost();
      double each = Math.max(shape.longest(), cost.time() / (double) Math.max(1, cost.runs()));
      runs = Math.min(runs, budget.timeLeft(d, cost) / each);
    }
    return runs;
  }

  /** Books the runs as spent, when the series is given up. */
  void discard(Budget budget) {
    for (int d = 0; d < samples.size(); d++) {
      if (companion != null) {
        budget.charge(companion, d, new RunCost(runs(), 0, 0, 0));
      }
      budget.charge(series, d, samples.get(d).cost());
    }
  }
}
