package dev.repfarm.model;

/**
 * Identical servers and those who wait for them. A resource is itself its line of priority 0, and
 * its recorders and counts cover all of its lines.
 */
public interface Resource extends Line {
  /**
   * The line with this priority. A free server takes from the line with the lowest number, and no
   * service is interrupted.
   */
  Line priority(int priority);

  /** Frees a server that was acquired. */
  void release();

  /** The number of servers that are taken now. */
  int busy();

  /** The number waiting now, without those in service. */
  int waiting();

  /** The average over time of the number waiting. */
  Recorder queueLength();

  /** The average over time of the fraction of the servers that are taken. */
  Recorder utilisation();
}
