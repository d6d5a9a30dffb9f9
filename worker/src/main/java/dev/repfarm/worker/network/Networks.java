package dev.repfarm.worker.network;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.worker.simulator.Simulator;

/** Queueing networks, defined in a study file with no code. */
public final class Networks {
  private Networks() {}

  /**
   * The model that this definition gives. Any part of it may be a parameter, so it is checked for
   * each design, by {@link Simulator#describe}.
   */
  public static Simulator open(JsonNode definition) {
    return new NetworkSimulator(definition);
  }
}
