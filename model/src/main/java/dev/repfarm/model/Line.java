package dev.repfarm.model;

/** A first-come line for the servers of a {@link Resource}. */
public interface Line {
  /** Waits for a server, keeps it for the duration, and frees it. */
  void use(double duration);

  /** Waits for a server, keeps it for the duration, frees it, and then runs the action. */
  void use(double duration, Runnable then);

  /**
   * Waits for a server and runs the action, at once if one is free. The server stays taken until
   * {@link Resource#release}.
   */
  void acquire(Runnable granted);

  /**
   * Like {@link #acquire(Runnable)}, but leaves the line and runs {@code gaveUp} if no server comes
   * within the patience.
   */
  void acquire(Runnable granted, double patience, Runnable gaveUp);

  /** The waits of those who got a server, zeros included, each recorded as it ends. */
  Recorder waits();
}
