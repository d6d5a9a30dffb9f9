package dev.repfarm.study.presentation;

import dev.repfarm.protocol.names.Keyword;
import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.text.Bounded;

/** What the interval of a difference shows, and no more. */
public enum Reading implements Keyword {
  BETTER("Better", "clear of zero, on the good side"),
  SAME("Practically the same", "wholly inside the band"),
  UNDECIDED("Undecided", "could lie on either side of zero"),
  WORSE("Worse", "clear of zero, on the bad side"),
  LOWER("Lower", "wholly below zero"),
  HIGHER("Higher", "wholly above zero"),
  UNKNOWN("No interval", "too few observations");

  final String label;
  final String meaning;

  Reading(String label, String meaning) {
    this.label = label;
    this.meaning = meaning;
  }

  /** Nothing is called better, or the same, until someone has said what that means. */
  public static Reading of(Bounded difference, Focus focus) {
    Double low = difference.low();
    Double high = difference.high();
    Double band = focus.band();
    if (low == null || high == null) {
      return UNKNOWN;
    }
    if (band != null && low > -band && high < band) {
      return SAME;
    }
    if (!difference.excludesZero()) {
      return UNDECIDED;
    }
    if (focus.goal() == null) {
      return high < 0 ? LOWER : HIGHER;
    }
    return (high < 0) == (focus.goal() == Goal.MIN) ? BETTER : WORSE;
  }
}
