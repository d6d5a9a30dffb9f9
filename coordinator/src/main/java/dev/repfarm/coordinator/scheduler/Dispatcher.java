package dev.repfarm.coordinator.scheduler;

import dev.repfarm.coordinator.backlog.Demand;
import dev.repfarm.coordinator.backlog.Piece;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/**
 * Decides which worker runs what next. An idle thread takes needed work, from the study that has
 * had least for its weight; failing that a copy of a straggler; and failing that work ahead of a
 * decision.
 */
final class Dispatcher {
  private static final long STRAGGLER_GRACE_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final double STRAGGLER_FACTOR = 3;

  /** A shorter task is left to finish, since stopping it may cost a model's process. */
  private static final long WORTH_STOPPING_NANOS = TimeUnit.SECONDS.toNanos(3);

  /** A longer replication is not queued behind others, where it could wait while a thread idles. */
  private static final long QUEUEABLE_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final WorkerLeases pool;
  private final Clocks time;
  private final Totals totals;
  private final List<Lease> stragglers = new ArrayList<>();

  /** A study that has had no work saves up no credit: it starts again from here. */
  private double virtualFloor;

  private int farmThreads;

  private enum Kind {
    NEEDED,
    AHEAD,
    QUEUED
  }

  Dispatcher(WorkerLeases pool, Clocks time, Totals totals) {
    this.pool = pool;
    this.time = time;
    this.totals = totals;
  }

  void dispatch(Collection<ActiveStudy> studies) {
    if (studies.isEmpty()) {
      return;
    }
    farmThreads = pool.activeThreads();
    inRounds(member -> member.hasIdleThread() && give(member, studies, Kind.NEEDED));
    inRounds(member -> member.hasIdleThread() && duplicate(member));
    inRounds(member -> member.hasIdleThread() && give(member, studies, Kind.AHEAD));
    inRounds(member -> member.hasRoomToQueue() && give(member, studies, Kind.QUEUED));
  }

  /** Finds the tasks that are overdue, and stops those that are no longer worth their thread. */
  void inspect(Collection<ActiveStudy> studies) {
    long now = time.nanos();
    stragglers.clear();
    for (Lease lease : pool.leases()) {
      long age = now - lease.assignedAt;
      if (lease.isNeeded()) {
        double expected = lease.nanosAtPresentPace().orElse(Double.POSITIVE_INFINITY);
        if (!lease.suspect && age > STRAGGLER_GRACE_NANOS + STRAGGLER_FACTOR * expected) {
          stragglers.add(lease);
        }
      } else if (!lease.study.reviewing
          && Math.max((double) age, lease.expectedNanos) > WORTH_STOPPING_NANOS
          && (!lease.isWanted() || keepsOthersWaiting(lease, studies, now))) {
        pool.revoke(lease);
      }
    }
  }

  private static boolean keepsOthersWaiting(
      Lease lease, Collection<ActiveStudy> studies, long now) {
    return lease.member.isActive()
        && studies.stream()
            .anyMatch(
                other ->
                    !other.equals(lease.study)
                        && other.suits(lease.member, now)
                        && !other.lanes.needed().isEmpty());
  }

  /** Each worker gets one task a round, which spreads a small stage over all of them. */
  private void inRounds(Predicate<WorkerState> offer) {
    Collection<WorkerState> takers = pool.members();
    while (!takers.isEmpty()) {
      List<WorkerState> took = new ArrayList<>();
      for (WorkerState member : takers) {
        if (offer.test(member)) {
          took.add(member);
        }
      }
      takers = took;
    }
  }

  private boolean give(WorkerState member, Collection<ActiveStudy> studies, Kind kind) {
    List<ActiveStudy> candidates = new ArrayList<>();
    long now = time.nanos();
    for (ActiveStudy study : studies) {
      if (!demand(study, kind).isEmpty() && study.suits(member, now)) {
        study.virtualNanos = Math.max(study.virtualNanos, virtualFloor);
        candidates.add(study);
      }
    }
    candidates.sort(Comparator.comparingDouble(study -> study.virtualNanos));
    for (ActiveStudy study : candidates) {
      Demand demand = demand(study, kind);
      if (kind == Kind.QUEUED && !isWorthQueueing(demand)) {
        // Others must not queue in its place, or it would never find a thread idle.
        return false;
      }
      List<Piece> pieces = cut(study, demand, member);
      if (!pieces.isEmpty()) {
        virtualFloor = study.virtualNanos;
        pool.assign(member, study, pieces);
        return true;
      }
    }
    return false;
  }

  private List<Piece> cut(ActiveStudy study, Demand demand, WorkerState member) {
    Piece check = study.spotCheck(member, farmThreads);
    if (check == null) {
      return demand.cut(farmThreads, !member.holdsSuspect());
    }
    check.lane().lend(check);
    return List.of(check);
  }

  /** The last tasks of a stage wait here for whichever worker is free first. */
  private boolean isWorthQueueing(Demand demand) {
    return demand.isQuickerThan(QUEUEABLE_NANOS)
        && (demand.open() > farmThreads || pool.members().size() == 1);
  }

  private boolean duplicate(WorkerState member) {
    for (Lease slow : stragglers) {
      if (!slow.hasTwin()
          && !slow.member.equals(member)
          && slow.isHeld()
          && slow.isNeeded()
          && slow.study.suits(member, time.nanos())) {

        slow.pieces.forEach(piece -> piece.lane().lend(piece));
        totals.duplicates++;
        Lease copy = pool.assign(member, slow.study, slow.pieces);
        copy.twin = slow;
        slow.twin = copy;
        return true;
      }
    }
    return false;
  }

  private static Demand demand(ActiveStudy study, Kind kind) {
    return kind == Kind.AHEAD ? study.lanes.ahead() : study.lanes.needed();
  }
}
