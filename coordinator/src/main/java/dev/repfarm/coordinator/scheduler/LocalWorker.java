package dev.repfarm.coordinator.scheduler;

import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.worker.running.TaskPool;
import java.util.Set;

/** The threads of this JVM, as a worker. */
final class LocalWorker implements Worker, AutoCloseable {
  static final String NAME = "local";

  private final int threads;
  private final TaskPool pool;

  LocalWorker(int threads, Blobs blobs, WorkerEvents workforce) {
    this.threads = threads;
    pool = new TaskPool(threads, blobs, outcome -> workforce.returned(this, outcome));
  }

  @Override
  public String name() {
    return NAME;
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

  @Override
  public boolean isRemote() {
    return false;
  }

  Set<Long> held() {
    return pool.held();
  }

  @Override
  public void close() {
    pool.close();
  }
}
