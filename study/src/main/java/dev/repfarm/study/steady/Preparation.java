package dev.repfarm.study.steady;

import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.inference.Caution;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.result.SteadyStateReport;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.sample.ColumnIndex;
import dev.repfarm.study.sample.LongRuns;
import dev.repfarm.study.text.Figures;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that runs before the main sample: the pilot for the time scale, then the probe for the
 * length of a cycle.
 */
public final class Preparation {
  private static final int PROBE_CYCLES = 32;

  /** Any row of cycles is longer than this, so the probe gives one row. */
  private static final double AT_ONCE = 1e-9;

  /**
   * How long to wait for cycles: in stated lengths, in pilot lengths, and where neither is known.
   */
  private static final double LENGTHS_OF_PATIENCE = 10;

  private static final double PILOTS_OF_PATIENCE = 1000;
  private static final double BLIND_PATIENCE = 1e7;

  private final Study study;
  private final SteadyState steady;
  private final Budget budget;
  private final @Nullable WarmupPilot pilot;
  private boolean piloted;
  private @Nullable Series probe;
  private double shortestCycle = Double.POSITIVE_INFINITY;
  private double longestCycle;

  public Preparation(Study study, Budget budget) {
    this.study = study;
    steady = study.get(StudyKeys.STEADY_STATE);
    this.budget = budget;
    Double length = steady.length();
    // A program that marks cycles need not also be able to batch.

    boolean needed =
        isRegenerative()
            ? length == null && !study.model().isProgram()
            : !RunShape.isStated(steady);
    boolean oneLongRun = steady.method() == SteadyState.Method.BATCH_MEANS;
    Double cap =
        length == null
            ? null
            : Double.valueOf(oneLongRun ? Rounding.down(length / 2) : Rounding.down(length));
    pilot = needed ? new WarmupPilot(study, budget, cap) : null;
  }

  /**
   * The runs that are needed next, or null once there is a {@link #scale} or the model is {@link
   * #hopeless}.
   */
  public Step.@Nullable Need advance(Evidence evidence) {
    if (pilot != null && !piloted) {
      Step.Need need = pilot.advance(evidence);
      if (need != null) {
        return need;
      }
      piloted = true;
      report(pilot);
    }
    if (!isRegenerative() || hopeless()) {
      return null;
    }
    if (probe != null) {
      readProbe(evidence, probe);
      return null;
    }
    Series series =
        new RunShape(new Horizon.Cycles(AT_ONCE, PROBE_CYCLES, patience()), 0).pilot(study);
    probe = series;
    int designs = study.designs().size();
    List<Prefix> needed =
        IntStream.range(0, designs).mapToObj(d -> new Prefix(series, d, 1)).toList();
    return new Step.Need(
        "measuring cycles", needed, List.of(), budget.runs() + 2L * designs, designs);
  }

  private void report(WarmupPilot ended) {
    budget.tell(ended.summary());
    String growing = ended.growing();
    String unsettled =
        ended.unsettled() == null && steady.length() == null && ended.cutShort()
            ? "the model"
            : ended.unsettled();
    if (growing != null) {
      budget.warn(
          WarningCode.NO_STEADY_STATE.saying(
              "The model has no steady state that runs of length %s can reach: %s keeps growing. %s If it does settle later, allow a greater length.",
              Figures.number(ended.length()), growing, Caution.OVERLOAD));
    } else if (unsettled != null) {
      warnUnsettled(ended, unsettled);
    }
  }

  /** The pilot has few runs, which can rise by chance where many show a level. */
  void withdrawGrowth() {
    if (pilot != null && budget.withdraw(WarningCode.NO_STEADY_STATE)) {
      warnUnsettled(pilot, Objects.requireNonNull(pilot.growing()));
    }
  }

  private void warnUnsettled(WarmupPilot ended, String place) {
    budget.warn(
        WarningCode.UNSETTLED.saying(
            "In pilot runs of length "
                + Figures.number(ended.length())
                + ", "
                + place
                + " was not seen to settle, so no warm-up can be trusted and the model may have no steady state. Raise "
                + (steady.length() == null
                    ? "limits.length."
                    : "steady_state.length, or leave it out.")));
  }

  private void readProbe(Evidence evidence, Series series) {
    for (int d = 0; d < study.designs().size(); d++) {
      LongRuns sample = LongRuns.of(study, steady.method(), series);
      sample.readTo(evidence, series, d, 1);
      budget.charge(series, d, sample.cost());
      double span = Arrays.stream(sample.cells.column(ColumnIndex.SPAN)).average().orElse(0);
      // A program may not say how long its cycles were.
      double cycle = (span > 0 ? span : Math.max(1, sample.cost().time())) / PROBE_CYCLES;
      shortestCycle = Math.min(shortestCycle, cycle);
      longestCycle = Math.max(longestCycle, cycle);
    }
    budget.tell(
        "A probe of %s cycles put the length of one at about %s."
            .formatted(PROBE_CYCLES, Figures.number(Rounding.up(longestCycle))));
  }

  private double patience() {
    Double length = steady.length();
    if (length != null) {
      return Rounding.up(LENGTHS_OF_PATIENCE * length);
    }
    Double limit = study.limits().length();
    double usual = pilot == null ? BLIND_PATIENCE : PILOTS_OF_PATIENCE * pilot.length();
    return Rounding.up(limit == null ? usual : limit);
  }

  private boolean isRegenerative() {
    return steady.method() == SteadyState.Method.REGENERATIVE;
  }

  /** Whether a length had to be chosen, and the pilot reached its limit without settling. */
  public boolean hopeless() {
    return steady.length() == null && pilot != null && pilot.unsettled() != null;
  }

  public TimeScale scale() {
    return new TimeScale(
        pilot == null ? 0 : pilot.cut(),
        pilot == null ? 0 : pilot.memory(),
        pilot == null ? 0 : pilot.period(),
        shortestCycle,
        longestCycle,
        patience());
  }

  List<SteadyStateReport.WelchCurve> welch() {
    return pilot == null ? List.of() : pilot.welch();
  }

  /** Each design's last pilot runs; empty before there are any. */
  List<LongRuns> pilotRuns() {
    return pilot == null ? List.of() : pilot.lastRuns();
  }
}
