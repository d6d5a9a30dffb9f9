package dev.repfarm.model;

/** An action that is due at no more than one time, and can be moved or cancelled. */
public interface Timer {
  /** Makes the action due after this delay, in place of any earlier setting. */
  void start(double delay);

  /** Calls the action off, if it is due. */
  void cancel();

  /** Whether the action is due. */
  boolean isRunning();
}
