package dev.repfarm.coordinator.steady;

import dev.repfarm.coordinator.sample.Schemes;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.worker.task.Horizon;
import dev.repfarm.worker.task.Sampling;
import dev.repfarm.worker.task.Series;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The horizon of a series, with a name that spells it out. A name thus stands for the same
 * observations even when {@code extend} changes what a procedure derives, and {@code replay} can
 * rebuild a series from its name alone.
 *
 * @param attempt counts the series that were discarded before this one; each has fresh random
 *     numbers
 */
record Shape(Horizon horizon, int attempt) {
  static final String PILOT = "pilot";
  static final String PROBE = "probe";
  static final String COMPANION = "companion";
  static final int LAST_ATTEMPT = 20;

  private static final int PILOT_STREAM = 32;
  private static final int PROBE_STREAM = 33;
  private static final int ATTEMPT_STREAMS = 40;

  /** Stratified groups are sized as for so many runs, whatever their number comes to. */
  private static final int NOMINAL_RUNS = 160;

  private static final String NUMBER = ":(\\d{1,330}(?:\\.\\d{1,350})?)";
  private static final Pattern NAME =
      Pattern.compile("([^:]+)" + NUMBER + NUMBER + ":([1-9]\\d{0,8})(?::(1?\\d|20))?");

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

  /**
   * A longer pilot continues the random numbers of a shorter one, so that it is no second chance to
   * look settled.
   */
  Series pilot(Study study) {
    boolean probe = horizon instanceof Horizon.Cycles;
    return new Series(
        name(probe ? PROBE : PILOT),
        probe ? PROBE_STREAM : PILOT_STREAM,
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

  /** The part of a series' name that says what the series is for. */
  static String label(String name) {
    return name.replaceFirst(":.*", "");
  }

  /** The shape that a name spells out, if it does. */
  static Optional<Shape> parse(SteadyState steady, String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    double length = Double.parseDouble(parts.group(2));
    double second = Double.parseDouble(parts.group(3));
    int count = Integer.parseInt(parts.group(4));
    int attempt = parts.group(5) == null ? 0 : Integer.parseInt(parts.group(5));
    if (parts.group(1).equals(PILOT)) {
      return Optional.of(new Shape(new Horizon.Batches(length, 0, count), 0));
    }
    return steady.method() == SteadyState.Method.REGENERATIVE
        ? Optional.of(new Shape(new Horizon.Cycles(length, count, second), attempt))
        : Optional.of(timed(steady, length, second, count, attempt))
            .filter(shape -> second < length);
  }
}
