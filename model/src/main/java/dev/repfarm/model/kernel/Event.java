package dev.repfarm.model.kernel;

/** Something that the event list can hold, any number of times at once. */
abstract class Event {
  /** Its place in the list's table of events, or -1 until it is first scheduled. */
  int slot = -1;

  /** A cancelled event stays in the list for a while, but does not move the clock. */
  boolean cancelled;

  abstract void happen();

  /** Called in place of {@link #happen} when it leaves the list cancelled. */
  void discard() {}
}
