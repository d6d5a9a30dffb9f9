package dev.repfarm.coordinator.scheduler;

import dev.repfarm.protocol.task.Task;

/**
 * Threads that run tasks, in this JVM or elsewhere. No method blocks, and any message may be lost.
 */
public interface Worker {
  /** Unique among the workers present, and fit to show to people. */
  String name();

  int threads();

  /** Queues a task. The scheduler keeps a few more assigned than there are threads. */
  void assign(Task task);

  /** Drops a task that is no longer wanted, stopping it if it has begun. */
  void revoke(long taskId);
}
