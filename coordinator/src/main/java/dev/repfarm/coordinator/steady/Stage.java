package dev.repfarm.coordinator.steady;

import dev.repfarm.coordinator.procedure.Evidence;
import dev.repfarm.coordinator.procedure.Prefix;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.worker.task.Series;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One series as it is observed for every design, with the companion's runs beside it. */
final class Stage {
  final Shape shape;
  final Series series;
  final List<Sample> samples;

  /** Empty where the study has no companion. */
  final List<Sample> companions;

  private final Study study;
  private final @Nullable Series companion;
  private @Nullable Analysis analysis;
  private long analysedRuns;

  /** The series is the main one, or a selection's version of it. */
  Stage(Study study, Shape shape, Series series) {
    SteadyState.Method method = Objects.requireNonNull(study.steadyState()).method();
    this.study = study;
    this.shape = shape;
    this.series = series;
    companion = study.companion() == null ? null : shape.main(study, true);
    samples = study.designs().stream().map(design -> Sample.of(study, method, series)).toList();
    companions =
        companion == null
            ? List.of()
            : study.designs().stream().map(design -> Sample.of(study, method, series)).toList();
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
  Analysis analysis() {
    if (analysis == null || analysedRuns != runs()) {
      analysedRuns = runs();
      analysis =
          new Analysis(
              study,
              Objects.requireNonNull(study.steadyState()),
              samples,
              companions,
              series.common(),
              -1);
    }
    return analysis;
  }

  /** The most runs that a design has had read. */
  long runs() {
    return samples.stream().mapToLong(Sample::runs).max().orElseThrow();
  }

  /** How many more runs of every design the limit on simulated time allows. */
  double runsInTime(Ledger ledger) {
    double runs = Double.POSITIVE_INFINITY;
    for (int d = 0; d < samples.size(); d++) {
      Cost cost = samples.get(d).cost();
      double each = Math.max(shape.length(), cost.time() / (double) Math.max(1, cost.runs()));
      runs = Math.min(runs, ledger.timeLeft(d, cost) / each);
    }
    return runs;
  }

  /** Books the runs as spent, when the series is given up. */
  void discard(Ledger ledger) {
    for (int d = 0; d < samples.size(); d++) {
      if (companion != null) {
        ledger.charge(companion, d, new Cost(runs(), 0, 0, 0));
      }
      ledger.charge(series, d, samples.get(d).cost());
    }
  }
}
