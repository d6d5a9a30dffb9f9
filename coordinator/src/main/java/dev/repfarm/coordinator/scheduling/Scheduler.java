package dev.repfarm.coordinator.scheduling;

import dev.repfarm.coordinator.procedure.Procedure;
import dev.repfarm.coordinator.status.FarmStatus;
import dev.repfarm.coordinator.status.NotFound;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.status.WorkerStatus;
import dev.repfarm.coordinator.store.Ledger;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.worker.task.Outcome;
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
public final class Scheduler implements Workforce {
  /** {@link #step} is due at least this often. */
  public static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private static final long REFRESH_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
  private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long RECOVERY_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final Parts parts;
  private final Totals totals = new Totals();
  private final Roster roster;
  private final Intake intake;
  private final Dispatcher dispatcher;
  private final Map<Long, Steward> stewards = new LinkedHashMap<>();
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
      Ledger ledger,
      Timekeeper time,
      Function<Study, Procedure> procedures,
      Executor analysts,
      Executor inbox,
      Observer observer) {}

  public Scheduler(Parts parts) {
    this.parts = parts;
    roster = new Roster(parts.time(), totals);
    intake = new Intake(parts.ledger(), totals);
    dispatcher = new Dispatcher(roster, parts.time(), totals);
    steppedAt = parts.time().nanos();
    tickedAt = steppedAt;
    refreshDueAt = steppedAt;
  }

  @Override
  public void joined(Worker worker) {
    roster.join(worker);
  }

  @Override
  public void heard(Worker worker, Set<Long> heldTasks, boolean accepting) {
    if (parts.time().nanos() - steppedAt > STALL_NANOS) {
      roster.excuseSilence();
    }
    roster.heard(worker, heldTasks, accepting);
  }

  @Override
  public void left(Worker worker, boolean orderly) {
    roster.left(worker, orderly);
  }

  @Override
  public void returned(Worker worker, Outcome outcome) {
    Lease lease = roster.answered(worker, outcome.taskId());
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
    roster.end(lease);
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
      for (Steward steward : List.copyOf(stewards.values())) {
        steward.advance(roster);
        save(steward, false);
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
      List.copyOf(stewards.values()).forEach(steward -> save(steward, true));
    } catch (StoreUnavailable trouble) {
      setProblem(trouble.getMessage());
    }
    roster.leases().forEach(roster::revoke);
  }

  /** Forgets the studies after a fault of its own, to take them up again from the store. */
  public void recover(String fault) {
    setProblem(fault);
    retryAt = parts.time().nanos() + RECOVERY_NANOS;
    List.copyOf(stewards.keySet()).forEach(this::drop);
    refreshSoon();
  }

  public FarmStatus status() {
    long now = parts.time().nanos();
    List<WorkerStatus> workers = new ArrayList<>();
    double busyThreads = 0;
    double perSecond = 0;
    for (Member member : roster.members()) {
      WorkerStatus worker = member.status(now);
      workers.add(worker);
      busyThreads += member.isActive() ? worker.busyShare() * worker.threads() : 0;
      perSecond += worker.replicationsPerSecond();
    }
    int threads = roster.activeThreads();
    return new FarmStatus(
        workers,
        threads,
        threads == 0 ? 0 : busyThreads / threads,
        perSecond,
        stewards.size(),
        stewards.values().stream().mapToLong(Steward::backlog).sum(),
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
      roster.excuseSilence();
    }
    if (problem == null) {
      studies.forEach(study -> study.pass(passed));
    }
    if (now - tickedAt >= TICK_NANOS) {
      roster.pass(now - tickedAt);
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
    parts.ledger().claimed().forEach(row -> claimed.put(row.id(), row));
    List.copyOf(stewards.keySet()).stream()
        .filter(id -> !claimed.containsKey(id))
        .forEach(this::drop);
    for (StudyRow row : parts.ledger().claimMore(parts.time().epochMillis())) {
      // If we had it, it was paused and resumed a moment ago, and others may have added to it.
      drop(row.id());
      claimed.put(row.id(), row);
    }
    claimed.values().forEach(this::takeUp);
    if (stewards.isEmpty()) {
      parts.observer().idle();
    }
    refreshDueAt = parts.time().nanos() + REFRESH_NANOS;
  }

  private void takeUp(StudyRow row) {
    try {
      Steward steward = stewards.get(row.id());
      if (steward == null) {
        steward = new Steward(parts, row);
        stewards.put(row.id(), steward);
        studies.add(steward.study);
      } else if (steward.study.row.revision() != row.revision()) {
        steward.revise(row);
      }
    } catch (NotFound deletedMeanwhile) {
      drop(row.id());
    }
  }

  private void save(Steward steward, boolean now) {
    if (!steward.save(roster, now)) {
      refreshSoon();
    } else if (steward.study.row.state().ended()) {
      totals.discarded += steward.study.row.discarded();
      drop(steward.study.id);
    }
  }

  private void drop(long id) {
    Steward steward = stewards.remove(id);
    if (steward != null) {
      studies.remove(steward.study);
      steward.study.drop();
      for (Lease lease : roster.leases()) {
        if (lease.study.equals(steward.study)) {
          roster.revoke(lease);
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
