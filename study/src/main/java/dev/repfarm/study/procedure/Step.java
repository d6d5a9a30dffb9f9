package dev.repfarm.study.procedure;

import dev.repfarm.study.definition.Design;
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
   * @param added all the designs that the procedure has so far added to those that the user listed.
   *     Observations are stored by a design's place, so each keeps its place in every later step,
   *     and under every extension.
   */
  record Need(
      String stage,
      List<Prefix> needed,
      List<Prefix> ahead,
      long expectedReplications,
      int contenders,
      List<Design> added)
      implements Step {

    /** The stage of a selection that measures the noise, before which its size is a blind guess. */
    public static final String FIRST_STAGE = "first stage";

    public Need(
        String stage,
        List<Prefix> needed,
        List<Prefix> ahead,
        long expectedReplications,
        int contenders) {
      this(stage, needed, ahead, expectedReplications, contenders, List.of());
    }

    /** The same, having first spent these replications. */
    public Need afterPilot(List<Prefix> pilot) {
      return new Need(
          stage, needed, ahead, expectedReplications + Prefix.total(pilot), contenders, added);
    }
  }

  /** Ends the study, at its goal or else at a limit. */
  record Conclude(Findings findings, boolean reachedGoal) implements Step {}
}
