package dev.repfarm.web.http;

/**
 * Where a request does its work. Each lane has its own threads and queue, so slow work never holds
 * up quick work.
 */
public enum WorkPool {
  /** On the event loop, for what is in memory. */
  AT_ONCE(0, 0),
  /** Short reads. */
  QUICK(4, 1_000),
  /**
   * Changes to studies, which may wait for the scheduler and which no crowd of viewers may delay.
   */
  CHANGE(4, 200),
  /** Work that grows with a study: its result, or a pass over its observations. */
  READING(4, 1_000),
  /** Work that runs a user's model. Only these requests may have large bodies. */
  MODEL(4, 200),
  /** Downloads, which go at the pace of their reader. */
  DOWNLOAD(8, 16);

  final int threads;
  final int waiting;

  WorkPool(int threads, int waiting) {
    this.threads = threads;
    this.waiting = waiting;
  }
}
