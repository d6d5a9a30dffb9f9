package dev.repfarm.coordinator.scheduler;

import dev.repfarm.coordinator.backlog.Demand;
import dev.repfarm.coordinator.backlog.Piece;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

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

  private static final Comparator<ActiveStudy> LEAST_SERVED_FIRST =
      Comparator.<ActiveStudy>comparingDouble(study -> study.virtualNanos)
          .thenComparingLong(study -> study.id);

  private final LoadedTurns turns = new LoadedTurns();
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
    if (pool.members().stream().noneMatch(WorkerState::hasRoomToQueue)) {
      return;
    }
    long now = time.nanos();
    List<ActiveStudy> ready =
        studies.stream().filter(study -> !study.awaitsHolders(pool, now)).toList();
    farmThreads = pool.activeThreads();
    offer(ready, Kind.NEEDED);
    if (!stragglers.isEmpty()) {
      inRounds(member -> member.hasIdleThread() && duplicate(member));
    }
    offer(ready, Kind.AHEAD);
    offer(ready, Kind.QUEUED);
  }

  /** The task has run to its end, so its worker has its model loaded. */
  void completed(Lease lease) {
    turns.completed(lease, time.nanos());
  }

  /** Finds the tasks that are overdue, and stops those that are no longer worth their thread. */
  void inspect(Collection<ActiveStudy> studies) {
    long now = time.nanos();
    stragglers.clear();
    turns.forgetCold(now);

    for (Lease lease : pool.leases()) {
      long age = now - lease.assignedAt;
      if (lease.inquiry && !lease.isWanted()) {
        continue;
      }
      if (lease.isNeeded()) {
        double expected = lease.nanosAtPresentPace().orElse(Double.POSITIVE_INFINITY);
        if (!lease.suspect
            && !lease.inquiry
            && age > STRAGGLER_GRACE_NANOS + STRAGGLER_FACTOR * expected) {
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
                        && other.benching.admits(lease.member, now)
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

  private void offer(List<ActiveStudy> studies, Kind kind) {
    NavigableSet<ActiveStudy> inTurn = new TreeSet<>(LEAST_SERVED_FIRST);
    for (ActiveStudy study : studies) {
      if (hasWork(study, kind)) {
        study.virtualNanos = Math.max(study.virtualNanos, virtualFloor);
        inTurn.add(study);
      }
    }
    if (!inTurn.isEmpty()) {
      boolean crowded = LoadedTurns.isCrowd(inTurn);
      inRounds(
          member ->
              (kind == Kind.QUEUED ? member.hasRoomToQueue() : member.hasIdleThread())
                  && give(member, inTurn, kind, crowded));
    }
  }

  private boolean give(
      WorkerState member, NavigableSet<ActiveStudy> inTurn, Kind kind, boolean crowded) {
    long now = time.nanos();
    for (ActiveStudy next : inTurn) {
      if (!next.benching.admits(member, now)) {
        continue;
      }
      Lease last = crowded ? turns.stayFor(member, next, inTurn::contains, now) : null;
      if (last != null
          && (kind != Kind.QUEUED || isWorthQueueing(last.study))
          && last.study.benching.admits(member, now)) {
        Lease lease = assign(member, last.study, inTurn, kind);
        if (lease != null) {
          lease.turnBeganAt = last.turnBeganAt;
          return true;
        }
      }
      if (kind == Kind.QUEUED && !isWorthQueueing(next)) {
        if (wantsThread(next, member, now)) {
          // Others must not queue in its place, or it would never find a thread idle.
          return false;
        }
        continue;
      }
      double served = next.virtualNanos;
      if (assign(member, next, inTurn, kind) != null) {
        virtualFloor = served;
        return true;
      }
    }
    return false;
  }

  /** Gives the worker a task of this study, if there is one for it, and moves the study in turn. */
  private @Nullable Lease assign(
      WorkerState member, ActiveStudy study, NavigableSet<ActiveStudy> inTurn, Kind kind) {
    Witnesses witnesses = study.witnesses;
    List<Piece> inquiry = witnesses.rerunsFor(member, pool, time.nanos());
    Demand demand = demand(study, kind);
    List<Piece> pieces =
        inquiry.isEmpty() && !demand.isEmpty() && !witnesses.holdsBack(member)
            ? cut(study, demand, member)
            : List.of();
    if (inquiry.isEmpty() && pieces.isEmpty()) {
      inquiry = witnesses.testFor(member);
    }
    if (inquiry.isEmpty() && pieces.isEmpty()) {
      return null;
    }
    inTurn.remove(study);
    inquiry.forEach(piece -> piece.lane().lend(piece));
    Lease lease = pool.assign(member, study, inquiry.isEmpty() ? pieces : inquiry);
    if (!inquiry.isEmpty()) {
      witnesses.given(lease);
    }
    turns.taken(lease);
    if (hasWork(study, kind)) {
      inTurn.add(study);
    }
    return lease;
  }

  private static boolean hasWork(ActiveStudy study, Kind kind) {
    return !demand(study, kind).isEmpty() || (kind != Kind.AHEAD && !study.witnesses.isIdle());
  }

  private boolean wantsThread(ActiveStudy study, WorkerState member, long now) {
    Witnesses witnesses = study.witnesses;
    return (!study.lanes.needed().isEmpty() && !witnesses.holdsBack(member))
        || !witnesses.testFor(member).isEmpty()
        || !witnesses.rerunsFor(member, pool, now).isEmpty();
  }

  private List<Piece> cut(ActiveStudy study, Demand demand, WorkerState member) {
    Piece check = study.spotCheck(member, farmThreads);
    if (check == null) {
      return demand.cut(farmThreads, member.mostStrikes());
    }
    check.lane().lend(check);
    return List.of(check);
  }

  /** The last tasks of a stage wait here for whichever worker is free first. */
  private boolean isWorthQueueing(ActiveStudy study) {
    Demand demand = study.lanes.needed();
    return demand.isQuickerThan(QUEUEABLE_NANOS)
        && (demand.open() > farmThreads || pool.members().size() == 1);
  }

  private boolean duplicate(WorkerState member) {
    for (Lease slow : stragglers) {
      if (!slow.hasTwin()
          && !slow.member.equals(member)
          && slow.isHeld()
          && slow.isNeeded()
          && slow.study.benching.admits(member, time.nanos())
          && !slow.study.benching.of(member).isDoubted()) {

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
