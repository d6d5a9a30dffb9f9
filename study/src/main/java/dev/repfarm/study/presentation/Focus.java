package dev.repfarm.study.presentation;

import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.result.Selection;
import java.util.Objects;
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

  /** The same, with what a selection on this very output has settled. */
  public Focus under(@Nullable Selection selection) {
    return selection == null || !selection.output().equals(output)
        ? this
        : new Focus(
            output,
            against,
            everyPair,
            Goal.named(selection.goal()),
            Objects.requireNonNullElse(band, selection.delta()));
  }
}
