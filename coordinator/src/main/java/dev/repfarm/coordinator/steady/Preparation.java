package dev.repfarm.coordinator.steady;

import dev.repfarm.coordinator.procedure.Evidence;
import dev.repfarm.coordinator.procedure.Prefix;
import dev.repfarm.coordinator.procedure.Step;
import dev.repfarm.coordinator.result.Figures;
import dev.repfarm.coordinator.result.SteadyStateReport;
import dev.repfarm.coordinator.result.Warning;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.worker.task.Horizon;
import dev.repfarm.worker.task.ModelSource;
import dev.repfarm.worker.task.Series;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that runs before the main sample: the pilot for the time scale, then the probe for the
 * length of a cycle.
 */
final class Preparation {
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
  private final Ledger ledger;
  private final @Nullable Pilot pilot;
  private boolean piloted;
  private @Nullable Series probe;
  private double shortestCycle = Double.POSITIVE_INFINITY;
  private double longestCycle;

  Preparation(Study study, SteadyState steady, Ledger ledger) {
    this.study = study;
    this.steady = steady;
    this.ledger = ledger;
    Double length = steady.length();
    // A program that marks cycles need not also be able to batch.

    boolean needed =
        isRegenerative() ? length == null && !isProgram(study) : !Shape.isStated(steady);
    boolean oneLongRun = steady.method() == SteadyState.Method.BATCH_MEANS;
    Double cap =
        length == null
            ? null
            : Double.valueOf(oneLongRun ? Lengths.down(length / 2) : Lengths.down(length));
    pilot = needed ? new Pilot(study, ledger, cap) : null;
  }

  /**
   * The runs that are needed next, or null once there is a {@link #scale} or the model is {@link
   * #hopeless}.
   */
  Step.@Nullable Need advance(Evidence evidence) {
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
        new Shape(new Horizon.Cycles(AT_ONCE, PROBE_CYCLES, patience()), 0).pilot(study);
    probe = series;
    int designs = study.designs().size();
    List<Prefix> needed =
        IntStream.range(0, designs).mapToObj(d -> new Prefix(series, d, 1)).toList();
    return new Step.Need(
        "measuring cycles", needed, List.of(), ledger.runs() + 2L * designs, designs);
  }

  private void report(Pilot ended) {
    ledger.tell(ended.summary());
    String growing = ended.growing();
    String unsettled =
        ended.unsettled() == null && steady.length() == null && ended.cutShort()
            ? "the model"
            : ended.unsettled();
    if (growing != null) {
      ledger.warn(Cautions.noSteadyState(growing, ended.length()));
    } else if (unsettled != null) {
      ledger.warn(
          new Warning(
              "unsettled",
              "In pilot runs of length "
                  + Figures.number(ended.length())
                  + ", "
                  + unsettled
                  + " was not seen to settle, so no warm-up can be trusted and the model may have no steady state. Raise "
                  + (steady.length() == null
                      ? "limits.length."
                      : "steady_state.length, or leave it out.")));
    }
  }

  private void readProbe(Evidence evidence, Series series) {
    for (int d = 0; d < study.designs().size(); d++) {
      Sample sample = Sample.of(study, steady.method(), series);
      sample.readTo(evidence, series, d, 1);
      ledger.charge(series, d, sample.cost());
      double span = Arrays.stream(sample.cells.column(Columns.SPAN)).average().orElse(0);
      // A program may not say how long its cycles were.
      double cycle = (span > 0 ? span : Math.max(1, sample.cost().time())) / PROBE_CYCLES;
      shortestCycle = Math.min(shortestCycle, cycle);
      longestCycle = Math.max(longestCycle, cycle);
    }
    ledger.tell(
        "A probe of "
            + PROBE_CYCLES
            + " cycles put the length of one at about "
            + Figures.number(Lengths.up(longestCycle))
            + ".");
  }

  private double patience() {
    Double length = steady.length();
    if (length != null) {
      return Lengths.up(LENGTHS_OF_PATIENCE * length);
    }
    Double limit = study.limits().length();
    double usual = pilot == null ? BLIND_PATIENCE : PILOTS_OF_PATIENCE * pilot.length();
    return Lengths.up(limit == null ? usual : limit);
  }

  static boolean isProgram(Study study) {
    return study.model() instanceof ModelSource.Program
        || study.model() instanceof ModelSource.CommandLine;
  }

  private boolean isRegenerative() {
    return steady.method() == SteadyState.Method.REGENERATIVE;
  }

  /** Whether a length had to be chosen, and the pilot reached its limit without settling. */
  boolean hopeless() {
    return steady.length() == null && pilot != null && pilot.unsettled() != null;
  }

  Scale scale() {
    return new Scale(
        pilot == null ? 0 : pilot.cut(),
        pilot == null ? 0 : pilot.memory(),
        shortestCycle,
        longestCycle,
        patience());
  }

  List<SteadyStateReport.WelchCurve> welch() {
    return pilot == null ? List.of() : pilot.welch();
  }

  /** Each design's last pilot runs; empty before there are any. */
  List<Sample> pilotRuns() {
    return pilot == null ? List.of() : pilot.lastRuns();
  }
}
