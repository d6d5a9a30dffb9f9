package dev.repfarm.study.result;

import dev.repfarm.protocol.names.Keyword;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Every kind of warning. The keywords are a released format, and docs/warnings.md explains each.
 */
public enum WarningCode implements Keyword {
  TOO_FEW_OBSERVATIONS,
  FEW_GROUPS,
  ROUNDED_COUNT,
  CONSTANT_OUTPUT,
  IDENTICAL_DESIGNS,
  SKEWED_OUTPUT,
  RARE_INPUT,
  UNEQUAL_COUNTS,
  WRONG_DISTRIBUTION,
  REPEATED_DRAW,
  MISSING_VALUES,
  SKIPPED_REPLICATIONS,
  UNKNOWN_OUTPUT,
  UNKNOWN_CONTROL,
  UNREAD_PARAMETER,
  MIXED_ENVIRONMENTS,
  UNEVEN_CURVE,
  UNREAD_RESULT,
  OFF_CENTRE_CONTROL,
  ANTITHETIC_HURT,
  TECHNIQUE_HURT,
  NO_PILOT,
  NO_JOINT_REGIONS,
  TOO_MANY_OUTPUTS,
  REPLICATION_LIMIT,
  LENGTH_LIMIT,
  MEAN_NEAR_ZERO,
  NOT_NORMAL,
  SELECTION_SKIPPED,
  PRINTED_CLARK_YANG,
  ESTIMATES_DISAGREE,
  KIM_NELSON_CHEAPER,
  SECOND_STAGE_NEEDED,
  NO_GUARANTEE,
  NO_STEADY_STATE,
  UNSETTLED,
  INITIAL_BIAS,
  CORRELATED_BATCHES,
  NON_NORMAL_BATCHES,
  FEW_BATCHES,
  EMPTY_BATCHES,
  FEW_CYCLES,
  CONTROL_OFF_CENTRE,
  DEADLINE,
  TIME_LIMIT,
  NOT_REPRODUCIBLE,
  IGNORED_COLUMNS,
  SIMILAR_DESIGNS,
  NOT_PAIRED,
  GROUPED_ROWS,
  HIDDEN_STATE,
  IGNORED_SEED,
  UNFINISHED,
  SKIPPED_FAILURES,
  PROVISIONAL,
  DIFFERENT_MODELS,
  MISSING_PAIRS,
  CONSTANT_DIFFERENCE,
  SKEWED_DIFFERENCE;

  /** Those that cast doubt on a whole study, and those that do on the outputs which they name. */
  private static final Set<WarningCode> OF_ANY_VERDICT =
      EnumSet.of(
          RARE_INPUT,
          SKIPPED_REPLICATIONS,
          UNSETTLED,
          NO_STEADY_STATE,
          NOT_NORMAL,
          NO_GUARANTEE,
          UNREAD_PARAMETER,
          NOT_REPRODUCIBLE);

  private static final Set<WarningCode> OF_THEIR_OUTPUTS =
      EnumSet.of(
          UNEQUAL_COUNTS,
          CONSTANT_OUTPUT,
          SKEWED_OUTPUT,
          INITIAL_BIAS,
          CORRELATED_BATCHES,
          FEW_CYCLES);

  /** Whether a warning bears on what is concluded of this output. */
  public static boolean bearsOn(Warning warning, String output) {
    return OF_ANY_VERDICT.stream().anyMatch(code -> code.isAmong(List.of(warning)))
        || (warning.message().contains("'" + output + "'")
            && OF_THEIR_OUTPUTS.stream().anyMatch(code -> code.isAmong(List.of(warning))));
  }

  /** A warning of this kind; any values fill the message's places. */
  public Warning saying(String message, Object... values) {
    return new Warning(
        keyword(), values.length == 0 ? message : String.format(Locale.ROOT, message, values));
  }

  public boolean isAmong(List<Warning> warnings) {
    return warnings.stream().anyMatch(warning -> warning.code().equals(keyword()));
  }
}
