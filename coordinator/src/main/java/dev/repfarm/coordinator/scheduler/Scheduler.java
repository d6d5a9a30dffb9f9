package dev.repfarm.coordinator.scheduler;

import dev.repfarm.coordinator.backlog.Piece;
import dev.repfarm.coordinator.review.Capacity;
import dev.repfarm.coordinator.status.FarmStatus;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.status.WorkerStatus;
import dev.repfarm.coordinator.store.ClaimedStudies;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.study.procedure.Procedure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Turns the running studies into tasks, and outcomes into results. It has no thread, clock or store
 * of its own, so a test can replay any run of faults from a seed. One thread calls it: with news of
 * workers, and then {@link #step}.
 */
public final class Scheduler implements WorkerEvents {
  /** {@link #step} is due at least this often. */
  public static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private static final long REFRESH_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
  private static final long REFRESH_NANOS_A_STUDY = TimeUnit.MILLISECONDS.toNanos(1);
  private static final long ACKNOWLEDGE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long RECOVERY_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(5);

  private static final int MOST_FAULTS = 3;

  private final Parts parts;
  private final Totals totals = new Totals();
  private final WorkerLeases pool;
  private final Intake intake;
  private final Dispatcher dispatcher;
  private final Map<Long, StudyLifecycle> lifecycles = new LinkedHashMap<>();
  private final List<ActiveStudy> studies = new ArrayList<>();
  private final Map<Long, Integer> faults = new HashMap<>();
  private long steppedAt;
  private long tickedAt;
  private long refreshDueAt;
  private long retryAt;
  private long acknowledgedAt;
  private boolean refreshed;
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
      SchedulerListener observer,
      Capacity capacity) {}

  public Scheduler(Parts parts) {
    this.parts = parts;
    pool = new WorkerLeases(parts.time(), totals);
    intake = new Intake(parts.claims(), totals);
    dispatcher = new Dispatcher(pool, parts.time(), totals);
    steppedAt = parts.time().nanos();
    tickedAt = steppedAt;
    refreshDueAt = steppedAt;
    acknowledgedAt = steppedAt;
  }

  @Override
  public void joined(Worker worker, Set<Long> heldTasks) {
    pool.join(worker, heldTasks);
  }

  @Override
  public void identified(Worker worker, Task task) {
    pool.identified(worker, task);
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
    Lease lease = pool.answered(worker, outcome);
    if (lease != null) {
      take(lease, outcome);
    }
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
      if (now - refreshDueAt >= 0) {
        commit();
        refresh();
      }
      adoptStrays();
      hearWitnesses(now);
      commit();
      if (now - acknowledgedAt >= ACKNOWLEDGE_NANOS) {
        acknowledgedAt = now;
        pool.acknowledge();
      }
      for (StudyLifecycle lifecycle : List.copyOf(lifecycles.values())) {
        try {
          if (lifecycle.fits()) {
            lifecycle.advance(pool);
            save(lifecycle, false);
          } else {
            pool.disown(lifecycle.study);
            drop(lifecycle.study.id);
          }
        } catch (StoreUnavailable trouble) {
          throw trouble;
        } catch (RuntimeException | Error fault) {
          setAside(lifecycle.study.row, fault);
        }
      }
      setProblem(null);
      dispatcher.dispatch(studies);
    } catch (StoreUnavailable trouble) {
      setProblem(trouble.getMessage());
      retryAt = now + RETRY_NANOS;
    }
  }

  /**
   * Saves what it can. The studies stay running, and workers keep their tasks for the next
   * scheduler.
   */
  public void stop() {
    try {
      commit();
      List.copyOf(lifecycles.values()).forEach(lifecycle -> save(lifecycle, true));
    } catch (StoreUnavailable trouble) {
      setProblem(trouble.getMessage());
    }
  }

  /** Forgets the studies after a fault of its own, to take them up again from the store. */
  public void recover(String fault) {
    setProblem(fault);
    retryAt = parts.time().nanos() + RECOVERY_NANOS;
    studies.forEach(pool::disown);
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

  private void take(Lease lease, Outcome outcome) {
    long now = parts.time().nanos();
    ActiveStudy study = lease.study;
    lease.member.unacknowledged.add(lease.id);
    if (study.isDropped()) {
      pool.end(lease);
      return;
    }
    Piece culprit =
        outcome instanceof Outcome.Failed failed
            ? lease.pieces.stream()
                .filter(piece -> piece.holds(failed.failure()))
                .findFirst()
                .orElse(null)
            : null;
    if (outcome instanceof Outcome.Completed completed && lease.isAnsweredBy(completed)) {
      complete(lease, completed, now);
    } else if (outcome instanceof Outcome.Failed failed && culprit != null) {
      study.benching.of(lease.member).failed(true, now);
      intake.failed(lease, culprit.lane(), failed.failure(), null, now);
    } else {
      study.benching.declined(
          lease,
          outcome instanceof Outcome.Declined declined
              ? declined.reason()
              : "Worker " + lease.member.name + " returned other replications than it was given.",
          now);
    }
    lease.refund();
    pool.end(lease);
  }

  private void adoptStrays() {
    for (WorkerState member : pool.members()) {
      if (member.strays.size() > 0) {
        member.strays.settle(member.worker, (task, outcome) -> adopt(member, task, outcome));
      }
    }
  }

  /** Returns false if it is too early to tell whether the task is wanted. */
  private boolean adopt(WorkerState member, Task task, @Nullable Outcome outcome) {
    StudyLifecycle lifecycle = lifecycles.get(task.study());
    if (lifecycle != null && !lifecycle.isPlanned()) {
      return false;
    }
    List<Piece> pieces = lifecycle == null ? null : lifecycle.study.piecesOf(task);
    if (lifecycle == null
        || pieces == null
        || pieces.stream()
            .noneMatch(
                piece ->
                    piece.lacksAnyBelow(outcome == null ? piece.lane().ahead : Long.MAX_VALUE))) {
      member.worker.revoke(task.id());
      return true;
    }
    Lease lease = pool.adopt(member, lifecycle.study, task.id(), pieces);
    if (outcome != null) {
      take(lease, outcome);
    }
    return true;
  }

  private void hearWitnesses(long now) {
    for (ActiveStudy study : studies) {
      if (!study.witnesses.isIdle()) {
        study.findSound();
        study.witnesses.confirm(pool, now).forEach(verdict -> intake.confirmed(study, verdict));
      }
    }
  }

  private void complete(Lease lease, Outcome.Completed outcome, long now) {
    long replications = 0;
    for (Piece piece : lease.pieces) {
      replications += piece.size();
    }
    totals.tasks++;
    dispatcher.completed(lease);
    parts.observer().taskTook(outcome.busyNanos());
    lease.member.completed(lease, replications - outcome.skipped().size(), outcome.busyNanos());
    lease.study.completed(lease, outcome, replications, now);
    intake.accept(lease, outcome, now);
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
      studies.forEach(study -> study.benching.survey(pool.members()));
    }
  }

  private void commit() {
    if (!intake.isEmpty()) {
      long start = parts.time().nanos();
      intake.commit().forEach(this::drop);
      parts.observer().commitTook(parts.time().nanos() - start);
      intake.compareRepeats(parts.time().nanos());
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
    if (!refreshed) {
      refreshed = true;
      for (StudyRow row : claimed.values()) {
        if (!row.external()) {
          pool.expect(row.progress().workers());
          pool.expect(row.progress().notes().holders());
        }
      }
    }
    parts.capacity().keepOnly(claimed.keySet());
    claimed.values().forEach(this::takeUp);
    if (lifecycles.isEmpty()) {
      parts.observer().idle();
    }
    refreshDueAt =
        parts.time().nanos() + Math.max(REFRESH_NANOS, claimed.size() * REFRESH_NANOS_A_STUDY);
  }

  private void takeUp(StudyRow row) {
    try {
      StudyLifecycle lifecycle = lifecycles.get(row.id());
      if (lifecycle == null && !parts.capacity().admit(row.id(), row.designs())) {
        StudyLifecycle.awaitRoom(parts, row);
      } else if (lifecycle == null) {
        lifecycle = new StudyLifecycle(parts, row);
        lifecycles.put(row.id(), lifecycle);
        studies.add(lifecycle.study);
      } else if (lifecycle.study.row.revision() != row.revision()) {
        lifecycle.revise(row);
      }
    } catch (NotFound deletedMeanwhile) {
      drop(row.id());
    } catch (StoreUnavailable trouble) {
      throw trouble;
    } catch (RuntimeException | Error fault) {
      setAside(row, fault);
    }
  }

  /**
   * One study has broken the scheduler. It is taken up afresh, and fails if that keeps happening.
   */
  private void setAside(StudyRow row, Throwable fault) {
    StudyLifecycle lifecycle = lifecycles.get(row.id());
    if (lifecycle != null) {
      pool.disown(lifecycle.study);
    }
    drop(row.id());
    LoggerFactory.getLogger(Scheduler.class).error("Study {} met a fault", row.id(), fault);
    if (faults.merge(row.id(), 1, Integer::sum) >= MOST_FAULTS) {
      StudyLifecycle.abandon(parts, row, fault);
      faults.remove(row.id());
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
    parts.capacity().release(id);
    StudyLifecycle lifecycle = lifecycles.remove(id);
    if (lifecycle != null) {
      studies.remove(lifecycle.study);
      lifecycle.study.drop();
      List.copyOf(lifecycle.study.leases).forEach(pool::revoke);
      pool.members().forEach(member -> member.forget(id));
    }
  }

  private void setProblem(@Nullable String found) {
    if (!Objects.equals(found, problem)) {
      problem = found;
      parts.observer().blocked(found);
    }
  }
}
