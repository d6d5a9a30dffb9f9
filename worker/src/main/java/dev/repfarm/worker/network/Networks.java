package dev.repfarm.worker.network;

import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.worker.simulator.Simulator;

/** Queueing networks, defined in a study file with no code. */
public final class Networks {
  private Networks() {}

  /**
   * The model that this definition gives. Any part of it may be a parameter, so it is checked for
   * each design, by {@link Simulator#describe}.
   */
  public static Simulator open(ModelSource.Network source) {
    return new NetworkSimulator(source);
  }
}
