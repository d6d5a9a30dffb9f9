package dev.repfarm.worker.farm;

import dev.repfarm.protocol.farm.WorkerMessage;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.protocol.wire.Wire;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * The tasks that a worker holds, and what it has yet to tell a coordinator. An outcome is kept
 * until it is acknowledged, and sent again on each new connection. There is at most one for each
 * task, which bounds the queue.
 */
final class Outbox {
  private record Answer(long taskId, ByteBuffer unsent) {}

  private final Map<Long, Task> tasks = new LinkedHashMap<>();
  private final Map<Long, byte[]> outcomes = new LinkedHashMap<>();

  /** The tasks whose outcomes have not wholly left on this connection. */
  private final Set<Long> held = new LinkedHashSet<>();

  private final Deque<Answer> answers = new ArrayDeque<>();
  private final List<WorkerMessage> requests = new ArrayList<>();
  private boolean woken;

  /** Takes a task on, and says whether it is new. */
  synchronized boolean hold(Task task) {
    return tasks.putIfAbsent(task.id(), task) == null && held.add(task.id());
  }

  synchronized void release(long taskId) {
    tasks.remove(taskId);
    outcomes.remove(taskId);
    if (held.remove(taskId)) {
      answers.removeIf(answer -> answer.taskId == taskId && answer.unsent.position() == 0);
    }
    wake();
  }

  /** What a heartbeat names, so that a lease outlasts a slow upload. */
  synchronized Set<Long> held() {
    return new LinkedHashSet<>(held);
  }

  /** Whether every task has been answered and acknowledged. */
  synchronized boolean isEmpty() {
    return tasks.isEmpty();
  }

  /** Forgets what was said on the last connection, since it may not have been heard. */
  synchronized void startOver() {
    requests.clear();
    answers.clear();
    held.addAll(tasks.keySet());
    outcomes.forEach((id, bytes) -> answers.add(new Answer(id, ByteBuffer.wrap(bytes))));
  }

  synchronized void identify(long taskId) {
    Task task = tasks.get(taskId);
    if (task != null) {
      request(new WorkerMessage.Holding(task));
    }
  }

  void answer(Outcome outcome) {
    byte[] bytes = Wire.encode(outcome);
    synchronized (this) {
      Task task = tasks.get(outcome.taskId());
      if (task != null) {
        byte[] sent =
            bytes.length > Cluster.MOST_OUTCOME_BYTES ? Wire.encode(tooLarge(task)) : bytes;
        outcomes.put(task.id(), sent);
        answers.add(new Answer(task.id(), ByteBuffer.wrap(sent)));
        wake();
      }
    }
  }

  synchronized void request(WorkerMessage report) {
    requests.add(report);
    wake();
  }

  /** Ends the wait in {@link #take}. */
  synchronized void wake() {
    woken = true;
    notifyAll();
  }

  /** The reports for the next parcel. It waits for some, but only this long or until woken. */
  synchronized List<WorkerMessage> take(long nanos) throws InterruptedException {
    long deadline = System.nanoTime() + nanos;
    for (long left = nanos;
        !woken && answers.isEmpty() && left > 0;
        left = deadline - System.nanoTime()) {
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    woken = false;
    List<WorkerMessage> reports = new ArrayList<>(requests);
    requests.clear();
    for (int room = Cluster.PART_BYTES; room > 0 && !answers.isEmpty(); ) {
      ByteBuffer unsent = answers.getFirst().unsent;
      int length = Math.min(room, unsent.remaining());
      ByteBuffer part = unsent.slice(unsent.position(), length);
      unsent.position(unsent.position() + length);
      room -= length;
      reports.add(new WorkerMessage.OutcomePart(part, !unsent.hasRemaining()));
      if (!unsent.hasRemaining()) {
        held.remove(answers.removeFirst().taskId);
      }
    }
    return reports;
  }

  private static Outcome tooLarge(Task task) {
    Slice slice = task.slices().get(0);
    String cause =
        "Its task gave more than %d MB of observations. Report fewer outputs, batches or cycles."
            .formatted(Cluster.MOST_OUTCOME_BYTES >> 20);
    return new Outcome.Failed(task.id(), new Failure(slice.design(), slice.from(), cause, ""));
  }
}
