package dev.repfarm.coordinator.scheduler;

import dev.repfarm.protocol.task.Task;
import java.util.Set;

/**
 * Threads that run tasks, in this JVM or elsewhere. No method blocks, and any message may be lost.
 */
public interface Worker {
  /** Unique among the workers present, and fit to show to people. */
  String name();

  /** The same on every connection that one worker process makes, and on no other. */
  default String process() {
    return name();
  }

  int threads();

  /** Queues a task. The scheduler keeps a few more assigned than there are threads. */
  void assign(Task task);

  /** Drops a task that is no longer wanted, stopping it if it has begun. */
  void revoke(long taskId);

  /** The outcomes of these tasks are in the store, so the worker need keep them no longer. */
  default void acknowledge(Set<Long> taskIds) {}

  /** Asks what these tasks are, which another scheduler gave it. */
  default void identify(Set<Long> taskIds) {}

  /** Whether its tasks can outlive the scheduler. */
  default boolean isRemote() {
    return true;
  }
}
