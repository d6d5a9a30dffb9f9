package dev.repfarm.study.inference;

import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;

/**
 * The troubles that may each touch many estimates, in the order in which they are told. A message
 * has a place for those that it concerns, and may have one for how to get longer runs.
 */
public enum Caution {
  GROWING(
      WarningCode.NO_STEADY_STATE,
      "There is no steady state in sight: %s keeps growing from the start of a run to its end. "
          + Caution.OVERLOAD),
  BIASED(
      WarningCode.INITIAL_BIAS,
      "The start of a run still differs from the rest for %s, so the estimate is biased, and more runs would narrow the interval without removing that.{later}"),
  CORRELATED(
      WarningCode.CORRELATED_BATCHES,
      "The batch means of %s are correlated even at the fewest batches allowed, so the interval is too narrow.{longer}"),
  SKIPPED(
      WarningCode.SKIPPED_REPLICATIONS,
      "Replications failed and were skipped: %s. If failures depend on what happens in a run, every estimate is biased. Mend the model, or set on_failure to fail to see the cause."),
  UNRECORDED(
      WarningCode.MISSING_VALUES,
      "Nothing was recorded for %s after the warm-up.{longer} Or leave it out of 'outputs'."),
  EMPTY_BATCHES(
      WarningCode.EMPTY_BATCHES,
      "Some batches recorded nothing for %s. The estimate is the total over the count, but its interval rests on few values.{longer} Or set fewer steady_state.batches."),
  MISSING(
      WarningCode.MISSING_VALUES,
      "Some replications recorded nothing for %s. The estimates are of what was recorded.{longer}"),
  UNEQUAL_COUNTS(
      WarningCode.UNEQUAL_COUNTS,
      "Replications recorded unequal numbers of values, and each counts once: %s. For the mean of all values, such as the wait of a customer rather than of a day, list the output under 'weighted', or give it to analyze as --weighted."),
  ONE(
      WarningCode.TOO_FEW_OBSERVATIONS,
      "There is no interval for %s, since one needs two independent observations. Run more replications."),
  FEW_GROUPS(
      WarningCode.FEW_GROUPS,
      "Fewer than "
          + Cautions.FEWEST_GROUPS
          + " independent pairs or groups stand behind %s, so the interval is wide and the saving uncertain. Run more replications, or use smaller groups."),
  CONSTANT(
      WarningCode.CONSTANT_OUTPUT,
      "The value of %s never varied, so the interval has no width. The model may ignore its seed; or the output waits on a rare event, whose chance could be up to 3 in the number of replications.{longer}"),
  IDENTICAL(
      WarningCode.IDENTICAL_DESIGNS,
      "Every replication gave the same outputs for %s. The model may ignore what sets them apart; or that matters only rarely, and more replications would show it."),
  SKEWED(
      WarningCode.SKEWED_OUTPUT,
      "A few large values carry %s, so the interval may cover less often than stated. Run more replications, or ask for a precision, which goes on until skew does no harm."),
  OFF_CENTRE(
      WarningCode.OFF_CENTRE_CONTROL,
      "The mean of control %s is too far from zero for chance, so a regression leaves it out. A very skewed input does this, and needs more simulation. If the model centres that control itself, check the mean that it uses."),
  OFF_CENTRE_IN_LONG_RUNS(WarningCode.CONTROL_OFF_CENTRE, OFF_CENTRE.message),
  FEW_CYCLES(
      WarningCode.FEW_CYCLES,
      "The interval of %s rests on too few cycles, or on a few very long ones, and is probably too narrow.{longer} Or use the method batch-means."),
  NOT_NORMAL(
      WarningCode.NON_NORMAL_BATCHES,
      "The batch means of %s failed the test of normality, so the confidence is approximate.{longer}"),
  FEW_BATCHES(
      WarningCode.FEW_BATCHES,
      "There are "
          + Cautions.FEW_BATCHES
          + " batches or fewer for %s, so the width of the interval is itself uncertain.{more}"),
  SKIPPED_RUNS(WarningCode.SKIPPED_REPLICATIONS, SKIPPED.message),
  POSITIVE(
      WarningCode.ANTITHETIC_HURT,
      "The two replications of a pair were positively correlated for %s, so pairing widened the interval. It helps outputs that rise or fall with each input; try sampling: auto."),
  HURT(
      WarningCode.TECHNIQUE_HURT,
      "A technique raised the variance: %s. The intervals still hold, but would be narrower without it.");

  public static final String OVERLOAD =
      "Check whether work arrives faster than it can be served; to follow a system as it fills, study it over a fixed time instead.";

  private final WarningCode code;
  private final String message;

  Caution(WarningCode code, String message) {
    this.code = code;
    this.message = message;
  }

  /** The warning, with the cure that the study leaves open. */
  public Warning about(String places, Study study) {
    SteadyState steady = study.steadyState();
    String longer =
        steady == null
            ? ""
            : steady.length() == null
                ? " For longer runs, ask for a finer precision or state steady_state.length."
                : " Raise steady_state.length.";
    boolean warmupStated = steady != null && steady.warmup() != null;
    boolean batchesStated = steady != null && steady.batches() != null;
    return code.saying(
        message
            .replace(
                "{later}", warmupStated ? " Raise steady_state.warmup, or set it to auto." : longer)
            .replace(
                "{more}", batchesStated ? " Raise steady_state.batches, or leave it out." : longer)
            .replace("{longer}", longer),
        places);
  }
}
