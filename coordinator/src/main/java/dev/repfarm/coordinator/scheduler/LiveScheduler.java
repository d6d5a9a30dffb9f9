package dev.repfarm.coordinator.scheduler;

import dev.repfarm.coordinator.review.Capacity;
import dev.repfarm.coordinator.status.FarmStatus;
import dev.repfarm.coordinator.status.Pulse;
import dev.repfarm.coordinator.store.ClaimedStudies;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Procedure;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A scheduler on a thread of its own, in real time, with this JVM's threads as one worker. */
public final class LiveScheduler implements WorkerEvents, AutoCloseable {
  private static final long HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final int MOST_REVIEWS = 16;
  private static final long CLOSE_PATIENCE_MILLIS = 15_000;

  /** Bounded in effect: each worker has a few tasks, and a heartbeat every two seconds. */
  private final BlockingQueue<Runnable> inbox = new LinkedBlockingQueue<>();

  private final ThreadPoolExecutor analysts;
  private final Scheduler scheduler;

  private final @Nullable LocalWorker local;
  private final Thread thread = daemon(this::run, "scheduler");
  private final Pulse pulse = new Pulse(System::nanoTime);
  private long statusDueAt = System.nanoTime();
  private long heartbeatDueAt = statusDueAt;
  private volatile FarmStatus status;
  private volatile boolean closed;

  private LiveScheduler(
      ClaimedStudies claims,
      Function<Study, Procedure> procedures,
      int threads,
      Blobs blobs,
      SchedulerListener observer) {

    // A study has one review at a time, and a long one must not hold up another study's.
    analysts =
        new ThreadPoolExecutor(
            MOST_REVIEWS,
            MOST_REVIEWS,
            1,
            TimeUnit.MINUTES,
            new LinkedBlockingQueue<>(),
            work -> daemon(work, "analysis"));
    analysts.allowCoreThreadTimeOut(true);
    scheduler =
        new Scheduler(
            new Scheduler.Parts(
                claims,
                Clocks.SYSTEM,
                procedures,
                analysts,
                inbox::add,
                observer,
                Capacity.ofThisHeap()));
    local = threads == 0 ? null : new LocalWorker(threads, blobs, this);
    if (local != null) {
      scheduler.joined(local, Set.of());
    }
    status = scheduler.status();
  }

  public static LiveScheduler start(
      ClaimedStudies claims,
      Function<Study, Procedure> procedures,
      int threads,
      Blobs blobs,
      SchedulerListener observer) {
    LiveScheduler live = new LiveScheduler(claims, procedures, threads, blobs, observer);
    live.thread.start();
    return live;
  }

  /** As it stood within the last tenth of a second. */
  public FarmStatus status() {
    return status;
  }

  /** Whether its thread has died or hung. */
  public boolean hasStopped() {
    return !closed && (!thread.isAlive() || pulse.hasStopped());
  }

  /** A command has just been stored. */
  public void refreshSoon() {
    post(scheduler::refreshSoon);
  }

  @Override
  public void joined(Worker worker, Set<Long> heldTasks) {
    post(() -> scheduler.joined(worker, heldTasks));
  }

  @Override
  public void identified(Worker worker, Task task) {
    post(() -> scheduler.identified(worker, task));
  }

  @Override
  public void heard(Worker worker, Set<Long> heldTasks, boolean accepting) {
    post(() -> scheduler.heard(worker, heldTasks, accepting));
  }

  @Override
  public void returned(Worker worker, Outcome outcome) {
    post(() -> scheduler.returned(worker, outcome));
  }

  @Override
  public void left(Worker worker, boolean orderly) {
    post(() -> scheduler.left(worker, orderly));
  }

  /** Commits what has come back, and stops the local threads and their models' processes. */
  @Override
  public void close() {
    closed = true;
    inbox.add(() -> {});
    try {
      thread.join(CLOSE_PATIENCE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    analysts.shutdown();
    if (local != null) {
      local.close();
    }
  }

  private void post(Runnable news) {
    if (!closed) {
      inbox.add(news);
    }
  }

  private void run() {
    List<Runnable> batch = new ArrayList<>();
    while (!closed) {
      try {
        comeRound(batch);
        pulse.beat();
      } catch (RuntimeException | Error whileRecovering) {
        // With the heap full, even the log may fail. Lost news is made good by heartbeats.
        LockSupport.parkNanos(Scheduler.TICK_NANOS);
      } finally {
        batch.clear();
      }
    }
    guarded(scheduler::stop);
    status = scheduler.status();
  }

  private void comeRound(List<Runnable> batch) {
    long now = System.nanoTime();
    if (local != null && now - heartbeatDueAt >= 0) {
      heartbeatDueAt = now + HEARTBEAT_NANOS;
      guarded(() -> scheduler.heard(local, local.held(), true));
    }
    guarded(scheduler::step);
    if (now - statusDueAt >= 0) {
      statusDueAt = now + Scheduler.TICK_NANOS / 2;
      guarded(() -> status = scheduler.status());
    }
    awaitNews(batch);
    batch.forEach(this::guarded);
  }

  private void awaitNews(List<Runnable> batch) {
    try {
      Runnable first = inbox.poll(Scheduler.TICK_NANOS, TimeUnit.NANOSECONDS);
      if (first != null) {
        batch.add(first);
        inbox.drainTo(batch);
      }
    } catch (InterruptedException e) {
      closed = true;
    }
  }

  /** The store is the truth, so after a fault the scheduler can start again from it. */
  private void guarded(Runnable action) {
    try {
      action.run();
    } catch (RuntimeException | Error fault) {
      LoggerFactory.getLogger(LiveScheduler.class).error("The scheduler met a fault", fault);
      scheduler.recover("The scheduler met a fault of its own, and will try again: " + fault);
    }
  }

  private static Thread daemon(Runnable work, String name) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }
}
