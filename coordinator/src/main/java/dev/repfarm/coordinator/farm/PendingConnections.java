package dev.repfarm.coordinator.farm;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts the connections that have yet to show a token, so that strangers can use up neither the
 * coordinator's sockets nor its log. Only the gate's event loop calls it.
 */
final class PendingConnections {
  static final int MOST = 512;
  static final int MOST_FROM_ONE_ADDRESS = 64;

  private static final Logger LOG = LoggerFactory.getLogger(PendingConnections.class);
  private static final int MOST_LINES_A_MINUTE = 10;

  /** A connection that waits. */
  interface Guest {
    String address();

    void hangUp();
  }

  /** Oldest first. */
  private final Set<Guest> waiting = new LinkedHashSet<>();

  private long minuteBegan = System.nanoTime();
  private int lines;

  /**
   * Whether the guest may wait. In a full lobby the oldest makes room, since a worker needs only a
   * moment and idle connections must not lock it out.
   */
  boolean enter(Guest guest) {
    long neighbours =
        waiting.stream().filter(each -> each.address().equals(guest.address())).count();
    if (neighbours >= MOST_FROM_ONE_ADDRESS) {
      return false;
    }
    if (waiting.size() >= MOST) {
      Guest oldest = waiting.iterator().next();
      leave(oldest);
      oldest.hangUp();
    }
    return waiting.add(guest);
  }

  void leave(Guest guest) {
    waiting.remove(guest);
  }

  void logRefusal(String address, String reason) {
    if (System.nanoTime() - minuteBegan > TimeUnit.MINUTES.toNanos(1)) {
      minuteBegan = System.nanoTime();
      lines = 0;
    }
    if (lines < MOST_LINES_A_MINUTE) {
      String more = ++lines == MOST_LINES_A_MINUTE ? " No more are logged this minute." : "";
      LOG.warn("Turned away {}: {}{}", address, reason, more);
    }
  }
}
