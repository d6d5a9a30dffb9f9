package dev.repfarm.study.presentation;

import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.wording.Label;
import org.jspecify.annotations.Nullable;

/**
 * How a reader has chosen to look at a result.
 *
 * @param against the design to set the others against; null for the usual choice
 * @param goal which way the output is better, if anyone has said
 * @param band the difference that is too small to matter, if anyone has said
 */
public record Focus(
    String output,
    @Nullable String against,
    boolean everyPair,
    @Nullable Goal goal,
    @Nullable Double band) {
  public static Focus on(String output) {
    return new Focus(output, null, false, null, null);
  }

  /** The same, with what the labels, or a selection on this very output, have settled. */
  public Focus under(Result result) {
    Selection selection = result.selection();
    Label.Better better = result.labels().get(output).better();
    Goal usual =
        goal != null || better == null ? goal : better == Label.Better.HIGHER ? Goal.MAX : Goal.MIN;
    return selection == null || !selection.output().equals(output)
        ? new Focus(output, against, everyPair, usual, band)
        : new Focus(
            output,
            against,
            everyPair,
            Goal.named(selection.goal()),
            band != null || selection.delta() == 0 ? band : Double.valueOf(selection.delta()));
  }
}
