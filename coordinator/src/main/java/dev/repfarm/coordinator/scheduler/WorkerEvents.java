package dev.repfarm.coordinator.scheduler;

import dev.repfarm.protocol.task.Outcome;
import java.util.Set;

/**
 * What the scheduler is told of its workers. Any thread may call, and no call waits for the store.
 */
public interface WorkerEvents {
  void joined(Worker worker);

  /**
   * A heartbeat, due every two seconds, which renews the leases of the tasks that it names. It also
   * brings back a worker that had been given up for lost.
   *
   * @param accepting false while the worker drains, or is outside its hours
   */
  void heard(Worker worker, Set<Long> heldTasks, boolean accepting);

  /** An outcome, which may be late or repeated. */
  void returned(Worker worker, Outcome outcome);

  /** The worker has gone; unless it left in good order, the tasks that it held are suspects. */
  void left(Worker worker, boolean orderly);
}
