package dev.repfarm.study.procedure;

import dev.repfarm.study.faults.BadInput;

/**
 * Decides what a study runs and what it concludes.
 *
 * <p>A procedure is a pure state machine. Its steps depend only on the study and on the
 * replications that it has asked for, so a fresh one, led through the same evidence, takes the same
 * steps. That is how a study resumes. One thread uses it at a time.
 */
public interface Procedure {
  /**
   * The next step. It is called first with nothing observed, and then each time that all which the
   * last step needed is in the evidence. The evidence may hold more, which must be ignored.
   *
   * @throws BadInput if the observations show that the study cannot be done as written
   */
  Step advance(Evidence evidence);

  /**
   * The best valid findings from the unbroken prefixes observed so far, for the live view and for a
   * study that is cut short. It may be called at any time between steps, never changes a later
   * step, and should read only what is new since it was last called.
   */
  Findings soFar(Evidence evidence);
}
