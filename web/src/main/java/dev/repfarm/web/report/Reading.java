package dev.repfarm.web.report;

import dev.repfarm.coordinator.result.Selection;
import org.jspecify.annotations.Nullable;

/** What the interval of a difference shows, and no more. */
enum Reading {
  BETTER("Better"),
  WORSE("Worse"),
  LOWER("Lower"),
  HIGHER("Higher"),
  SAME("Practically the same"),
  UNDECIDED("Undecided"),
  UNKNOWN("No interval");

  private final String label;

  Reading(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }

  /**
   * Only a selection on this very output says which way is better and what is too small to matter.
   */
  static Reading of(@Nullable Double low, @Nullable Double high, @Nullable Selection selection) {
    if (low == null || high == null) {
      return UNKNOWN;
    }
    if (selection != null && low > -selection.delta() && high < selection.delta()) {
      return SAME;
    }
    if (!(high < 0 || low > 0)) {
      return UNDECIDED;
    }
    if (selection == null) {
      return high < 0 ? LOWER : HIGHER;
    }
    return (high < 0) == selection.goal().equals("min") ? BETTER : WORSE;
  }
}
