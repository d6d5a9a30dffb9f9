package dev.repfarm.protocol.farm;

import dev.repfarm.protocol.task.Task;
import java.nio.ByteBuffer;
import java.util.Set;

/** A message from a worker to the coordinator. */
public sealed interface WorkerMessage {
  /** The worker is alive, and will answer these tasks. */
  record Heartbeat(Set<Long> heldTasks, boolean accepting) implements WorkerMessage {}

  /** The next bytes of an outcome. One outcome ends before another begins. */
  record OutcomePart(ByteBuffer content, boolean last) implements WorkerMessage {}

  /** Asks for the part of a model file that starts at this offset. */
  record FileWanted(String sha256, int offset) implements WorkerMessage {}

  /** The answer to {@link CoordinatorMessage.Identify}, for one task. */
  record Holding(Task task) implements WorkerMessage {}

  /** The worker leaves in good order. */
  record Goodbye() implements WorkerMessage {}
}
