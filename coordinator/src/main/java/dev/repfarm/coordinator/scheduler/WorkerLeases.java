package dev.repfarm.coordinator.scheduler;

import dev.repfarm.coordinator.backlog.Piece;
import dev.repfarm.coordinator.status.WorkerStatus.Presence;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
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

  /**
   * A lost worker keeps its tasks this long after its connection closed, or after it last spoke.
   */
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(15);

  private static final long SILENT_GRACE_NANOS = TimeUnit.SECONDS.toNanos(27);

  /** For this long, a worker that is missing may yet be back to witness a failure. */
  private static final long EXPECTED_NANOS = TimeUnit.MINUTES.toNanos(1);

  private static final long LOST_SHOWN_NANOS = TimeUnit.MINUTES.toNanos(10);
  private static final int MOST_RETIRED = 2000;
  private static final int TASK_BITS_PER_MILLISECOND = 20;

  private final Clocks time;
  private final Totals totals;
  private final Map<String, WorkerState> members = new LinkedHashMap<>();

  /** Leases that were taken back, whose outcomes may yet arrive and be used or compared. */
  private final Map<Long, Lease> retired = new LinkedHashMap<>();

  /** Those that worked for the last scheduler, and have not joined this one. */
  private final Set<String> expected = new HashSet<>();

  private final long startedAt;
  private boolean inherited;
  private long nextTaskId;

  WorkerLeases(Clocks time, Totals totals) {
    this.time = time;
    this.totals = totals;
    startedAt = time.nanos();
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

  /**
   * A study was running before this scheduler began, and these workers are known to have had it.
   */
  void expect(Collection<String> names) {
    inherited = true;
    names.stream()
        .filter(name -> !members.containsKey(name) && !name.equals(LocalWorker.NAME))
        .forEach(expected::add);
  }

  /** Whether a worker that has lately gone missing is still worth waiting for, since that time. */
  boolean expectsOthers(long since) {
    long now = time.nanos();
    return now - since < EXPECTED_NANOS
        && ((inherited && now - startedAt < (expected.isEmpty() ? GRACE_NANOS : EXPECTED_NANOS))
            || members.values().stream()
                .anyMatch(member -> !member.isActive() && now - member.activeAt < EXPECTED_NANOS));
  }

  /** Whether this worker has joined, and every task that it brought has been adopted or dropped. */
  boolean hasSettled(String name) {
    WorkerState member = members.get(name);
    return member != null && member.presence != Presence.LOST && member.strays.size() == 0;
  }

  void join(Worker worker, Set<Long> held) {
    WorkerState known = members.get(worker.name());
    if (known != null && known.worker.equals(worker)) {
      return;
    }
    if (known != null && known.worker.process().equals(worker.process())) {
      known.worker = worker;
      // What it does not name never reached it.
      List.copyOf(known.leases.values()).stream()
          .filter(lease -> !held.contains(lease.id))
          .forEach(this::reissue);
    } else {
      WorkerState member = new WorkerState(worker, time.nanos(), time.epochMillis());
      if (known != null) {
        lose(known);
        giveUpOn(known);
        member.retries = known.retries;
        member.mismatches = known.mismatches;
      }
      members.put(member.name, member);
      expected.remove(member.name);
    }
    heard(worker, held, true);
  }

  void heard(Worker worker, Set<Long> held, boolean accepting) {
    WorkerState member = members.get(worker.name());
    if (member == null || (member.presence == Presence.LOST && !member.worker.equals(worker))) {
      join(worker, held);
    }
    member = current(worker);
    if (member == null) {
      return;
    }
    long now = time.nanos();
    member.heardAt = now;
    member.activeAt = accepting ? now : member.activeAt;
    member.presence = accepting ? Presence.ACTIVE : Presence.RESTING;
    for (Lease lease : List.copyOf(member.leases.values())) {
      if (held.contains(lease.id)) {
        lease.renewedAt = now;
      } else if (!accepting || now - lease.renewedAt > LEASE_NANOS) {
        // A worker that has stopped accepting hands back what it has not begun.
        reissue(lease);
      }
    }
    member.strays.keep(held, now);
    for (long id : held) {
      if (!member.leases.containsKey(id)) {
        reinstateOrRevoke(member, id);
      }
    }
  }

  void left(Worker worker, boolean orderly) {
    WorkerState member = current(worker);
    if (member != null) {
      lose(member);
      if (orderly) {
        member.lostWithoutNotice = false;
        giveUpOn(member);
        members.remove(member.name);
      }
    }
  }

  void identified(Worker worker, Task task) {
    WorkerState member = current(worker);
    if (member != null) {
      member.strays.identified(task);
    }
  }

  /** Takes over a task that another scheduler gave the worker. */
  Lease adopt(WorkerState member, ActiveStudy study, long taskId, List<Piece> pieces) {
    Lease lease = new Lease(taskId, study, pieces, member, time.nanos());
    lease.notBefore = startedAt - 1;
    takeOn(lease);
    study.lanes.reopen();
    return lease;
  }

  /** Tells the workers which outcomes they may forget. All that has come back is committed. */
  void acknowledge() {
    for (WorkerState member : members.values()) {
      if (!member.unacknowledged.isEmpty()) {
        member.worker.acknowledge(new LinkedHashSet<>(member.unacknowledged));
        member.unacknowledged.clear();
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

  /** The lease that an outcome answers, live or retired; null if it must be adopted first. */
  @Nullable Lease answered(Worker worker, Outcome outcome) {
    WorkerState member = members.get(worker.name());
    Lease live = member == null ? null : member.leases.get(outcome.taskId());
    Lease lease = live != null ? live : retired.remove(outcome.taskId());
    if (lease != null) {
      acquit(lease);
    } else if (member != null) {
      member.strays.returned(outcome, time.nanos());
    }
    return lease;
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

  /** Lets go of a study's tasks without stopping them, so that they can be adopted again. */
  void disown(ActiveStudy study) {
    List.copyOf(study.leases)
        .forEach(
            lease -> {
              if (lease.member.worker.isRemote()) {
                end(lease);
              }
            });
    retired.values().removeIf(lease -> lease.study.equals(study));
  }

  /** Ages the workers' figures, and gives up on those that have fallen silent. */
  void pass(long nanos) {
    long now = time.nanos();
    for (WorkerState member : List.copyOf(members.values())) {
      member.pass(nanos, now);
      long silence = now - member.heardAt;
      if (member.presence != Presence.LOST && silence > SILENCE_NANOS) {
        LoggerFactory.getLogger(WorkerLeases.class)
            .warn("Worker {} has fallen silent", member.name);
        lose(member);
      } else if (silence > LOST_SHOWN_NANOS) {
        members.remove(member.name);
      }
      if (member.presence == Presence.LOST && now - member.graceEndsAt >= 0) {
        giveUpOn(member);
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
      } else {
        member.graceEndsAt = now + GRACE_NANOS;
      }
    }
  }

  private @Nullable WorkerState current(Worker worker) {
    WorkerState member = members.get(worker.name());
    return member != null && member.worker.equals(worker) ? member : null;
  }

  private void lose(WorkerState member) {
    if (member.presence != Presence.LOST) {
      // A machine that gave notice, as when it is taken away, was not killed by its tasks.
      member.lostWithoutNotice = member.isActive();
      member.presence = Presence.LOST;
      long now = time.nanos();
      member.graceEndsAt = now + Math.min(GRACE_NANOS, member.heardAt + SILENT_GRACE_NANOS - now);
      member.strays.clear();
    }
  }

  private void giveUpOn(WorkerState member) {
    boolean isolated = member.suspects() == 1;
    // The worker may have moved on to a queued task before word of the last one's end got out.
    for (Lease lease : List.copyOf(member.leases.values())) {
      if (member.lostWithoutNotice) {
        lease.struck = true;
        lease.study.suspect(lease, isolated && lease.suspect);
      }
      reissue(lease);
    }
  }

  private static void acquit(Lease lease) {
    if (lease.struck) {
      lease.struck = false;
      lease.pieces.forEach(piece -> piece.lane().acquit(piece));
    }
  }

  private void takeOn(Lease lease) {
    lease.renewedAt = time.nanos();
    lease.charge();
    lease.pieces.forEach(piece -> piece.lane().lend(piece));
    lease.member.hold(lease, time.nanos());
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
    if (lease == null) {
      member.strays.held(id, time.nanos());
      return;
    }
    acquit(lease);
    if (lease.revoked || lease.study.isDropped() || !lease.isWanted()) {
      member.worker.revoke(id);
      return;
    }
    retired.remove(id);
    lease.member = member;
    takeOn(lease);
  }
}
