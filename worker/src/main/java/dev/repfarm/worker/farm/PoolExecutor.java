package dev.repfarm.worker.farm;

import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.worker.running.TaskPool;
import java.util.Set;
import java.util.function.Consumer;

/** Runs a worker's tasks on threads of this JVM. */
final class PoolExecutor implements TaskExecutor {
  private final TaskPool pool;

  /** A thread apart, since the others may be busy for hours. */
  private final TaskPool urgent;

  PoolExecutor(int threads, Blobs files, Consumer<Outcome> outcomes) {
    pool = new TaskPool(threads, files, outcomes);
    urgent = new TaskPool(1, files, outcomes);
  }

  @Override
  public void assign(Task task) {
    (Task.isUrgent(task.id()) ? urgent : pool).submit(task);
  }

  @Override
  public void revoke(long taskId) {
    (Task.isUrgent(taskId) ? urgent : pool).revoke(taskId);
  }

  @Override
  public Set<Long> handBack() {
    return pool.drain();
  }

  @Override
  public void close() {
    urgent.close();
    pool.close();
  }
}
