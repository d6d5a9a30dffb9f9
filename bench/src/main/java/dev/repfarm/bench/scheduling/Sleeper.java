package dev.repfarm.bench.scheduling;

import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.worker.farm.TaskExecutor;
import dev.repfarm.worker.running.TaskRunner;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** A worker's one thread, which sleeps through each replication and then computes its value. */
final class Sleeper implements TaskExecutor {
  private static final TaskRunner RUNNER = new TaskRunner(hash -> null);

  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final Map<Long, Future<?>> tasks = new ConcurrentHashMap<>();
  private final Consumer<Outcome> outcomes;
  private final AtomicLong tally;
  private final long millisEach;

  /** The tally counts the replications that all sleepers have slept through, used or not. */
  Sleeper(long millisEach, AtomicLong tally, Consumer<Outcome> outcomes) {
    this.millisEach = millisEach;
    this.tally = tally;
    this.outcomes = outcomes;
  }

  @Override
  public void assign(Task task) {
    tasks.values().removeIf(Future::isDone);
    tasks.put(task.id(), thread.submit(() -> run(task)));
  }

  @Override
  public void revoke(long taskId) {
    Future<?> task = tasks.remove(taskId);
    if (task != null) {
      task.cancel(true);
    }
  }

  @Override
  public Set<Long> handBack() {
    return Set.of();
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private void run(Task task) {
    long start = System.nanoTime();
    try {
      for (Slice slice : task.slices()) {
        for (long replication = slice.from(); replication < slice.to(); replication++) {
          Thread.sleep(millisEach);
          tally.incrementAndGet();
        }
      }
    } catch (InterruptedException revoked) {
      return;
    }
    Outcome.Completed done = (Outcome.Completed) RUNNER.run(task);
    outcomes.accept(
        new Outcome.Completed(task.id(), done.slices(), done.skipped(), System.nanoTime() - start));
  }
}
