package dev.repfarm.coordinator.scheduler;

import dev.repfarm.coordinator.backlog.Lane;
import dev.repfarm.coordinator.backlog.Piece;
import dev.repfarm.coordinator.store.ClaimedStudies;
import dev.repfarm.coordinator.store.Delivery;
import dev.repfarm.coordinator.store.Span;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.study.faults.NotFound;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Takes completed tasks into the store. A replication counts once, when its first copy has been
 * committed; any later copy is compared with that one.
 */
final class Intake {
  private final ClaimedStudies claims;
  private final Totals totals;
  private final List<Arrival> fresh = new ArrayList<>();
  private final Deque<Repeat> repeats = new ArrayDeque<>();

  private final Deque<Doubt> doubts = new ArrayDeque<>();

  private record Arrival(ActiveStudy study, Lane lane, Delivery delivery) {}

  private record Repeat(Lease lease, Lane lane, Delivery delivery) {}

  /** A replication that failed although it had been received before. */
  private record Doubt(Lease lease, Lane lane, Failure failure) {}

  Intake(ClaimedStudies claims, Totals totals) {
    this.claims = claims;
    this.totals = totals;
  }

  /** Takes the replications that succeeded, and has the others wait for a witness. */
  void accept(Lease lease, Outcome.Completed outcome, long now) {
    for (int i = 0; i < lease.pieces.size(); i++) {
      Piece piece = lease.pieces.get(i);
      List<Observations> blocks = outcome.slices().get(i);
      long from = piece.from();
      for (Failure failure : piece.among(outcome.skipped())) {
        long at = failure.replication();
        succeeded(lease, new Piece(piece.lane(), from, at), blocks, now);
        failed(lease, piece.lane(), failure, within(blocks, at, at + 1).get(0), now);
        from = at + 1;
      }
      succeeded(lease, new Piece(piece.lane(), from, piece.to()), blocks, now);
    }
  }

  /** {@code gap} stands for the replication if it may be skipped. */
  void failed(Lease lease, Lane lane, Failure failure, @Nullable Observations gap, long now) {
    if (lane.isReceived(failure.replication())) {
      doubts.add(new Doubt(lease, lane, failure));
    } else {
      lease.study.witnesses.reported(lease, lane, failure, gap, now);
    }
  }

  /** Takes a failure that has had its witness. */
  void confirmed(ActiveStudy study, Witnesses.Confirmed verdict) {
    Lane lane = verdict.lane();
    Observations gap = verdict.gap();
    if (gap == null) {
      lane.fail(verdict.failure());
      study.lanes.reopen();
    } else {
      receive(
          study, new Piece(lane, gap.from(), gap.to()), List.of(gap), List.of(verdict.failure()));
    }
  }

  private void succeeded(Lease lease, Piece piece, List<Observations> blocks, long now) {
    Lane lane = piece.lane();
    for (long from = piece.from(); from < piece.to(); ) {
      long endOfKnown = lane.received.nextAbsent(from);
      boolean known = endOfKnown > from;
      long to = Math.min(piece.to(), known ? endOfKnown : lane.received.nextPresent(from));
      Piece part = new Piece(lane, from, to);
      if (known) {
        repeats.add(
            new Repeat(
                lease,
                lane,
                new Delivery(lease.study.id, part.span(), within(blocks, from, to), List.of())));
      } else if (!lease.study.isDropped()) {
        receive(lease.study, part, within(blocks, from, to), List.of());
        lease.study.witnesses.succeeded(part, lease.member, now);
      }
      from = to;
    }
  }

  private void receive(
      ActiveStudy study, Piece piece, List<Observations> blocks, List<Failure> skipped) {
    fresh.add(
        new Arrival(study, piece.lane(), new Delivery(study.id, piece.span(), blocks, skipped)));
    piece.lane().receive(piece.from(), piece.to());
  }

  boolean isEmpty() {
    return fresh.isEmpty() && repeats.isEmpty() && doubts.isEmpty();
  }

  /** Returns the studies that turned out to be no longer ours. If it throws, nothing is lost. */
  Set<Long> commit() {
    // A study that was dropped may since have been claimed afresh, with these to run again.
    fresh.removeIf(arrival -> arrival.study().isDropped());
    Set<Long> refused =
        fresh.isEmpty() ? Set.of() : claims.commit(fresh.stream().map(Arrival::delivery).toList());
    for (Arrival arrival : fresh) {
      Span span = arrival.delivery().span();
      if (!refused.contains(arrival.delivery().study())) {
        arrival.lane().prefix = arrival.lane().received.nextAbsent(0);
        arrival.study().commits++;
        totals.replications += span.to() - span.from();
      }
    }
    fresh.clear();
    return refused;
  }

  /** Compares the repeats with what is stored, which follows a commit. */
  void compareRepeats(long now) {
    while (!doubts.isEmpty()) {
      Doubt doubt = doubts.element();
      ActiveStudy study = doubt.lease().study;
      long at = doubt.failure().replication();
      if (!study.isDropped() && study.firstSound(new Piece(doubt.lane(), at, at + 1)) != null) {
        study.benching.blame(
            doubt.lease().member, doubt.failure(), true, doubt.lease().assignedAt, now);
        study.witnesses.discredit(doubt.lease().member);
      }
      doubts.remove();
    }
    Lease blamed = null;
    while (!repeats.isEmpty()) {
      Repeat repeat = repeats.remove();
      OptionalLong differing = firstDifference(repeat);
      if (differing.isPresent() && !repeat.lease().equals(blamed)) {
        blamed = repeat.lease();
        mismatch(blamed, repeat.lane(), differing.getAsLong());
      }
    }
  }

  private void mismatch(Lease lease, Lane lane, long replication) {
    String message =
        ("Replication %s of design '%s' was run twice, and gave other values on worker %s than the"
                + " first time. The model uses randomness or state that its seed does not fix, or"
                + " the machines differ, so this result cannot be reproduced. Try 'repfarm check'"
                + " on each machine.")
            .formatted(replication, lease.study.plan.designName(lane.design), lease.member.name);
    totals.mismatches++;
    lease.member.mismatches++;
    if (lease.study.mismatch == null) {
      lease.study.mismatch = message;
      LoggerFactory.getLogger(Intake.class).warn("Study {}: {}", lease.study.id, message);
    }
  }

  private static OptionalLong firstDifference(Repeat repeat) {
    List<Observations> stored = new ArrayList<>();
    try {
      repeat.lease().study.stored.read(repeat.delivery().span(), stored::add);
    } catch (NotFound pausedOrDeletedMeanwhile) {
      return OptionalLong.empty();
    }
    for (Observations first : stored.stream().map(Observations::withoutExtras).toList()) {
      for (Observations given : repeat.delivery().blocks()) {
        Observations second = given.withoutExtras();
        long end = Math.min(first.to(), second.to());
        for (long r = Math.max(first.from(), second.from()); r < end; r++) {
          if (!agree(first, (int) (r - first.from()), second, (int) (r - second.from()))) {
            return OptionalLong.of(r);
          }
        }
      }
    }
    return OptionalLong.empty();
  }

  private static boolean agree(Observations a, int inA, Observations b, int inB) {
    int rows = a.endRow(inA) - a.firstRow(inA);
    if (!a.layout().equals(b.layout()) || rows != b.endRow(inB) - b.firstRow(inB)) {
      return false;
    }
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < a.layout().width(); column++) {
        double first = a.cell(a.firstRow(inA) + row, column);
        if (Double.compare(first, b.cell(b.firstRow(inB) + row, column)) != 0) {
          return false;
        }
      }
    }
    return true;
  }

  private static List<Observations> within(List<Observations> blocks, long from, long to) {
    List<Observations> parts = new ArrayList<>();
    for (Observations block : blocks) {
      if (block.from() < to && from < block.to()) {
        parts.add(block.within(from, to));
      }
    }
    return parts;
  }
}
