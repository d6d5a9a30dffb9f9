package dev.repfarm.worker.farm;

import dev.repfarm.worker.running.TaskPool;
import dev.repfarm.worker.task.Blobs;
import dev.repfarm.worker.task.Outcome;
import dev.repfarm.worker.task.Task;
import java.util.Set;
import java.util.function.Consumer;

/** Runs a connection's tasks on threads of this JVM. */
final class PoolWorkshop implements Workshop {
  private final TaskPool pool;

  PoolWorkshop(int threads, Blobs files, Consumer<Outcome> outcomes) {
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
