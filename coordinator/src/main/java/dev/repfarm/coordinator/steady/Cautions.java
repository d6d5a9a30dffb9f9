package dev.repfarm.coordinator.steady;

import dev.repfarm.coordinator.result.Figures;
import dev.repfarm.coordinator.result.Warning;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.stats.regrouping.Batching;
import dev.repfarm.stats.warmup.Growth;
import dev.repfarm.stats.warmup.InitialBias;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gathers what weakens the estimates, as one warning for each kind of trouble. */
final class Cautions {
  static final String NO_STEADY_STATE = "no-steady-state";

  private static final int MOST_NAMED = 3;
  private static final int FEW_BATCHES = 30;
  private static final int FEW_CYCLES = 100;

  /**
   * A series whose kurtosis is this share of its length owes its variance to a handful of values.
   */
  private static final double DOMINATED = 0.4;

  private enum Trouble {
    GROWING,
    BIASED,
    CORRELATED,
    UNRECORDED,
    EMPTY_BATCHES,
    MISSING,
    CONSTANT,
    OFF_CENTRE,
    FEW_CYCLES,
    NOT_NORMAL,
    FEW_BATCHES
  }

  private final Study study;
  private final SteadyState steady;
  private final double biasLevel;
  private final Map<Trouble, Set<String>> places = new EnumMap<>(Trouble.class);
  private final Set<Warning> others = new LinkedHashSet<>();
  private long skipped;

  Cautions(Study study, SteadyState steady, int outputs) {
    this.study = study;
    this.steady = steady;
    // Shared among the tests, or a study of many outputs would always warn.
    biasLevel = steady.testLevel() / Math.max(1, outputs * study.designs().size());
  }

  void add(Warning warning) {
    others.add(warning);
  }

  void examine(Sample sample) {
    skipped += sample.skipped();
  }

  /** The fit is null for an output that was never recorded. */
  void examine(int design, String name, @Nullable Fit fit) {
    String place = place(study, design, name);
    note(fit == null, Trouble.UNRECORDED, place);
    if (fit == null) {
      return;
    }
    Output output = fit.output();
    Sample sample = output.sample;
    InitialBias bias = fit.bias();
    boolean growing =
        bias != null && bias.shows(steady.testLevel()) && Growth.isSteady(course(output));
    note(growing, Trouble.GROWING, place);
    note(!growing && bias != null && bias.shows(biasLevel), Trouble.BIASED, place);
    note(output.constant && output.filled() > 1, Trouble.CONSTANT, place);
    note(Analysis.emptyBatches(fit) > 0, Trouble.EMPTY_BATCHES, place);
    fit.offCentre().forEach(control -> note(true, Trouble.OFF_CENTRE, "'" + control + "'"));
    Batching batching = fit.batching();
    switch (sample.method()) {
      case REPLICATIONS ->
          note(
              sample.singles(output.column).recorded() + sample.skipped() < sample.runs(),
              Trouble.MISSING,
              place);
      case BATCH_MEANS -> {
        note(!growing && !batching.independent(), Trouble.CORRELATED, place);
        note(!batching.normal(), Trouble.NOT_NORMAL, place + " (" + batching.count() + " batches)");
        note(
            !output.constant && batching.independent() && batching.count() <= FEW_BATCHES,
            Trouble.FEW_BATCHES,
            place + " (" + batching.count() + ")");
      }
      case REGENERATIVE -> {
        boolean dominated =
            Moments.ofColumns(output.values).kurtosis(0) > DOMINATED * output.values.length;
        note(
            (output.filled() < FEW_CYCLES && sample.cycles() < 4 * FEW_CYCLES) || dominated,
            Trouble.FEW_CYCLES,
            place);
      }
    }
  }

  private static double[] course(Output output) {
    return output.sample.showsCourse() ? output.sample.course(output.column) : output.values;
  }

  private void note(boolean present, Trouble trouble, String place) {
    if (present) {
      places.computeIfAbsent(trouble, unused -> new LinkedHashSet<>()).add(place);
    }
  }

  boolean sawGrowth() {
    return places.containsKey(Trouble.GROWING);
  }

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    places.forEach((trouble, where) -> warnings.add(warning(trouble, listed(where))));
    if (skipped > 0) {
      warnings.add(
          new Warning(
              "skipped-replications",
              Figures.count(skipped, "run")
                  + " failed and went unused. If failing has to do with the outputs, the estimates are biased. Set on_failure: fail to see the cause."));
    }
    warnings.addAll(others);
    return warnings;
  }

  private Warning warning(Trouble trouble, String where) {
    String lengthen = lengthen(steady);
    return switch (trouble) {
      case GROWING ->
          new Warning(
              NO_STEADY_STATE,
              "There is no steady state in sight: "
                  + where
                  + " keeps growing from the start of a run to its end. "
                  + OVERLOAD);
      case BIASED ->
          new Warning(
              "initial-bias",
              "The start of a run still differs from the rest for "
                  + where
                  + ", so the estimate is biased, and more runs would narrow the interval without removing that. "
                  + (steady.warmup() == null
                      ? lengthen
                      : "Raise steady_state.warmup, or set it to auto."));
      case CORRELATED -> correlated(where, steady);
      case UNRECORDED ->
          new Warning(
              "missing-values",
              "Nothing was recorded for "
                  + where
                  + " after the warm-up. "
                  + lengthen
                  + " Or leave it out of 'outputs'.");
      case EMPTY_BATCHES ->
          new Warning(
              "empty-batches",
              "Some batches recorded nothing for "
                  + where
                  + ". The estimate is the total over the count, but its interval rests on few values. "
                  + lengthen
                  + " Or set fewer steady_state.batches.");
      case MISSING ->
          new Warning(
              "missing-values",
              "Some runs recorded nothing for "
                  + where
                  + ". The estimate is the total over the count of what was recorded. "
                  + lengthen);
      case CONSTANT ->
          new Warning(
              "constant-output",
              "The value of "
                  + where
                  + " never varied, so its interval has no width. Check that the model uses its random inputs; if the output rests on a rare event, run longer.");
      case OFF_CENTRE ->
          new Warning(
              "control-off-centre",
              "The mean of the control "
                  + where
                  + " is plainly not zero, so it must not be used. Check the mean that is stated for it.");
      case FEW_CYCLES ->
          new Warning(
              "few-cycles",
              "The interval of "
                  + where
                  + " rests on too few cycles, or on a few very long ones, and is probably too narrow. "
                  + lengthen
                  + " Or use the method batch-means.");
      case NOT_NORMAL ->
          new Warning(
              "non-normal-batches",
              "The batch means of "
                  + where
                  + " failed the test of normality, so the confidence is approximate. "
                  + lengthen);
      case FEW_BATCHES ->
          new Warning(
              "few-batches",
              "There are "
                  + FEW_BATCHES
                  + " batches or fewer for "
                  + where
                  + ", so the width of the interval is itself uncertain. "
                  + (steady.batches() == null
                      ? lengthen
                      : "Raise steady_state.batches, or leave it out."));
    };
  }

  private static final String OVERLOAD =
      "Check whether work arrives faster than it can be served; to follow a system as it fills, study it over a fixed time instead.";

  static Warning noSteadyState(String where, double length) {
    return new Warning(
        NO_STEADY_STATE,
        "The model has no steady state that runs of length "
            + Figures.number(length)
            + " can reach: "
            + where
            + " keeps growing. "
            + OVERLOAD
            + " If it does settle later, allow a greater length.");
  }

  static Warning correlated(String where, SteadyState steady) {
    return new Warning(
        "correlated-batches",
        "The batch means of "
            + where
            + " are correlated even at the fewest batches allowed, so the interval is too narrow. "
            + lengthen(steady));
  }

  private static String lengthen(SteadyState steady) {
    return steady.length() == null
        ? "For longer runs, ask for a finer precision or state steady_state.length."
        : "Raise steady_state.length.";
  }

  /** An output, with its design where there are several. */
  static String place(Study study, int design, String output) {
    return study.designs().size() == 1
        ? output
        : output + " of '" + study.designs().get(design).name() + "'";
  }

  private static String listed(Set<String> places) {
    String named = places.stream().limit(MOST_NAMED).collect(Collectors.joining(", "));
    return places.size() > MOST_NAMED
        ? named + " and " + (places.size() - MOST_NAMED) + " more"
        : named;
  }
}
