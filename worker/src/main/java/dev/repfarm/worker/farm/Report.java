package dev.repfarm.worker.farm;

import java.nio.ByteBuffer;
import java.util.Set;

/** A message from a worker to the coordinator. */
public sealed interface Report {
  /** The worker is alive, and will answer these tasks. */
  record Heartbeat(Set<Long> heldTasks, boolean accepting) implements Report {}

  /** The next bytes of an outcome. One outcome ends before another begins. */
  record OutcomePart(ByteBuffer content, boolean last) implements Report {}

  /** Asks for the part of a model file that starts at this offset. */
  record FileWanted(String sha256, int offset) implements Report {}

  /** The worker leaves in good order. */
  record Goodbye() implements Report {}
}
