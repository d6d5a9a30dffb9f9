package dev.repfarm.worker.farm;

import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import java.util.Set;
import java.util.function.Consumer;

/** What runs a worker's tasks. No method but {@link #close} blocks. */
public interface TaskExecutor extends AutoCloseable {
  void assign(Task task);

  /** Drops a task, stopping it if it has begun. It need not be answered. */
  void revoke(long taskId);

  /** Drops the tasks that have not begun, and names them. */
  Set<Long> handBack();

  /** Stops every task. */
  @Override
  void close();

  /** Makes the executor, once for the life of a worker. */
  @FunctionalInterface
  interface Factory {
    /**
     * Opens an executor.
     *
     * @param files fetches model files from the coordinator, and blocks meanwhile
     * @param outcomes takes each outcome, on any thread, without blocking
     */
    TaskExecutor open(Blobs files, Consumer<Outcome> outcomes);
  }
}
