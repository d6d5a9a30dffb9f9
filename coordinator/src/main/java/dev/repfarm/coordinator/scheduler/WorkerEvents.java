package dev.repfarm.coordinator.scheduler;

import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import java.util.Set;

/**
 * What the scheduler is told of its workers. Any thread may call, and no call waits for the store.
 */
public interface WorkerEvents {
  /** A new connection, whose worker may hold tasks from an earlier one. */
  void joined(Worker worker, Set<Long> heldTasks);

  /**
   * A heartbeat, due every two seconds, which renews the leases of the tasks that it names. It also
   * brings back a worker that had been given up for lost.
   *
   * @param accepting false while the worker drains, or is outside its hours
   */
  void heard(Worker worker, Set<Long> heldTasks, boolean accepting);

  /** An outcome, which may be late or repeated. */
  void returned(Worker worker, Outcome outcome);

  /** The answer to {@link Worker#identify}, for one task. */
  void identified(Worker worker, Task task);

  /**
   * The connection has ended. Unless the worker left in good order, it may be back with its tasks.
   */
  void left(Worker worker, boolean orderly);
}
