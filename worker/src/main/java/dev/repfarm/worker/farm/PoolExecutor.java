package dev.repfarm.worker.farm;

import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.worker.running.TaskPool;
import java.util.Set;
import java.util.function.Consumer;

/** Runs a connection's tasks on threads of this JVM. */
final class PoolExecutor implements TaskExecutor {
  private final TaskPool pool;

  PoolExecutor(int threads, Blobs files, Consumer<Outcome> outcomes) {
    pool = new TaskPool(threads, files, outcomes);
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
  public Set<Long> handBack() {
    return pool.drain();
  }

  @Override
  public void close() {
    pool.close();
  }
}
