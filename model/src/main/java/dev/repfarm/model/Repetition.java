package dev.repfarm.model;

/** An action that {@link Run#every(Input, Runnable)} repeats. Each method returns this object. */
public interface Repetition {
  /** Puts the first occurrence at this time, instead of after one gap. Call it at once. */
  Repetition startingAt(double time);

  /** Ends the repetition after this many occurrences. */
  Repetition times(long count);

  /** Allows no occurrence at or after this time. Other events go on. */
  Repetition until(double time);
}
