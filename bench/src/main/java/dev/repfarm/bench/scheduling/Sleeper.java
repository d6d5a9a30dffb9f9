package dev.repfarm.bench.scheduling;

import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.worker.farm.TaskExecutor;
import dev.repfarm.worker.running.TaskRunner;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * A worker's threads, which sleep through each replication and then compute its value. One timer
 * stands for them all.
 */
final class Sleeper implements TaskExecutor {
  private static final TaskRunner RUNNER = new TaskRunner(hash -> null);

  private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1);
  private final Map<Long, Task> waiting = new LinkedHashMap<>();
  private final Map<Long, Future<?>> running = new HashMap<>();
  private final Consumer<Outcome> outcomes;
  private final AtomicLong tally;
  private final int threads;
  private final long millisEach;

  /** The tally counts the replications that all sleepers have slept through, used or not. */
  Sleeper(int threads, long millisEach, AtomicLong tally, Consumer<Outcome> outcomes) {
    this.threads = threads;
    this.millisEach = millisEach;
    this.tally = tally;
    this.outcomes = outcomes;
  }

  @Override
  public synchronized void assign(Task task) {
    waiting.put(task.id(), task);
    fillThreads();
  }

  @Override
  public synchronized void revoke(long taskId) {
    waiting.remove(taskId);
    Future<?> task = running.remove(taskId);
    if (task != null) {
      task.cancel(false);
    }
    fillThreads();
  }

  @Override
  public Set<Long> handBack() {
    return Set.of();
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }

  private void fillThreads() {
    while (running.size() < threads && !waiting.isEmpty()) {
      Task task = waiting.remove(waiting.keySet().iterator().next());
      long replications =
          task.slices().stream().mapToLong(slice -> slice.to() - slice.from()).sum();
      running.put(
          task.id(),
          timer.schedule(
              () -> wake(task, replications), replications * millisEach, TimeUnit.MILLISECONDS));
    }
  }

  private void wake(Task task, long replications) {
    synchronized (this) {
      running.remove(task.id());
      fillThreads();
    }
    tally.addAndGet(replications);
    Outcome.Completed done = (Outcome.Completed) RUNNER.run(task);
    outcomes.accept(
        new Outcome.Completed(
            task.id(),
            done.slices(),
            done.skipped(),
            TimeUnit.MILLISECONDS.toNanos(replications * millisEach)));
  }
}
