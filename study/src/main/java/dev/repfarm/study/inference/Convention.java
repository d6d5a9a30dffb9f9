package dev.repfarm.study.inference;

import dev.repfarm.study.definition.Study;

/** The ways in which the estimates of steady state differ from those of models that end. */
enum Convention {
  /** At a precision, intervals lose degrees of freedom: long runs stop on low variances. */
  FEWER_DF_AFTER_STOPPING(true),
  /**
   * A difference's savings include those of the sampling scheme, which paired cells cannot show.
   */
  SAMPLING_SAVINGS_IN_DIFFERENCES(false),
  /** A difference names each control with its design, as its regression has both. */
  CONTROLS_NAMED_BY_DESIGN(false),
  /** Designs are pooled only if they have equally many runs, however those were batched. */
  POOLING_BY_RUNS(true),
  /** A lone output has a joint region too. */
  REGION_OF_ONE_OUTPUT(false);

  private final boolean inSteadyState;

  Convention(boolean inSteadyState) {
    this.inSteadyState = inSteadyState;
  }

  boolean holdsIn(Study study) {
    return inSteadyState == (study.steadyState() != null);
  }
}
