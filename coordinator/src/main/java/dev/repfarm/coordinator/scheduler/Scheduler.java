package dev.repfarm.coordinator.scheduler;

import dev.repfarm.coordinator.backlog.Piece;
import dev.repfarm.coordinator.status.FarmStatus;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.status.WorkerStatus;
import dev.repfarm.coordinator.store.ClaimedStudies;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.study.procedure.Procedure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns the running studies into tasks, and outcomes into results. It has no thread, clock or store
 * of its own, so a test can replay any run of faults from a seed. One thread calls it: with news of
 * workers, and then {@link #step}.
 */
public final class Scheduler implements WorkerEvents {
  /** {@link #step} is due at least this often. */
  public static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private static final long REFRESH_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
  private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long RECOVERY_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final Parts parts;
  private final Totals totals = new Totals();
  private final WorkerLeases pool;
  private final Intake intake;
  private final Dispatcher dispatcher;
  private final Map<Long, StudyLifecycle> lifecycles = new LinkedHashMap<>();
  private final List<ActiveStudy> studies = new ArrayList<>();
  private long steppedAt;
  private long tickedAt;
  private long refreshDueAt;
  private long retryAt;
  private @Nullable String problem;

  /**
   * All that a scheduler is given.
   *
   * @param analysts runs procedures, away from the scheduler's thread
   * @param inbox runs something on the scheduler's thread, before its next step
   */
  public record Parts(
      ClaimedStudies claims,
      Clocks time,
      Function<Study, Procedure> procedures,
      Executor analysts,
      Executor inbox,
      SchedulerListener observer) {}

  public Scheduler(Parts parts) {
    this.parts = parts;
    pool = new WorkerLeases(parts.time(), totals);
    intake = new Intake(parts.claims(), totals);
    dispatcher = new Dispatcher(pool, parts.time(), totals);
    steppedAt = parts.time().nanos();
    tickedAt = steppedAt;
    refreshDueAt = steppedAt;
  }

  @Override
  public void joined(Worker worker) {
    pool.join(worker);
  }

  @Override
  public void heard(Worker worker, Set<Long> heldTasks, boolean accepting) {
    if (parts.time().nanos() - steppedAt > STALL_NANOS) {
      pool.excuseSilence();
    }
    pool.heard(worker, heldTasks, accepting);
  }

  @Override
  public void left(Worker worker, boolean orderly) {
    pool.left(worker, orderly);
  }

  @Override
  public void returned(Worker worker, Outcome outcome) {
    Lease lease = pool.answered(worker, outcome.taskId());
    if (lease == null) {
      return;
    }
    if (outcome instanceof Outcome.Completed completed && lease.isAnsweredBy(completed)) {
      complete(lease, completed);
    } else {
      lease.refund();
      if (outcome instanceof Outcome.Failed failed) {
        lease.study.failed(lease, failed.failure());
      } else {
        String reason =
            outcome instanceof Outcome.Declined declined
                ? declined.reason()
                : "Worker " + worker.name() + " returned other replications than it was given.";
        lease.study.declined(lease.member, reason, parts.time().nanos());
      }
    }
    pool.end(lease);
  }

  /** Has the next step look for commands, which it otherwise does a few times a second. */
  public void refreshSoon() {
    refreshDueAt = parts.time().nanos();
  }

  /** Does all that is due: commits, reviews, reports, and gives out tasks. */
  public void step() {
    long now = parts.time().nanos();
    passTime(now);
    if (problem != null && now - retryAt < 0) {
      return;
    }
    try {
      commit();
      if (now - refreshDueAt >= 0) {
        refresh();
      }
      for (StudyLifecycle lifecycle : List.copyOf(lifecycles.values())) {
        lifecycle.advance(pool);
        save(lifecycle, false);
      }
      setProblem(null);
      dispatcher.dispatch(studies);
    } catch (StoreUnavailable trouble) {
      setProblem(trouble.getMessage());
      retryAt = now + RETRY_NANOS;
    }
  }

  /** Saves what it can and takes back every task. The studies stay running in the store. */
  public void stop() {
    try {
      commit();
      List.copyOf(lifecycles.values()).forEach(lifecycle -> save(lifecycle, true));
    } catch (StoreUnavailable trouble) {
      setProblem(trouble.getMessage());
    }
    pool.leases().forEach(pool::revoke);
  }

  /** Forgets the studies after a fault of its own, to take them up again from the store. */
  public void recover(String fault) {
    setProblem(fault);
    retryAt = parts.time().nanos() + RECOVERY_NANOS;
    List.copyOf(lifecycles.keySet()).forEach(this::drop);
    refreshSoon();
  }

  public FarmStatus status() {
    long now = parts.time().nanos();
    List<WorkerStatus> workers = new ArrayList<>();
    double busyThreads = 0;
    double perSecond = 0;
    for (WorkerState member : pool.members()) {
      WorkerStatus worker = member.status(now);
      workers.add(worker);
      busyThreads += member.isActive() ? worker.busyShare() * worker.threads() : 0;
      perSecond += worker.replicationsPerSecond();
    }
    int threads = pool.activeThreads();
    return new FarmStatus(
        workers,
        threads,
        threads == 0 ? 0 : busyThreads / threads,
        perSecond,
        lifecycles.size(),
        lifecycles.values().stream().mapToLong(StudyLifecycle::backlog).sum(),
        totals.replications,
        totals.tasks,
        totals.retries,
        totals.duplicates,
        totals.mismatches,
        totals.discarded,
        problem);
  }

  private void complete(Lease lease, Outcome.Completed outcome) {
    long replications = 0;
    for (Piece piece : lease.pieces) {
      replications += piece.size();
    }
    totals.tasks++;
    parts.observer().taskTook(outcome.busyNanos());
    lease.member.completed(lease, replications, outcome.busyNanos());
    lease.study.completed(lease, outcome, replications);
    intake.accept(lease, outcome);
  }

  private void passTime(long now) {
    long passed = now - steppedAt;
    steppedAt = now;
    if (passed > STALL_NANOS) {
      pool.excuseSilence();
    }
    if (problem == null) {
      studies.forEach(study -> study.pass(passed));
    }
    if (now - tickedAt >= TICK_NANOS) {
      pool.pass(now - tickedAt);
      tickedAt = now;
      dispatcher.inspect(studies);
    }
  }

  private void commit() {
    if (!intake.isEmpty()) {
      long start = parts.time().nanos();
      intake.commit().forEach(this::drop);
      parts.observer().commitTook(parts.time().nanos() - start);
      intake.compareRepeats();
    }
  }

  /** Follows the commands that have been given, by this process or any other. */
  private void refresh() {
    Map<Long, StudyRow> claimed = new LinkedHashMap<>();
    parts.claims().claimed().forEach(row -> claimed.put(row.id(), row));
    List.copyOf(lifecycles.keySet()).stream()
        .filter(id -> !claimed.containsKey(id))
        .forEach(this::drop);
    for (StudyRow row : parts.claims().claimMore(parts.time().epochMillis())) {
      // If we had it, it was paused and resumed a moment ago, and others may have added to it.
      drop(row.id());
      claimed.put(row.id(), row);
    }
    claimed.values().forEach(this::takeUp);
    if (lifecycles.isEmpty()) {
      parts.observer().idle();
    }
    refreshDueAt = parts.time().nanos() + REFRESH_NANOS;
  }

  private void takeUp(StudyRow row) {
    try {
      StudyLifecycle lifecycle = lifecycles.get(row.id());
      if (lifecycle == null) {
        lifecycle = new StudyLifecycle(parts, row);
        lifecycles.put(row.id(), lifecycle);
        studies.add(lifecycle.study);
      } else if (lifecycle.study.row.revision() != row.revision()) {
        lifecycle.revise(row);
      }
    } catch (NotFound deletedMeanwhile) {
      drop(row.id());
    }
  }

  private void save(StudyLifecycle lifecycle, boolean now) {
    if (!lifecycle.save(pool, now)) {
      refreshSoon();
    } else if (lifecycle.study.row.state().ended()) {
      totals.discarded += lifecycle.study.row.discarded();
      drop(lifecycle.study.id);
    }
  }

  private void drop(long id) {
    StudyLifecycle lifecycle = lifecycles.remove(id);
    if (lifecycle != null) {
      studies.remove(lifecycle.study);
      lifecycle.study.drop();
      for (Lease lease : pool.leases()) {
        if (lease.study.equals(lifecycle.study)) {
          pool.revoke(lease);
        }
      }
    }
  }

  private void setProblem(@Nullable String found) {
    if (!Objects.equals(found, problem)) {
      problem = found;
      parts.observer().blocked(found);
    }
  }
}
