package dev.repfarm.worker.farm;

/** What the worker's owner wants of it now. */
enum Duty {
  /** Take tasks. */
  WORK,
  /** Finish the tasks that have begun, and stay. */
  REST,
  /** Finish the tasks that have begun, and leave. */
  DRAIN,
  /** Leave now. */
  LEAVE;

  boolean isLeaving() {
    return this == DRAIN || this == LEAVE;
  }
}
