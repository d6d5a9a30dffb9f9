package dev.repfarm.worker.network;

import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.worker.java.JavaSimulator;
import dev.repfarm.worker.network.definition.Network;
import dev.repfarm.worker.simulator.ReplicationFailed;
import dev.repfarm.worker.simulator.Simulator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the definition once for each design, and runs it as an ordinary Java model. */
final class NetworkSimulator implements Simulator {
  private final ModelSource.Network source;
  private @Nullable Design current;

  private record Design(Map<String, Object> parameters, Simulator simulator, boolean regenerates) {}

  NetworkSimulator(ModelSource.Network source) {
    this.source = source;
  }

  @Override
  public Description describe(Map<String, Object> parameters) {
    Set<String> used = new LinkedHashSet<>();
    Description built = simulator(parameters, used).describe(Map.of());
    return new Description(
        built.help(),
        true,
        used.stream()
            .map(name -> parameter(name, Objects.requireNonNull(parameters.get(name))))
            .toList(),
        built.outputs(),
        built.controls(),
        built.endless(),
        built.regenerates());
  }

  private static Description.Parameter parameter(String name, Object value) {
    Description.Type type =
        value instanceof Number
            ? Description.Type.NUMBER
            : value instanceof List ? Description.Type.NUMBERS : Description.Type.TEXT;
    return new Description.Parameter(name, type, null, value, null, null, List.of(), "");
  }

  @Override
  public void replicate(Job job, Slice slice, long replication, Recording into) {
    if (current == null || !current.parameters().equals(slice.parameters())) {
      try {
        Simulator simulator = simulator(slice.parameters(), new HashSet<>());
        current =
            new Design(slice.parameters(), simulator, simulator.describe(Map.of()).regenerates());
      } catch (InvalidModel e) {
        throw new ReplicationFailed(String.valueOf(e.getMessage()), "");
      }
    }
    if (job.series().horizon() instanceof Horizon.Cycles && !current.regenerates()) {
      throw new ReplicationFailed(
          "This network has no regeneration points: they need an exit, nothing that varies by time, no breakdowns, and one open source or only exponential ones. Use the method batch-means.",
          "");
    }
    current.simulator().replicate(job, slice, replication, into);
  }

  private Simulator simulator(Map<String, Object> parameters, Set<String> used) {
    Network network = Network.read(source.definition(), parameters, used);
    List<Double> closings =
        network.sources().stream()
            .map(each -> source.exactClosing() ? network.closing(each) : each.until())
            .toList();
    return new JavaSimulator(() -> new NetworkModel(network, closings));
  }

  @Override
  public void close() {}
}
