package dev.repfarm.coordinator.scheduling;

/** The part of a task that lies in one lane. */
record Piece(Lane lane, long from, long to) {
  long size() {
    return to - from;
  }

  /** Whether some of it below the limit has yet to come back from any worker. */
  boolean lacksAnyBelow(long limit) {
    return lane.received.nextAbsent(from) < Math.min(to, limit);
  }
}
