package dev.repfarm.coordinator.farm;

import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.worker.farm.TaskExecutor;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;

/** A workshop whose tasks the test answers itself. */
final class HandExecutor implements TaskExecutor {
  final Blobs files;
  final Consumer<Outcome> outcomes;
  final BlockingQueue<Task> assigned = new LinkedBlockingQueue<>();
  final BlockingQueue<Long> revoked = new LinkedBlockingQueue<>();
  final Set<Long> notBegun = ConcurrentHashMap.newKeySet();
  volatile boolean closed;

  HandExecutor(Blobs files, Consumer<Outcome> outcomes) {
    this.files = files;
    this.outcomes = outcomes;
  }

  @Override
  public void assign(Task task) {
    assigned.add(task);
  }

  @Override
  public void revoke(long taskId) {
    revoked.add(taskId);
  }

  @Override
  public Set<Long> handBack() {
    Set<Long> ids = Set.copyOf(notBegun);
    notBegun.removeAll(ids);
    return ids;
  }

  @Override
  public void close() {
    closed = true;
  }
}
