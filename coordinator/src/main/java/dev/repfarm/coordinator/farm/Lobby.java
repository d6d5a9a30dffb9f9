package dev.repfarm.coordinator.farm;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts the connections that have yet to show a token, so that strangers can use up neither the
 * coordinator's sockets nor its log. Only the gate's event loop calls it.
 */
final class Lobby {
  static final int MOST = 512;
  static final int MOST_FROM_ONE_ADDRESS = 64;

  private static final Logger LOG = LoggerFactory.getLogger(Lobby.class);
  private static final int MOST_LINES_A_MINUTE = 10;

  private final Map<String, Integer> waiting = new HashMap<>();
  private int total;
  private long minuteBegan = System.nanoTime();
  private int lines;

  /** Whether there is room; if so, {@link #leave} must follow. */
  boolean enter(String address) {
    if (total >= MOST || waiting.getOrDefault(address, 0) >= MOST_FROM_ONE_ADDRESS) {
      return false;
    }
    total++;
    waiting.merge(address, 1, Integer::sum);
    return true;
  }

  void leave(String address) {
    total--;
    waiting.computeIfPresent(address, (same, count) -> count == 1 ? null : count - 1);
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
