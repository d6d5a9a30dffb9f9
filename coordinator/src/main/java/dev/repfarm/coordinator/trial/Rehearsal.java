package dev.repfarm.coordinator.trial;

import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.definition.FixedSize;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.procedure.MemoryEvidence;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.procedure.Step;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.LongToDoubleFunction;

/**
 * Leads a study's procedure through its real replications for as long as a trial can afford, to
 * learn what the whole study will cost. A quick study is led to its end.
 */
final class Rehearsal {
  /** For a steady state's pilots, and to better a forecast that already rests on observations. */
  private static final Duration USUAL_TIME = Duration.ofSeconds(5);

  /** Until the procedure can forecast, it may have this part of the patience, if that is more. */
  private static final int PATIENCE_PARTS = 3;

  /** The observations are held on the heap. */
  private static final long MOST_VALUES = 4_000_000;

  private static final long TASK_NANOS = 100_000_000;
  private static final long MOST_PER_TASK = 4096;

  /** How far a procedure's own forecast, and a measured speed, may be out. */
  private static final double COUNT_DOUBT = 2;

  static final double SPEED_DOUBT = 1.5;

  private final Procedure procedure;
  private final MemoryEvidence evidence = new MemoryEvidence();
  private Study study;
  private Step.Need step;
  private boolean ended;
  private boolean sampled;
  private long replications;
  private long busyNanos;
  private long values;
  private long perTask = 1;

  /**
   * By series, the seconds that a replication took at best, since the first pay for compilation.
   */
  private final Map<String, Double> paces = new HashMap<>();

  /** Takes the first step, for which nothing runs. */
  Rehearsal(Study study) {
    procedure = Procedures.of(study);
    if (!(procedure.advance(evidence) instanceof Step.Need first)) {
      throw BadInput.at("limits", "The limits leave the study nothing to run. Raise them.");
    }
    step = first;
    this.study = study.withAdded(first.added());
  }

  /** With the designs that a search has added so far. */
  Study study() {
    return study;
  }

  Step.Need step() {
    return step;
  }

  /** The model's own series in the step, rather than its companion's. */
  Series series() {
    return step.needed().stream()
        .map(Prefix::series)
        .min(Comparator.comparing(Series::companion))
        .orElseThrow();
  }

  /** A steady state begins with very short pilot runs, which say little of its outputs or cost. */
  void passPilots(Probe probe) {
    long end = System.nanoTime() + USUAL_TIME.toNanos();
    while (!ended && isPilot() && observe(probe, () -> System.nanoTime() < end)) {
      advance();
    }
  }

  /** Goes on while that is likely to better the forecast in the time allowed. */
  void goOn(Probe probe, Duration patience) {
    if (study.question() instanceof FixedSize) {
      return;
    }
    long began = System.nanoTime();
    double usual = USUAL_TIME.toMillis() / 1e3;
    double longest = Math.max(usual, patience.toMillis() / 1e3 / PATIENCE_PARTS);
    BooleanSupplier worthwhile =
        () -> {
          boolean informed = isInformed();
          double left = (informed ? usual : longest) - (System.nanoTime() - began) / 1e9;
          long wanted = informed ? lacking() : step.expectedReplications() - replications;
          double pace = paces.getOrDefault(series().name(), 0.0);
          return left > 0 && (double) wanted * pace < COUNT_DOUBT * SPEED_DOUBT * left;
        };
    try {
      while (!ended && observe(probe, worthwhile)) {
        advance();
      }
    } catch (Probe.Halt halt) {
      // A replication that outlasts the patience only now leaves the forecast as it stands.
      if (halt.failure != null) {
        throw halt;
      }
    }
  }

  /**
   * The cost of the whole study.
   *
   * @param timed a series that was timed apart, with its pace in seconds a replication
   * @param finished whether a replication of that series was seen to end
   */
  TrialReport.Cost cost(Series timed, double pace, boolean finished) {
    double spent = busyNanos / 1e9;
    if (ended) {
      return new TrialReport.Cost(
          replications,
          false,
          pace,
          spent,
          replications,
          replications,
          spent / SPEED_DOUBT,
          spent * SPEED_DOUBT);
    }
    Series series = series();
    double each =
        series.horizon().equals(timed.horizon())
            ? pace
            : paces.getOrDefault(
                series.name(), length(timed) > 0 ? pace * length(series) / length(timed) : pace);
    long certain = replications + lacking();
    long expected = Math.max(certain, step.expectedReplications());
    LongToDoubleFunction seconds =
        total ->
            Math.max(
                spent + (double) Math.max(1, total - replications) * each, atStatedLength(each));
    boolean fixed = study.question() instanceof FixedSize;
    boolean exact = fixed && statesItsRuns();
    boolean bounded = exact || (fixed ? !isPilot() : isInformed());
    long fewest =
        exact || (fixed && bounded)
            ? expected
            : Math.max(
                certain, bounded ? (long) ((double) expected / COUNT_DOUBT) : searchBudget());
    long most = exact ? expected : (long) ((double) expected * COUNT_DOUBT);
    return new TrialReport.Cost(
        expected,
        exact && finished,
        pace,
        seconds.applyAsDouble(expected),
        fewest,
        bounded ? Long.valueOf(most) : null,
        seconds.applyAsDouble(fewest) / SPEED_DOUBT,
        bounded && finished ? Double.valueOf(seconds.applyAsDouble(most) * SPEED_DOUBT) : null);
  }

  private boolean isPilot() {
    return !series().isMainSample() && !series().isOfSearch();
  }

  /** Whether the step's forecast rests on how noisy the outputs have been seen to be. */
  private boolean isInformed() {
    return sampled
        && !series().isOfSearch()
        && !isPilot()
        && !step.stage().endsWith(Step.Need.FIRST_STAGE);
  }

  private boolean statesItsRuns() {
    SteadyState steady = study.steadyState();
    return steady == null
        || (steady.method() != SteadyState.Method.REGENERATIVE
            && steady.length() != null
            && steady.warmup() != null);
  }

  private long searchBudget() {
    return series().isOfSearch() ? study.get(StudyKeys.SEARCH).budget() : 0;
  }

  /** The seconds of the main sample, where only a pilot of another length has been reached. */
  private double atStatedLength(double pace) {
    SteadyState steady = study.steadyState();
    if (!isPilot() || steady == null || steady.length() == null || length(series()) == 0) {
      return 0;
    }
    long usual = steady.method() == SteadyState.Method.REPLICATIONS ? FixedSize.USUAL : 1;
    double runs =
        (double) study.designs().size()
            * (double) Objects.requireNonNullElse(study.replications(), usual);
    return runs * pace * steady.length() / length(series());
  }

  private static double length(Series series) {
    return series.horizon() instanceof Horizon.Batches batches
        ? batches.length()
        : series.horizon() instanceof Horizon.Cycles cycles ? cycles.length() : 0;
  }

  private long held(Prefix prefix) {
    return evidence.available(prefix.series(), prefix.design());
  }

  private long lacking() {
    return step.needed().stream()
        .mapToLong(prefix -> Math.max(0, prefix.replications() - held(prefix)))
        .sum();
  }

  private void advance() {
    sampled |= series().isMainSample();
    Horizon before = series().horizon();
    if (procedure.advance(evidence) instanceof Step.Need next) {
      step = next;
      study = study.withAdded(next.added());
      perTask = series().horizon().equals(before) ? perTask : 1;
    } else {
      ended = true;
    }
  }

  /** Runs what the step lacks, and returns false if it had to stop short. */
  private boolean observe(Probe probe, BooleanSupplier worthwhile) {
    List<Prefix> needed = step.needed();
    for (int i = 0; i < needed.size(); i++) {
      Prefix prefix = needed.get(i);
      for (long from = held(prefix); from < prefix.replications(); from = held(prefix)) {
        if (values > MOST_VALUES || !worthwhile.getAsBoolean()) {
          return false;
        }
        long to = Math.min(prefix.replications(), from + perTask);
        // Designs that lack the same few replications share a task, which may have far to travel.
        long start = from;
        List<Integer> designs =
            needed.subList(i, needed.size()).stream()
                .takeWhile(
                    other ->
                        other.series().equals(prefix.series())
                            && held(other) == start
                            && other.replications() >= to)
                .limit(perTask / (to - from))
                .map(Prefix::design)
                .toList();
        run(probe, prefix.series(), designs, from, to);
      }
    }
    return true;
  }

  private void run(Probe probe, Series series, List<Integer> designs, long from, long to) {
    Outcome.Completed outcome = probe.run(study, series, designs, from, to);
    for (int i = 0; i < designs.size(); i++) {
      for (Observations block : outcome.slices().get(i)) {
        evidence.add(series, designs.get(i), block);
        values +=
            (long) block.rows()
                * (1 + block.layout().outputs().size() + block.layout().controls().size());
      }
    }
    long count = (to - from) * designs.size();
    replications += count;
    busyNanos += outcome.busyNanos();
    paces.merge(series.name(), outcome.busyNanos() / 1e9 / (double) count, Math::min);
    perTask =
        Math.max(
            1,
            Math.min(
                Math.min(MOST_PER_TASK, 2 * perTask),
                count * TASK_NANOS / Math.max(1, outcome.busyNanos())));
  }
}
