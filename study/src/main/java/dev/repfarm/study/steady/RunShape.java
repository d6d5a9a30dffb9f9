package dev.repfarm.study.steady;

import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.definition.Companion;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.sample.Schemes;
import java.util.Objects;

/**
 * The horizon of a series, with a name that spells it out. A name thus stands for the same
 * observations even when {@code extend} changes what a procedure derives.
 *
 * @param attempt counts the series that were discarded before this one; each has fresh random
 *     numbers
 */
public record RunShape(Horizon horizon, int attempt) {
  private static final String PILOT = "pilot";
  private static final String PROBE = "probe";

  static final int LAST_ATTEMPT = 10;
  static final int LAST_PILOT = 20;

  private static final int PILOT_STREAM = 32;
  private static final int PROBE_STREAM = 53;
  private static final int ATTEMPT_STREAMS = Series.FIRST_RETRY - 1;

  /** Stratified groups are sized as for so many runs, whatever their number comes to. */
  private static final int NOMINAL_RUNS = 160;

  /**
   * Runs that are cut into rows after a warm-up. Truncated replications need rows only to be
   * tested.
   */
  static RunShape timed(SteadyState steady, double length, double warmup, int rows, int attempt) {
    boolean optional =
        steady.method() == SteadyState.Method.REPLICATIONS
            && steady.nullEffects() == SteadyState.NullEffects.NONE;
    return new RunShape(new Horizon.Batches(length, warmup, rows, optional), attempt);
  }

  /** The simulated time of one run, which cycles overshoot. */
  public double length() {
    return horizon instanceof Horizon.Batches batches
        ? batches.length()
        : ((Horizon.Cycles) horizon).length();
  }

  /** The same for the run that is moved furthest. */
  public double longest() {
    return length() + jitter();
  }

  double jitter() {
    return horizon instanceof Horizon.Batches batches ? batches.jitter() : 0;
  }

  /**
   * Runs of the same kept length, each moved by its own amount, from a warm-up that may be less.
   */
  RunShape jittered(double leastWarmup, double jitter) {
    Horizon.Batches fixed = (Horizon.Batches) horizon;
    double length = Double.parseDouble(Rounding.name(length() - warmup() + leastWarmup));
    return new RunShape(
        new Horizon.Batches(length, leastWarmup, fixed.batches(), fixed.optional(), jitter),
        attempt);
  }

  /** The warm-up as it was before jitter took over a part of it. */
  double usualWarmup() {
    return warmup() + Math.min(warmup(), jitter() / 3);
  }

  double warmup() {
    return horizon instanceof Horizon.Batches batches ? batches.warmup() : 0;
  }

  /** The study's main sample, or its companion's runs on the same uniforms. */
  public Series main(Study study, boolean companion) {
    return applyTo(
        study,
        new Series(
            companion ? Companion.CONTROL : Series.MAIN,
            0,
            sampling(study),
            horizon,
            study.get(StudyKeys.COMMON_RANDOM_NUMBERS),
            study.controls().quadratic() && !companion,
            companion));
  }

  /** A round of the pilot, or the probe of cycles. */
  Series pilot(Study study) {
    boolean probe = horizon instanceof Horizon.Cycles;
    return new Series(
        name(probe ? PROBE : PILOT),
        probe ? PROBE_STREAM : PILOT_STREAM + attempt,
        Sampling.INDEPENDENT,
        horizon,
        study.get(StudyKeys.COMMON_RANDOM_NUMBERS),
        false,
        false);
  }

  /** A series that another procedure planned, run over this horizon. */
  public Series applyTo(Study study, Series planned) {
    SteadyState steady = study.get(StudyKeys.STEADY_STATE);
    return new Series(
        isStated(steady) ? planned.name() : name(planned.name()),
        planned.stream() == 0 && attempt > 0 ? ATTEMPT_STREAMS + attempt : planned.stream(),
        planned.sampling(),
        horizon,
        planned.common(),
        planned.squares(),
        planned.companion());
  }

  /** Whether the study file alone fixes the horizon, so that names need not. */
  static boolean isStated(SteadyState steady) {
    return steady.length() != null
        && steady.warmup() != null
        && steady.method() != SteadyState.Method.REGENERATIVE;
  }

  public static Sampling sampling(Study study) {
    Sampling.Scheme scheme =
        Objects.requireNonNullElse(study.sampling().scheme(), Sampling.Scheme.INDEPENDENT);
    return Schemes.sized(study, scheme, NOMINAL_RUNS);
  }

  private String name(String label) {
    String rest =
        horizon instanceof Horizon.Cycles cycles
            ? Rounding.name(cycles.giveUpAt()) + ":" + cycles.cyclesPerRow()
            : Rounding.name(warmup())
                + ":"
                + ((Horizon.Batches) horizon).batches()
                + (jitter() > 0 ? "+" + Rounding.name(jitter()) : "");
    return label + ":" + Rounding.name(length()) + ":" + rest + (attempt == 0 ? "" : ":" + attempt);
  }
}
