package dev.repfarm.model;

/** The average of separate values, such as waits. With no values it is missing, and never 0. */
public interface Tally extends Recorder {
  /** Records a finite value. */
  void add(double value);

  /** Records 1 or 0, so that the average is a proportion. */
  default void add(boolean happened) {
    add(happened ? 1 : 0);
  }
}
