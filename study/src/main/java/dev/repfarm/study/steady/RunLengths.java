package dev.repfarm.study.steady;

import dev.repfarm.protocol.observation.DrawColumn;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.stats.regrouping.Regrouping;
import dev.repfarm.stats.warmup.Growth;
import dev.repfarm.study.batching.CellFitter;
import dev.repfarm.study.definition.Controls;
import dev.repfarm.study.definition.FixedSize;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.procedure.Evidence;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a model's time scale into the horizons of runs, within what the study states and its limits
 * leave.
 */
public final class RunLengths {
  /** Enough rows to place a transient and the third Walsh component in each replication. */
  private static final int ROWS_OF_A_REPLICATION = 8;

  /**
   * Both divide into 60 batches and most of their regroupings; the smaller once there are four
   * runs.
   */
  private static final int ROWS_OF_A_LONE_RUN = 480;

  private static final int ROWS_OF_ONE_OF_SEVERAL = 120;
  private static final int ROWS_FOR_WALSH = 512;
  private static final int ROWS_OF_CYCLES = 1024;

  private static final int MOST_STATES_TO_WAIT_FOR = 6;
  private static final double MEMORIES_IN_A_REPLICATION = 12;
  private static final double MEMORIES_IN_A_LONG_RUN = 32;
  private static final double MEMORIES_IN_A_BATCH = 25;
  private static final double CYCLES_IN_A_RUN = 100;
  private static final double CYCLES_IN_A_STUDY = 10_000;

  /** Shares of the shortest run that would do, and of the run itself. */
  private static final double JITTER = 0.4;

  private static final double LEAST_JITTER = 0.1;
  private static final double PERIODS_IN_THE_JITTER = 4;
  private static final double PERIODS_IN_A_RUN = 6;

  /**
   * A long run can afford a warm-up of this share, which removes far more bias than a pilot can
   * see.
   */
  private static final double LEAST_WARMUP_SHARE = 0.02;

  private final Study study;
  private final SteadyState steady;
  private final TimeScale scale;
  private final Evidence evidence;

  /** Whether runs are moved in time; settled with the first of them. */
  private boolean jitters = true;

  /** A start that looked biased may be a pattern too slow for the pilot. */
  private boolean sawBias;

  public RunLengths(Study study, TimeScale scale, Evidence evidence) {
    this.evidence = evidence;
    this.study = study;
    steady = study.get(StudyKeys.STEADY_STATE);
    this.scale = scale;
  }

  /** The runs of each design in the first look at a series, a whole number of groups. */
  long firstRuns() {
    int group = RunShape.sampling(study).group();
    Long stated = study.replications();
    if (stated != null) {
      return (stated + group - 1) / group * group;
    }
    if (steady.method() == SteadyState.Method.REPLICATIONS) {
      long runs = !study.question().stopsWhenNarrow() ? FixedSize.USUAL : 10L * group;
      return (runs + group - 1) / group * group;
    }
    return study.question().stopsWhenNarrow() && steady.length() == null ? 4 : 1;
  }

  /**
   * The same, once a stage has shown the controls. A look at too few replications to use them all
   * would call for many times the simulation that is needed.
   */
  long runsToFit(Stage stage) {
    if (steady.method() != SteadyState.Method.REPLICATIONS
        || study.controls().use() == Controls.Choice.NONE) {
      return firstRuns();
    }
    long controls =
        stage.samples.stream()
            .mapToInt(sample -> worthWaitingFor(sample.columns.controls().keySet()))
            .max()
            .orElse(0);
    return Math.max(
        firstRuns(),
        CellFitter.OBSERVATIONS_PER_CONTROL * controls * stage.series.sampling().group());
  }

  /** State controls are shrunk, and need fewer runs each. */
  private static int worthWaitingFor(Set<String> controls) {
    int states = (int) controls.stream().filter(DrawColumn::isState).count();
    return controls.size() - states + Math.min(states, MOST_STATES_TO_WAIT_FOR);
  }

  /** The first horizon, for so many runs; null where the time left cannot hold them. */
  public @Nullable RunShape first(long runs, double timeLeft) {
    // A study whose runs were begun without jitter goes on with them.
    jitters = false;
    RunShape fixed = opening(runs, timeLeft);
    jitters = fixed == null || !isBegun(fixed);
    return opening(runs, timeLeft);
  }

  private @Nullable RunShape opening(long runs, double timeLeft) {
    Double length = steady.length();
    if (length != null) {
      return stated(
          steady.method() == SteadyState.Method.REGENERATIVE ? length / (double) runs : length,
          automaticWarmup(length),
          0);
    }
    double kept = leastKept();
    if (study.question().picksBest() && steady.method() == SteadyState.Method.BATCH_MEANS) {
      kept = Math.max(kept, observationsPerRun(study) * MEMORIES_IN_A_BATCH * scale.memory());
    } else if (study.question() instanceof FixedSize
        && steady.method() != SteadyState.Method.REPLICATIONS) {
      double batches = Regrouping.BY_DIVISION.get(0) * MEMORIES_IN_A_BATCH * scale.memory();
      kept =
          Math.max(
              kept, Math.max(batches, CYCLES_IN_A_STUDY * scale.longestCycle()) / (double) runs);
    }
    return keeping(
        Math.max(kept, jitters ? PERIODS_IN_A_RUN * scale.period() : 0),
        0,
        timeLeft / (double) runs,
        0);
  }

  private boolean isBegun(RunShape shape) {
    Series main = shape.main(study, false);
    return IntStream.range(0, study.designs().size())
        .anyMatch(d -> evidence.available(main, d) > 0);
  }

  /**
   * Runs that keep up to so many times as much; null where they would not be half as long again.
   */
  public @Nullable RunShape longer(RunShape shape, double factor, double longest) {
    if (steady.length() != null || shape.attempt() == RunShape.LAST_ATTEMPT) {
      return null;
    }
    // A pilot that underrated the runs has usually underrated the warm-up too.
    double warmup = Math.min(2, factor) * shape.usualWarmup();
    RunShape next =
        keeping(factor * (shape.length() - shape.warmup()), warmup, longest, shape.attempt() + 1);
    return next == null
            || next.length()
                < Math.min(1.5, factor) * (shape.length() - shape.warmup()) + shape.warmup()
        ? null
        : next;
  }

  /**
   * Runs with three times the warm-up, or as near as they allow; null where it is not ours to
   * change.
   */
  public @Nullable RunShape laterStart(RunShape shape, double longest) {
    if (steady.warmup() != null || shape.attempt() == RunShape.LAST_ATTEMPT) {
      return null;
    }
    sawBias = true;
    Double length = steady.length();
    double warmup = Math.max(3 * shape.usualWarmup(), shape.length() / Growth.PARTS);
    RunShape next =
        length != null
            ? stated(length, warmup, shape.attempt() + 1)
            : keeping(
                Math.max(shape.length() - shape.warmup(), 4 * warmup),
                warmup,
                longest,
                shape.attempt() + 1);
    return next != null && next.warmup() > 1.2 * shape.warmup() ? next : null;
  }

  /** The shortest run that is long beside the memory, and does not go mostly on warming up. */
  private double leastKept() {
    double start = Math.max(scale.warmup(), Objects.requireNonNullElse(steady.warmup(), 0.0));
    return steady.method() == SteadyState.Method.REPLICATIONS
        ? Math.max(4 * start, MEMORIES_IN_A_REPLICATION * scale.memory() + 6 * scale.cut())
        : Math.max(
            Math.max(6 * start, MEMORIES_IN_A_LONG_RUN * scale.memory()),
            CYCLES_IN_A_RUN * scale.longestCycle());
  }

  private double automaticWarmup(double length) {
    return Math.max(scale.warmup(), LEAST_WARMUP_SHARE * length);
  }

  private RunShape stated(double length, double automatic, int attempt) {
    Double warmup = steady.warmup();
    return moved(
        shape(
            length,
            warmup != null ? warmup : Math.min(Rounding.up(automatic), Rounding.down(length / 2)),
            attempt),
        Double.POSITIVE_INFINITY);
  }

  private @Nullable RunShape keeping(double kept, double leastWarmup, double longest, int attempt) {
    double automatic = Rounding.up(Math.max(leastWarmup, automaticWarmup(kept)));
    double warmup =
        steady.method() == SteadyState.Method.REGENERATIVE
            ? 0
            : Objects.requireNonNullElse(steady.warmup(), automatic);
    double length = Math.min(Rounding.up(warmup + kept), Rounding.down(longest));
    return length > 1.25 * warmup ? moved(shape(length, warmup, attempt), longest) : null;
  }

  /**
   * Runs that are all cut at one phase of a daily pattern would share one bias. So each is moved by
   * a random time: several periods, or a share of the run where the pilot saw none.
   */
  private RunShape moved(RunShape shape, double longest) {
    boolean manyShort =
        steady.method() == SteadyState.Method.REPLICATIONS && steady.length() == null;
    if (!jitters
        || steady.method() == SteadyState.Method.REGENERATIVE
        || !(manyShort || scale.period() > 0)) {
      return shape;
    }
    double kept = shape.length() - shape.warmup();
    double blind =
        Math.max(JITTER * (sawBias ? kept : Math.min(kept, leastKept())), LEAST_JITTER * kept);
    double jitter =
        Rounding.down(Math.max(manyShort ? blind : 0, PERIODS_IN_THE_JITTER * scale.period()));
    // Nearly every run is moved well past the earliest start, so that start can be earlier.
    double warmup =
        steady.warmup() != null || !manyShort
            ? shape.warmup()
            : Rounding.up(Math.max(shape.warmup() / 2, shape.warmup() - jitter / 3));
    RunShape moved = shape.jittered(warmup, jitter);
    return moved.longest() <= longest ? moved : shape;
  }

  private RunShape shape(double length, double warmup, int attempt) {
    if (steady.method() != SteadyState.Method.REGENERATIVE) {
      return RunShape.timed(steady, length, warmup, rows(study, steady), attempt);
    }
    // Rows hold many cycles, so that memory does not grow with the length; the slowest design still
    // gets enough rows.
    double perRow =
        Math.min(
            length / scale.shortestCycle() / ROWS_OF_CYCLES,
            length / scale.longestCycle() / ROWS_OF_ONE_OF_SEVERAL);
    int cycles = Integer.highestOneBit((int) Math.max(1, Math.min(1 << 29, perRow)));
    double exact = Double.parseDouble(Rounding.name(length));
    return new RunShape(
        new Horizon.Cycles(exact, cycles, Rounding.up(10 * length + scale.patience())), attempt);
  }

  /**
   * The rows into which each run is cut after its warm-up. Nothing that {@code extend} can change
   * affects them.
   */
  static int rows(Study study, SteadyState steady) {
    if (steady.method() == SteadyState.Method.REPLICATIONS) {
      return ROWS_OF_A_REPLICATION;
    }
    boolean lone = steady.length() != null || !study.question().stopsWhenNarrow();
    int batches =
        study.question().picksBest()
            ? observationsPerRun(study)
            : Objects.requireNonNullElse(steady.batches(), 0);
    if (batches > 0) {
      return batches * Math.max(1, ROWS_OF_A_LONE_RUN / batches);
    }
    boolean walsh =
        steady.interval() == SteadyState.Basis.WALSH
            || steady.batchChoice() == SteadyState.BatchChoice.WALSH;
    return walsh ? ROWS_FOR_WALSH : lone ? ROWS_OF_A_LONE_RUN : ROWS_OF_ONE_OF_SEVERAL;
  }

  /** How many of a selection's observations one run gives. */
  public static int observationsPerRun(Study study) {
    SteadyState steady = study.get(StudyKeys.STEADY_STATE);
    return steady.method() == SteadyState.Method.BATCH_MEANS
        ? Objects.requireNonNullElse(steady.batches(), Select.of(study).firstStage())
        : 1;
  }
}
