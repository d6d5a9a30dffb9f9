package dev.repfarm.coordinator.scheduling;

import dev.repfarm.worker.running.TaskPool;
import dev.repfarm.worker.task.Blobs;
import dev.repfarm.worker.task.Outcome;
import dev.repfarm.worker.task.Task;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The threads of this JVM, as a worker. */
final class LocalWorker implements Worker, AutoCloseable {
  private static final long FAILURE_DELAY_MILLIS = 200;

  private final int threads;
  private final TaskPool pool;

  LocalWorker(int threads, Blobs blobs, Workforce workforce) {
    this.threads = threads;
    pool = new TaskPool(threads, blobs, outcome -> pass(outcome, workforce));
  }

  @Override
  public String name() {
    return "local";
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public void assign(Task task) {
    pool.submit(task);
  }

  @Override
  public void revoke(long taskId) {
    pool.revoke(taskId);
  }

  Set<Long> held() {
    return pool.held();
  }

  @Override
  public void close() {
    pool.close();
  }

  /**
   * The signal that stops this process may kill a model's first, and that is no failure of the
   * model's. So word of a failure waits a moment, and is dropped if the JVM is by then shutting
   * down.
   */
  private void pass(Outcome outcome, Workforce workforce) {
    if (outcome instanceof Outcome.Completed completed && completed.skipped().isEmpty()) {
      workforce.returned(this, outcome);
      return;
    }
    CompletableFuture.delayedExecutor(FAILURE_DELAY_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
        .execute(
            () -> {
              if (!isShuttingDown()) {
                workforce.returned(this, outcome);
              }
            });
  }

  private static boolean isShuttingDown() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread("never-registered"));
      return false;
    } catch (IllegalStateException shuttingDown) {
      return true;
    }
  }
}
