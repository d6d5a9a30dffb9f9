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
import org.slf4j.LoggerFactory;

/**
 * Takes completed tasks into the store. A replication counts once, when its first copy has been
 * committed; any later copy is compared with that one.
 */
final class Intake {
  private final ClaimedStudies claims;
  private final Totals totals;
  private final List<Arrival> fresh = new ArrayList<>();
  private final Deque<Arrival> repeats = new ArrayDeque<>();

  private record Arrival(Lease lease, Lane lane, Delivery delivery) {}

  Intake(ClaimedStudies claims, Totals totals) {
    this.claims = claims;
    this.totals = totals;
  }

  void accept(Lease lease, Outcome.Completed outcome) {
    for (int i = 0; i < lease.pieces.size(); i++) {
      Piece piece = lease.pieces.get(i);
      Lane lane = piece.lane();
      for (long from = piece.from(); from < piece.to(); ) {
        long endOfKnown = lane.received.nextAbsent(from);
        boolean known = endOfKnown > from;
        long to = Math.min(piece.to(), known ? endOfKnown : lane.received.nextPresent(from));
        Span span = new Span(lane.series, lane.design, from, to);
        Arrival arrival = new Arrival(lease, lane, part(lease, outcome, i, span));
        if (known) {
          repeats.add(arrival);
        } else if (!lease.study.isDropped()) {
          fresh.add(arrival);
          lane.receive(from, to);
        }
        from = to;
      }
    }
  }

  boolean isEmpty() {
    return fresh.isEmpty() && repeats.isEmpty();
  }

  /** Returns the studies that turned out to be no longer ours. If it throws, nothing is lost. */
  Set<Long> commit() {
    // A study that was dropped may since have been claimed afresh, with these to run again.
    fresh.removeIf(arrival -> arrival.lease().study.isDropped());
    Set<Long> refused =
        fresh.isEmpty() ? Set.of() : claims.commit(fresh.stream().map(Arrival::delivery).toList());
    for (Arrival arrival : fresh) {
      Span span = arrival.delivery().span();
      if (!refused.contains(arrival.delivery().study())) {
        arrival.lane().prefix = arrival.lane().received.nextAbsent(0);
        arrival.lease().study.commits++;
        totals.replications += span.to() - span.from();
      }
    }
    fresh.clear();
    return refused;
  }

  /** Compares the repeats with what is stored, which follows a commit. */
  void compareRepeats() {
    Lease blamed = null;
    while (!repeats.isEmpty()) {
      Arrival repeat = repeats.remove();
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

  private static OptionalLong firstDifference(Arrival repeat) {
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

  private static Delivery part(Lease lease, Outcome.Completed outcome, int slice, Span span) {
    List<Observations> blocks = new ArrayList<>();
    for (Observations block : outcome.slices().get(slice)) {
      if (block.from() < span.to() && span.from() < block.to()) {
        blocks.add(block.within(span.from(), span.to()));
      }
    }
    List<Failure> skipped = new ArrayList<>();
    for (Failure failure : outcome.skipped()) {
      if (failure.design() == span.design()
          && span.from() <= failure.replication()
          && failure.replication() < span.to()) {
        skipped.add(failure);
      }
    }
    return new Delivery(lease.study.id, span, blocks, skipped);
  }
}
