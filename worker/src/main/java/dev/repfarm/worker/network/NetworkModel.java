package dev.repfarm.worker.network;

import dev.repfarm.model.Model;
import dev.repfarm.model.Run;
import dev.repfarm.worker.network.definition.Network;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A network, written on the same API as any user's model.
 *
 * @param closings by source, the time from which nobody enters
 */
record NetworkModel(Network network, List<Double> closings) implements Model {
  @Override
  public String help() {
    return "A queueing network.";
  }

  @Override
  public void build(Run run) {
    RunningNetwork floor = new RunningNetwork(run, network);
    Map<String, RunningStation> desks = new LinkedHashMap<>();
    network
        .stations()
        .forEach(
            (name, station) -> desks.put(name, new RunningStation(floor, station, desks.size())));
    Routing routes = new Routing(floor, desks);
    desks.values().forEach(desk -> desk.connect(routes));
    for (int i = 0; i < network.sources().size(); i++) {
      floor.add(
          network.sources().get(i).isClosed()
              ? new Population(floor, i, closings.get(i), routes)
              : new Arrivals(floor, i, closings.get(i), routes));
    }
    floor.open();
  }
}
