package dev.repfarm.coordinator.backlog;

import dev.repfarm.coordinator.store.Span;
import dev.repfarm.protocol.task.Failure;
import java.util.Comparator;
import java.util.List;

/** The part of a task that lies in one lane. */
public record Piece(Lane lane, long from, long to) {
  public long size() {
    return to - from;
  }

  /** Whether some of it below the limit has yet to come back from any worker. */
  public boolean lacksAnyBelow(long limit) {
    return lane.received.nextAbsent(from) < Math.min(to, limit);
  }

  public boolean holds(Failure failure) {
    return failure.design() == lane.design
        && from <= failure.replication()
        && failure.replication() < to;
  }

  /** Those of the failures that are its own, in order. */
  public List<Failure> among(List<Failure> failures) {
    return failures.isEmpty()
        ? failures
        : failures.stream()
            .filter(this::holds)
            .sorted(Comparator.comparingLong(Failure::replication))
            .toList();
  }

  public Span span() {
    return new Span(lane.series, lane.design, from, to);
  }
}
