package dev.repfarm.model;

/**
 * Identical servers and those who wait for them. A resource is itself its line of priority 0, and
 * its recorders and counts cover all of its lines.
 */
public interface Resource extends Line {
  /**
   * The line with this priority. A free server takes from the line with the lowest number, and no
   * service is interrupted, except by an {@link InterruptibleResource}.
   */
  Line priority(int priority);

  /** Frees a server that was acquired. */
  void release();

  /** The number of servers now. */
  int servers();

  /**
   * Changes the number of servers to 0 or more, as at the end of a shift. A server that is no
   * longer wanted finishes its service first, and counts in the utilisation until then.
   */
  void setServers(int servers);

  /** The number of servers that are taken now. */
  int busy();

  /** The number waiting now, without those in service. */
  int waiting();

  /** The average over time of the number waiting. */
  Recorder queueLength();

  /** The share of the servers' time for which they are taken. */
  Recorder utilisation();
}
