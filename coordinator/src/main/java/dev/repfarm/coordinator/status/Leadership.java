package dev.repfarm.coordinator.status;

/** Where a coordinator stands. On SQLite there is only one, and it always leads. */
public enum Leadership {
  STANDBY,
  LEADING,
  /** It led when the store last answered, a moment ago. */
  IN_DOUBT,
  /** The store has been silent for so long that a standby may have taken over. */
  CUT_OFF,
  /** Another has taken over. This one can write nothing until it opens the store afresh. */
  DEPOSED
}
