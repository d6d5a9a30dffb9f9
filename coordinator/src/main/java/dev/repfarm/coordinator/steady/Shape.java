package dev.repfarm.coordinator.steady;

import dev.repfarm.coordinator.sample.Schemes;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.worker.task.Horizon;
import dev.repfarm.worker.task.Sampling;
import dev.repfarm.worker.task.Series;
import java.util.Objects;

/**
 * The horizon of a series, with a name that spells it out. A name thus stands for the same
 * observations even when {@code extend} changes what a procedure derives.
 *
 * @param attempt counts the series that were discarded before this one; each has fresh random
 *     numbers
 */
record Shape(Horizon horizon, int attempt) {
  private static final String PILOT = "pilot";
  private static final String PROBE = "probe";
  static final String COMPANION = "companion";
  static final int LAST_ATTEMPT = 10;
  static final int LAST_PILOT = 20;

  private static final int PILOT_STREAM = 32;
  private static final int PROBE_STREAM = 53;
  private static final int ATTEMPT_STREAMS = PROBE_STREAM;

  /** Stratified groups are sized as for so many runs, whatever their number comes to. */
  private static final int NOMINAL_RUNS = 160;

  /**
   * Runs that are cut into rows after a warm-up. Truncated replications need rows only to be
   * tested.
   */
  static Shape timed(SteadyState steady, double length, double warmup, int rows, int attempt) {
    boolean optional =
        steady.method() == SteadyState.Method.REPLICATIONS
            && steady.nullEffects() == SteadyState.NullEffects.NONE;
    return new Shape(new Horizon.Batches(length, warmup, rows, optional), attempt);
  }

  /** The simulated time of one run, which cycles overshoot. */
  double length() {
    return horizon instanceof Horizon.Batches batches
        ? batches.length()
        : ((Horizon.Cycles) horizon).length();
  }

  double warmup() {
    return horizon instanceof Horizon.Batches batches ? batches.warmup() : 0;
  }

  /** The study's main sample, or its companion's runs on the same uniforms. */
  Series main(Study study, boolean companion) {
    return applyTo(
        study,
        new Series(
            companion ? COMPANION : Series.MAIN,
            0,
            sampling(study),
            horizon,
            study.commonRandomNumbers(),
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
        study.commonRandomNumbers(),
        false,
        false);
  }

  /** A series that another procedure planned, run over this horizon. */
  Series applyTo(Study study, Series planned) {
    SteadyState steady = Objects.requireNonNull(study.steadyState());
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

  static Sampling sampling(Study study) {
    Sampling.Scheme scheme =
        Objects.requireNonNullElse(study.sampling().scheme(), Sampling.Scheme.INDEPENDENT);
    return Schemes.sized(study, scheme, NOMINAL_RUNS);
  }

  private String name(String label) {
    String rest =
        horizon instanceof Horizon.Cycles cycles
            ? Lengths.name(cycles.giveUpAt()) + ":" + cycles.cyclesPerRow()
            : Lengths.name(warmup()) + ":" + ((Horizon.Batches) horizon).batches();
    return label + ":" + Lengths.name(length()) + ":" + rest + (attempt == 0 ? "" : ":" + attempt);
  }
}
