package dev.repfarm.model;

/**
 * Servers whose services can be interrupted, by a more urgent request or by a breakdown. The
 * interrupted request goes back to the head of its line, for whichever server is next free, and
 * resumes where it stopped. Its wait is recorded once, when it first gets a server.
 *
 * <p>A service must have a known length. So call {@code use}, or call {@link #serve} from the
 * action that {@code acquire} runs.
 */
public interface InterruptibleResource extends Resource {
  /**
   * Lets a request take a server from one with a higher priority number: the highest, and of those
   * the latest to have come.
   *
   * @return this resource
   */
  InterruptibleResource preemptive();

  /**
   * Makes an interrupted service start again, and take its whole duration.
   *
   * @return this resource
   */
  InterruptibleResource restarting();

  /**
   * Makes each server, busy or not, fail after a time up, and return after a repair. A negative
   * draw counts as 0. Breakdowns alone do not keep a run from ending.
   *
   * @return this resource
   */
  InterruptibleResource breakingDown(Input up, Input repair);

  /**
   * Like {@link #breakingDown}, but only the time spent serving counts towards a failure.
   *
   * @return this resource
   */
  InterruptibleResource wearingOut(Input up, Input repair);

  /** Keeps the server that is being granted for this much work, frees it, and runs the action. */
  void serve(double duration, Runnable then);

  /** Whether a request of this priority would get a server now. */
  boolean servesAtOnce(int priority);

  /** The number of servers under repair now. */
  int broken();

  /** The share of the servers' time for which they are not under repair. */
  Recorder availability();
}
