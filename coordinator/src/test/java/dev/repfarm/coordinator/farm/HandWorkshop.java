package dev.repfarm.coordinator.farm;

import dev.repfarm.worker.farm.Workshop;
import dev.repfarm.worker.task.Blobs;
import dev.repfarm.worker.task.Outcome;
import dev.repfarm.worker.task.Task;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;

/** A workshop whose tasks the test answers itself. */
final class HandWorkshop implements Workshop {
  final Blobs files;
  final Consumer<Outcome> outcomes;
  final BlockingQueue<Task> assigned = new LinkedBlockingQueue<>();
  final BlockingQueue<Long> revoked = new LinkedBlockingQueue<>();
  final Set<Long> notBegun = ConcurrentHashMap.newKeySet();
  volatile boolean closed;

  HandWorkshop(Blobs files, Consumer<Outcome> outcomes) {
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
