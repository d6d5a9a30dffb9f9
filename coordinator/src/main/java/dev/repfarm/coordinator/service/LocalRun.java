package dev.repfarm.coordinator.service;

import dev.repfarm.coordinator.scheduler.LiveScheduler;
import dev.repfarm.coordinator.scheduler.SchedulerListener;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.coordinator.store.Store;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.coordinator.store.StudyTransitions;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One study, run on this machine's threads by the process that owns it. It opens no port. */
public final class LocalRun implements AutoCloseable {

  private static final long CANCEL_PATIENCE_MILLIS = 60_000;

  private final Store store;
  private final StudyService service;
  private final long claim;
  private final long id;
  private final CountDownLatch over = new CountDownLatch(1);
  private final LiveScheduler scheduler;
  private volatile StudySummary progress;
  private volatile @Nullable Result ended;
  private volatile @Nullable String problem;
  private @Nullable Result result;
  private @Nullable StoreUnavailable storeLost;

  private LocalRun(Store store, long claim, StudyRow row, @Nullable Study submitted, int threads) {
    this.store = store;
    this.claim = claim;
    service = new StudyService(store, StudyService.Host.NONE);
    id = row.id();
    progress = row.summary();
    scheduler =
        LiveScheduler.start(
            store.claimedBy(claim, submitted),
            Procedures::of,
            threads,
            service.blobs(),
            new Watcher());
  }

  /** Starts loading what a run needs on another thread, and returns at once. */
  public static void warmUp() {
    Thread thread = new Thread(LocalRun::load, "warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  public static LocalRun start(Path data, Submission submission, int threads) {
    return open(
        data,
        threads,
        submission.study(),
        (store, claim) ->
            store.transitions().submitClaimed(submission, claim, System.currentTimeMillis()));
  }

  /** Takes over a study that has not ended, and that no other process is running. */
  public static LocalRun resume(Path data, String id, int threads) {
    long number = StudyService.number(id);
    return open(
        data,
        threads,
        null,
        (store, claim) -> store.transitions().claim(number, claim, System.currentTimeMillis()));
  }

  public String id() {
    return Long.toString(id);
  }

  public StudySummary progress() {
    return progress;
  }

  /** Whether, within this time, the study has ended or been paused. */
  public boolean await(long millis) {
    try {
      if (!over.await(millis, TimeUnit.MILLISECONDS)) {
        return false;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    close();
    return true;
  }

  /** The result once the run is over, which is provisional if it was paused. */
  public synchronized Result result() {
    if (storeLost != null) {
      throw storeLost;
    }
    return result != null ? result : service.result(id());
  }

  /** Pauses the study if it still runs. It may be called again, and from a shutdown hook. */
  @Override
  public synchronized void close() {
    if (result != null || storeLost != null) {
      return;
    }
    over.countDown();
    scheduler.close();
    try {
      result = ended != null ? ended : settle();
    } catch (StoreUnavailable cannotRead) {
      storeLost = cannotRead;
    } finally {
      store.close();
    }
  }

  /** Making a writer has Jackson inspect every class that it will meet. */
  private static void load() {
    Stores.warmUp();
    Json.mapper().writerFor(Study.class);
    Json.mapper().writerFor(Result.class);
  }

  private static LocalRun open(
      Path data, int threads, @Nullable Study submitted, BiFunction<Store, Long, StudyRow> take) {
    if (threads < 1) {
      throw new BadInput("threads: a run needs at least 1, not " + threads + ".");
    }
    Store store = Stores.open(data);
    try {
      long claim = store.newClaim();
      return new LocalRun(store, claim, take.apply(store, claim), submitted, threads);
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  /** Pauses the study, unless a command has already taken it, and reads what it came to. */
  private Result settle() {
    String note = Objects.requireNonNullElse(problem, StudyTransitions.ABANDONED);
    try {
      store.transitions().release(id, claim, note);
    } catch (StoreUnavailable cannotWrite) {
      // Once this process lets go of its claim, the study reads as paused all the same.
      store.giveUp(claim);
    }
    StudyRow row = store.catalogue().row(id);
    long giveUpAt = System.currentTimeMillis() + CANCEL_PATIENCE_MILLIS;
    while (StudyTransitions.CANCELLING.equals(row.progress().note())
        && System.currentTimeMillis() < giveUpAt) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
      row = store.catalogue().row(id);
    }
    progress = problem == null ? service.show(row) : row.summary(State.PAUSED, problem);
    return service.result(id());
  }

  private final class Watcher implements SchedulerListener {
    @Override
    public void reported(StudyRow row, @Nullable Result latest) {
      progress = row.summary();
      if (latest != null && latest.state().ended()) {
        ended = latest.withRun(row.runReport());
        over.countDown();
      }
    }

    @Override
    public void idle() {
      over.countDown();
    }

    @Override
    public void blocked(@Nullable String reason) {
      problem = reason;
      over.countDown();
    }
  }
}
