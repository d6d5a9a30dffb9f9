package dev.repfarm.coordinator.scheduler;

import dev.repfarm.coordinator.backlog.Demand;
import dev.repfarm.coordinator.backlog.Piece;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Outcome;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One task in the hands of one worker. Times are the scheduler's nanoseconds. */
final class Lease {
  final long id;
  final ActiveStudy study;
  final List<Piece> pieces;
  final long assignedAt;

  /** A guess, if nothing had been measured when it was assigned. */
  final double expectedNanos;

  final boolean suspect;

  /** Whether it is run to test a failure or a worker, and so must stay with that worker. */
  boolean inquiry;

  /** Whether the loss of its worker was counted against it. */
  boolean struck;

  /** When its thread turned to this study, after running another. */
  long turnBeganAt;

  WorkerState member;

  /** It began no earlier. For an adopted task that is before it was assigned here. */
  long notBefore;

  long renewedAt;

  /** Whether one of the worker's threads should have reached it, and when. */
  boolean begun;

  long begunAt;

  /** The part of its time that the worker's busy share already counts. */
  long creditedNanos;

  /** The other copy, where a slow task was given to a second worker. */
  @Nullable Lease twin;

  boolean revoked;

  private boolean charged;

  Lease(long id, ActiveStudy study, List<Piece> pieces, WorkerState member, long now) {
    this.id = id;
    this.study = study;
    this.pieces = pieces;
    this.member = member;
    assignedAt = now;
    notBefore = now;
    renewedAt = now;
    turnBeganAt = now;

    int strikes = 0;
    for (Piece piece : pieces) {

      strikes = Math.max(strikes, piece.lane().strikes(piece.from(), piece.to()));
    }
    expectedNanos = nanosAtPresentPace().orElse(Demand.TASK_NANOS);
    suspect = strikes >= Demand.SUSPECT_STRIKES;
  }

  /** How long it should take by what is known now; empty until its series has been timed. */
  OptionalDouble nanosAtPresentPace() {
    if (!pieces.get(0).lane().pace().known()) {
      return OptionalDouble.empty();
    }
    double nanos = 0;
    for (Piece piece : pieces) {
      nanos += piece.size() * piece.lane().pace().nanosEach();
    }
    return OptionalDouble.of(nanos);
  }

  boolean isHeld() {
    return member.leases.containsKey(id);
  }

  boolean hasTwin() {
    return twin != null && twin.isHeld();
  }

  /** Counts its expected time against its study's share, until the true time is known. */
  void charge() {
    study.charge(charged ? 0 : expectedNanos);
    charged = true;
  }

  void refund() {
    study.charge(charged ? -expectedNanos : 0);
    charged = false;
  }

  /** Whether it is worth waiting for, should its worker or the scheduler be away for a while. */
  boolean isLong() {
    return nanosAtPresentPace().orElse(Double.POSITIVE_INFINITY) > Demand.TASK_NANOS * 2;
  }

  /** Whether the study's next decision waits for it. */
  boolean isNeeded() {
    return pieces.stream().anyMatch(piece -> piece.lacksAnyBelow(piece.lane().needed));
  }

  /** Whether it is needed now, or may be soon. */
  boolean isWanted() {
    return pieces.stream().anyMatch(piece -> piece.lacksAnyBelow(piece.lane().ahead));
  }

  /** Whether the outcome holds exactly the replications that were asked for. */
  boolean isAnsweredBy(Outcome.Completed outcome) {
    if (outcome.slices().size() != pieces.size()) {
      return false;
    }
    for (int i = 0; i < pieces.size(); i++) {
      long next = pieces.get(i).from();
      for (Observations block : outcome.slices().get(i)) {
        if (block.from() != next) {
          return false;
        }
        next = block.to();
      }
      if (next != pieces.get(i).to()) {
        return false;
      }
    }
    return true;
  }
}
