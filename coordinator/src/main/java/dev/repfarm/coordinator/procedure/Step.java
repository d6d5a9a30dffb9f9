package dev.repfarm.coordinator.procedure;

import java.util.List;

/** What a procedure does next. */
public sealed interface Step {
  /**
   * Asks for replications.
   *
   * @param stage what is going on, in a few words for the progress display
   * @param needed what must be observed before the next decision
   * @param ahead what will probably be needed after it, for workers that would otherwise be idle
   * @param expectedReplications the best guess at the whole study's total, over all designs
   * @param contenders how many designs are still being sampled
   */
  record Need(
      String stage,
      List<Prefix> needed,
      List<Prefix> ahead,
      long expectedReplications,
      int contenders)
      implements Step {}

  /** Ends the study, at its goal or else at a limit. */
  record Conclude(Findings findings, boolean reachedGoal) implements Step {}
}
