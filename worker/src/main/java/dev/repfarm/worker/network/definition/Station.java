package dev.repfarm.worker.network.definition;

import dev.repfarm.model.Distribution;
import org.jspecify.annotations.Nullable;

/**
 * Servers with a line in front of them.
 *
 * @param servers null where there is one for every customer
 * @param interruptions null where a service always runs to its end
 * @param waitingRoom how many can wait, or null for any number
 * @param patience a class that has none waits for ever
 * @param targetWait the wait that the service level is measured against, if any
 */
public record Station(
    String name,
    @Nullable Steps servers,
    boolean byPriority,
    @Nullable Interruptions interruptions,
    ByClass<Distribution> service,
    @Nullable Integer waitingRoom,
    ByClass<Distribution> patience,
    @Nullable Double targetWait,
    ByClass<Route> to,
    ByClass<Route> whenFull,
    ByClass<Route> whenImpatient) {
  public boolean breaksDown() {
    return interruptions != null && interruptions.breakdowns() != null;
  }
}
