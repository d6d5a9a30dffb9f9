package dev.repfarm.worker.network.definition;

import java.util.List;

/** How a customer's next station is chosen. */
public sealed interface Route {
  /** The stations, and perhaps the exit, that can be chosen. */
  List<String> possible();

  /** By probability, which may be 1. */
  record ByChance(Shares shares) implements Route {
    @Override
    public List<String> possible() {
      return shares.possible();
    }
  }

  /** The station with the shortest line. */
  record ShortestQueue(List<String> possible) implements Route {}
}
