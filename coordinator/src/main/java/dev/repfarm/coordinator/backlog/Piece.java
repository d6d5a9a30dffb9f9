package dev.repfarm.coordinator.backlog;

/** The part of a task that lies in one lane. */
public record Piece(Lane lane, long from, long to) {
  public long size() {
    return to - from;
  }

  /** Whether some of it below the limit has yet to come back from any worker. */
  public boolean lacksAnyBelow(long limit) {
    return lane.received.nextAbsent(from) < Math.min(to, limit);
  }
}
