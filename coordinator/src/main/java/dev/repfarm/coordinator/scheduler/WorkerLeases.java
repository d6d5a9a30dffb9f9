package dev.repfarm.coordinator.scheduler;

import dev.repfarm.coordinator.backlog.Piece;
import dev.repfarm.coordinator.status.WorkerStatus.Presence;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The workers that are present, and the leases on their tasks. */
final class WorkerLeases {
  /** A lease lasts as long as heartbeats name it, however long its replications take. */
  private static final long LEASE_NANOS = TimeUnit.SECONDS.toNanos(10);

  private static final long SILENCE_NANOS = TimeUnit.SECONDS.toNanos(15);
  private static final long LOST_SHOWN_NANOS = TimeUnit.MINUTES.toNanos(10);
  private static final int MOST_RETIRED = 2000;
  private static final int TASK_BITS_PER_MILLISECOND = 20;

  private final Clocks time;
  private final Totals totals;
  private final Map<String, WorkerState> members = new LinkedHashMap<>();

  /** Leases that were taken back, whose outcomes may yet arrive and be used or compared. */
  private final Map<Long, Lease> retired = new LinkedHashMap<>();

  private long nextTaskId;

  WorkerLeases(Clocks time, Totals totals) {
    this.time = time;
    this.totals = totals;
    // An outcome from before a restart must not be taken for a new task's.
    nextTaskId = time.epochMillis() << TASK_BITS_PER_MILLISECOND;
  }

  Collection<WorkerState> members() {
    return members.values();
  }

  List<Lease> leases() {
    List<Lease> leases = new ArrayList<>();
    members.values().forEach(member -> leases.addAll(member.leases.values()));
    return leases;
  }

  int activeThreads() {
    int threads = 0;
    for (WorkerState member : members.values()) {
      threads += member.isActive() ? member.threads : 0;
    }
    return threads;
  }

  WorkerState join(Worker worker) {
    WorkerState known = members.get(worker.name());
    if (known != null && known.worker.equals(worker)) {
      return known;
    }
    WorkerState member = new WorkerState(worker, time.nanos(), time.epochMillis());
    if (known != null) {
      lose(known, true);
      member.retries = known.retries;
      member.mismatches = known.mismatches;
    }
    members.put(member.name, member);
    return member;
  }

  void heard(Worker worker, Set<Long> held, boolean accepting) {
    WorkerState member = members.containsKey(worker.name()) ? current(worker) : join(worker);
    if (member == null) {
      return;
    }
    long now = time.nanos();
    member.heardAt = now;
    member.presence = accepting ? Presence.ACTIVE : Presence.RESTING;
    for (Lease lease : List.copyOf(member.leases.values())) {
      if (held.contains(lease.id)) {
        lease.renewedAt = now;

      } else if (!accepting || now - lease.renewedAt > LEASE_NANOS) {
        // A worker that has stopped accepting hands back what it has not begun.
        reissue(lease);
      }
    }
    for (long id : held) {
      if (!member.leases.containsKey(id)) {
        reinstateOrRevoke(member, id);
      }
    }
  }

  void left(Worker worker, boolean orderly) {
    WorkerState member = current(worker);
    if (member != null) {
      lose(member, !orderly);
      if (orderly) {
        members.remove(member.name);
      }
    }
  }

  /** Gives the worker a task of these pieces, which their lanes have already lent. */
  Lease assign(WorkerState member, ActiveStudy study, List<Piece> pieces) {
    Lease lease = new Lease(nextTaskId++, study, pieces, member, time.nanos());

    member.hold(lease, lease.assignedAt);
    lease.charge();
    member.worker.assign(study.task(lease.id, pieces));
    return lease;
  }

  /** The lease that an outcome answers, live or retired, or null if it has been answered before. */
  @Nullable Lease answered(Worker worker, long taskId) {
    WorkerState member = members.get(worker.name());
    Lease live = member == null ? null : member.leases.get(taskId);
    return live != null ? live : retired.remove(taskId);
  }

  /** Ends the lease. Whatever of it has not come back can be given out again. */
  void end(Lease lease) {
    if (lease.member.release(lease, time.nanos())) {
      lease.study.takeBack(lease);
    }
  }

  void revoke(Lease lease) {
    lease.revoked = true;
    retire(lease);
    lease.member.worker.revoke(lease.id);
  }

  /** Ages the workers' figures, and gives up on those that have fallen silent. */
  void pass(long nanos) {
    long now = time.nanos();
    for (WorkerState member : List.copyOf(members.values())) {
      member.pass(nanos, now);
      long silence = now - member.heardAt;
      if (member.presence != Presence.LOST && silence > SILENCE_NANOS) {
        LoggerFactory.getLogger(WorkerLeases.class)
            .warn("Worker {} has fallen silent; its tasks go to others", member.name);
        lose(member, true);
      } else if (silence > LOST_SHOWN_NANOS) {
        members.remove(member.name);
      }
    }
    retired.values().removeIf(lease -> now - lease.renewedAt > LOST_SHOWN_NANOS);
  }

  /** The scheduler itself was held up, so it cannot blame workers for what it did not hear. */
  void excuseSilence() {
    long now = time.nanos();
    for (WorkerState member : members.values()) {
      if (member.presence != Presence.LOST) {
        member.heardAt = now;
        member.leases.values().forEach(lease -> lease.renewedAt = now);
      }
    }
  }

  private @Nullable WorkerState current(Worker worker) {
    WorkerState member = members.get(worker.name());
    return member != null && member.worker.equals(worker) ? member : null;
  }

  private void lose(WorkerState member, boolean suspicious) {
    member.presence = Presence.LOST;
    List<Lease> held = List.copyOf(member.leases.values());
    // The worker may have moved on to a queued task before word of the last one's end got out.
    for (Lease lease : held) {
      if (suspicious) {
        lease.study.suspect(lease);
      }
      reissue(lease);
    }
  }

  private void reissue(Lease lease) {
    if (lease.isWanted()) {
      lease.member.retries++;
      totals.retries++;
    }
    retire(lease);
  }

  private void retire(Lease lease) {
    end(lease);
    lease.refund();
    retired.put(lease.id, lease);
    if (retired.size() > MOST_RETIRED) {
      retired.remove(retired.keySet().iterator().next());
    }
  }

  /** A worker that was only cut off may be well ahead of the one that took over from it. */
  private void reinstateOrRevoke(WorkerState member, long id) {
    Lease lease = retired.get(id);
    if (lease == null || lease.revoked || lease.study.isDropped() || !lease.isWanted()) {
      member.worker.revoke(id);
      return;
    }
    retired.remove(id);
    lease.member = member;
    lease.renewedAt = time.nanos();
    lease.charge();
    lease.pieces.forEach(piece -> piece.lane().lend(piece));
    member.hold(lease, time.nanos());
  }
}
