package dev.repfarm.study.steady;

import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.batching.LongRunFits;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.inference.Cautions;
import dev.repfarm.study.inference.RareInputs;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.result.SteadyStateReport;
import dev.repfarm.study.sample.Exposure;
import dev.repfarm.study.sample.LongRuns;
import dev.repfarm.study.sample.RunCost;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a model's time scale, about which nothing is known beforehand: runs of each design are
 * lengthened until they are long beside their own transient and memory.
 */
final class WarmupPilot {
  private static final int STEPS = 128;
  private static final int RUNS = 3;
  private static final double GROWTH = 4;

  /** Runs with fewer events than this, all told, are too short to show anything. */
  private static final double FEWEST_EVENTS = 2_000;

  /** After so many events, an output that hardly changes is taken to be that way. */
  private static final double EVENTS_FOR_QUIET = 100_000;

  /**
   * Without limits.length, growth through so many pilots and events is not followed further, as it
   * fills the heap.
   */
  private static final int GROWING_PILOTS = 4;

  private static final double EVENTS_FOR_GROWING = 5_000_000;

  /** A slow swing is followed for so many more rounds, or until a run holds so many of it. */
  private static final int MOST_SLOW_ROUNDS = 4;

  private static final double SEEN_PERIODS = 4;

  private static final int MOST_CURVES = 64;

  private final Study study;
  private final Budget budget;
  private final @Nullable Double cap;
  private final Map<Integer, Settling> found = new TreeMap<>();
  private final Map<Integer, LongRuns> lastRuns = new TreeMap<>();
  private final Map<Integer, Double> gaps = new TreeMap<>();
  private final Map<Integer, Integer> slowRounds = new HashMap<>();
  private double period;
  private List<Integer> open;
  private double length;
  private int round;
  private int growingPilots;
  private boolean asked;

  /** Runs grow to the cap if there is one, and otherwise to the study's limits. */
  WarmupPilot(Study study, Budget budget, @Nullable Double cap) {
    this.study = study;
    this.budget = budget;
    this.cap = cap;
    open = IntStream.range(0, study.designs().size()).boxed().toList();
    length = Math.min(1, longest());
  }

  /** The runs that are needed next, or null once the pilot has ended. */
  Step.@Nullable Need advance(Evidence evidence) {
    if (asked && !lengthen(read(evidence))) {
      return null;
    }
    asked = true;
    List<Prefix> needed = open.stream().map(d -> new Prefix(series(), d, RUNS)).toList();
    String stage =
        "pilot runs of length "
            + Figures.number(length)
            + (growingPilots > 1 ? ", still growing" : "");
    long expected = budget.runs() + (long) RUNS * (open.size() + 2 * study.designs().size());
    return new Step.Need(stage, needed, List.of(), expected, study.designs().size());
  }

  /** Closes the designs that have settled, and returns the most events that an open one took. */
  private double read(Evidence evidence) {
    List<Integer> still = new ArrayList<>();
    double busiest = 0;
    for (int design : open) {
      LongRuns sample = new LongRuns(SteadyState.Method.BATCH_MEANS, 1, STEPS, RUNS * STEPS);
      sample.readTo(evidence, series(), design, RUNS);
      budget.charge(series(), design, sample.cost());
      List<String> outputs =
          LongRunFits.outputs(study, List.of(sample)).stream()
              .filter(name -> !study.derived().fixes(name))
              .toList();
      Settling settling = Settling.of(sample, outputs, study.designName(design), length);
      found.put(design, settling);
      double events = events(sample);
      Exposure exposure = new Exposure().readTo(evidence, series(), design, RUNS);
      // What happens once in a long while is remembered for about that long, seen or not.
      gaps.put(design, exposure.longestGap(RareInputs.WANTED) / 2);
      boolean slow = settling.period() > length / SEEN_PERIODS;
      boolean enough = events >= FEWEST_EVENTS && settling.unsettled() == null;
      period = enough && !slow ? Math.max(period, settling.period()) : period;
      if (settling.unsettled() != null
          || (slow && enough && slowRounds.merge(design, 1, Integer::sum) <= MOST_SLOW_ROUNDS)
          || SlowInputs.holdUp(exposure, sample.cost(), budget.timeLeft(design, RunCost.NOTHING))
          || events < (settling.quiet() ? EVENTS_FOR_QUIET : FEWEST_EVENTS)) {
        still.add(design);
        busiest = Math.max(busiest, events);
      }
      LongRuns whole = new LongRuns(SteadyState.Method.REPLICATIONS, 1, 0, 2);
      whole.readTo(evidence, series(), design, RUNS);
      lastRuns.put(design, whole);
    }
    open = still;
    setAsideTheInfeasible();
    growingPilots =
        found.values().stream().anyMatch(settling -> settling.growing() != null)
            ? growingPilots + 1
            : 0;
    return busiest;
  }

  /** Only for a program does a count of no events mean that they are unknown. */
  private double events(LongRuns sample) {
    return study.model().isProgram() ? sample.cost().events() : sample.cost().counted();
  }

  private boolean lengthen(double events) {
    boolean hopeless =
        study.limits().length() == null
            && cap == null
            && growingPilots >= GROWING_PILOTS
            && events >= EVENTS_FOR_GROWING;
    if (open.isEmpty() || hopeless || (cap == null && budget.runsLeft() < RUNS)) {
      return false;
    }
    double next =
        Math.min(
            longest(),
            length * (events * GROWTH * GROWTH < FEWEST_EVENTS ? GROWTH * GROWTH : GROWTH));
    if (next <= length || round == RunShape.LAST_PILOT) {
      return false;
    }
    length = next;
    round++;
    return true;
  }

  private double longest() {
    if (cap != null) {
      return cap;
    }
    double left =
        open.stream().mapToDouble(d -> budget.timeLeft(d, RunCost.NOTHING)).min().orElseThrow();
    // Runs that only lack events leave most of the time to the main sample.
    boolean settled = !found.isEmpty() && unsettled() == null;
    return Rounding.down(left / RUNS / (settled ? GROWTH : 1));
  }

  private Series series() {
    return new RunShape(new Horizon.Batches(length, 0, STEPS), round).pilot(study);
  }

  /** Whether the runs could not be made long enough to show anything. */
  boolean cutShort() {
    return open.stream()
        .anyMatch(d -> events(Objects.requireNonNull(lastRuns.get(d))) < FEWEST_EVENTS);
  }

  /** The length of the last runs. */
  double length() {
    return length;
  }

  double cut() {
    return found.values().stream().mapToDouble(Settling::cut).max().orElse(0);
  }

  /** The longest of any pattern that follows the clock, or 0. */
  double period() {
    return period;
  }

  double memory() {
    return Stream.concat(found.values().stream().map(Settling::memory), gaps.values().stream())
        .reduce(0.0, Math::max);
  }

  /** An output and design that have not settled, as a message names them, or null. */
  @Nullable String unsettled() {
    return place(Settling::unsettled);
  }

  /** The same for one that grows without end. */
  @Nullable String growing() {
    return place(Settling::growing);
  }

  private @Nullable String place(Function<Settling, @Nullable String> which) {
    for (Map.Entry<Integer, Settling> entry : found.entrySet()) {
      String output = which.apply(entry.getValue());
      if (output != null) {
        return Cautions.place(study, entry.getKey(), output);
      }
    }
    return null;
  }

  /** Each design's last runs, taken whole. */
  List<LongRuns> lastRuns() {
    return List.copyOf(lastRuns.values());
  }

  List<SteadyStateReport.WelchCurve> welch() {
    return found.values().stream()
        .flatMap(settling -> settling.welch().stream())
        .limit(MOST_CURVES)
        .toList();
  }

  /** What the pilot found, in a sentence. */
  String summary() {
    String runs = RUNS + " pilot runs of each design, lengthened to " + Figures.number(length);
    return unsettled() != null
        ? runs + ", did not settle."
        : runs
            + ", settled: MSER's latest cut is at time "
            + Figures.number(cut())
            + ", and the longest memory of an output is "
            + Figures.number(memory())
            + (period > 0
                ? ". An output follows a pattern, with a period of up to "
                    + Figures.number(Rounding.up(period))
                : "")
            + ".";
  }

  /** Under constraints, an overloaded design need not settle: it will fail them. */
  private void setAsideTheInfeasible() {
    List<Integer> out =
        open.stream()
            .filter(
                d -> {
                  LongRuns runs = Objects.requireNonNull(lastRuns.get(d));
                  return events(runs) >= FEWEST_EVENTS && runs.isPlainlyInfeasible(study);
                })
            .toList();
    if (out.size() < found.size()) {
      open = open.stream().filter(d -> !out.contains(d)).toList();
      out.forEach(found::remove);
      out.forEach(gaps::remove);
    }
  }
}
