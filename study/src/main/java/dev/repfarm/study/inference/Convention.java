package dev.repfarm.study.inference;

import dev.repfarm.study.definition.Study;

/**
 * The ways in which the estimates of models that end differ from those of steady state. Each is a
 * choice that the estimator makes in one place.
 */
public enum Convention {
  /**
   * Automatic controls take the jackknife's standard error while the sample is small. The
   * regression's own assumes that residuals are alike, which costs two or three points of coverage.
   */
  ROBUST_ERROR_WHEN_SMALL(false),
  /** At a precision, regressions are jackknifed: with so little data their bias costs coverage. */
  JACKKNIFE_AFTER_STOPPING(true),
  /** At a precision, intervals lose degrees of freedom: studies stop on low variances. */
  FEWER_DF_AFTER_STOPPING(true),
  /** A control is reported as off centre from any number of observations, under another code. */
  OFF_CENTRE_AT_ANY_SIZE(true),
  /** Warnings tell of few groups, skew, identical designs and techniques that hurt. */
  WARNINGS_ON_SHAPE_AND_HARM(false),
  /** Savings give the correlation that pairs and common numbers achieved. */
  CORRELATIONS(false),
  /** An output that was never recorded lists no techniques. */
  NO_SAVINGS_WITHOUT_VALUES(true),
  /** A difference's savings include those of the sampling scheme. */
  SAMPLING_SAVINGS_IN_DIFFERENCES(false),
  /** An unpaired difference allows for its designs' skew. */
  SKEW_IN_UNPAIRED_DIFFERENCES(false),
  /** A difference names each control with its design. */
  CONTROLS_NAMED_BY_DESIGN(false),
  /** Designs are pooled only if they have equally many runs, however those were batched. */
  POOLING_BY_RUNS(true),
  /** A lone output has a joint region too. */
  REGION_OF_ONE_OUTPUT(false),
  /** A simultaneous interval is extended over the single one, which may be longer on one side. */
  JOINT_CONTAINS_SINGLE(true);

  private final boolean inSteadyState;

  Convention(boolean inSteadyState) {
    this.inSteadyState = inSteadyState;
  }

  public boolean holdsIn(Study study) {
    return inSteadyState == (study.steadyState() != null);
  }
}
