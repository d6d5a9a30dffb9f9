package dev.repfarm.worker.network.definition;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.model.Distribution;
import dev.repfarm.model.kernel.Kernel;
import dev.repfarm.protocol.task.InvalidModel;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A network as one design has it: checked, and with its parameters filled in.
 *
 * @param priorities of the classes, by name; a network that names none has the one class {@link
 *     #EVERYONE}
 * @param period infinity where steps do not repeat
 * @param stopAt infinity where the network is not cut short
 * @param hasExit false for a closed network whose customers only circulate
 */
public record Network(
    Map<String, Integer> priorities,
    List<Source> sources,
    Map<String, Station> stations,
    double period,
    double stopAt,
    boolean hasExit) {
  /** The destination of customers who leave. */
  public static final String EXIT = "exit";

  /** Stands for the class where there are no classes, or where all are treated alike. */
  public static final String EVERYONE = "";

  /**
   * Reads what stands under {@code network:}, noting the parameters that it uses.
   *
   * @throws InvalidModel naming the key or the parameter that is at fault
   */
  public static Network read(
      JsonNode definition, Map<String, Object> parameters, Set<String> used) {
    return new NetworkReader(Entry.root(definition, parameters, used)).read();
  }

  public boolean isEndless() {
    return stopAt == Double.POSITIVE_INFINITY && sources.stream().anyMatch(Source::isEndless);
  }

  /**
   * The time from which a source sends nobody. Only set times can fall on the closing time itself.
   */
  public double closing(Source source) {
    double end = Math.min(source.until(), stopAt);
    Stream<Distribution> times =
        stations.values().stream()
            .filter(station -> source.isClosed())
            .flatMap(station -> station.service().settings().values().stream());
    if (end == Double.POSITIVE_INFINITY
        || !Stream.concat(Stream.of(source.gap()), times).allMatch(Network::takesSetValues)) {
      return source.until();
    }
    return Kernel.justBefore(end, source.gap().mean());
  }

  private static boolean takesSetValues(Distribution time) {
    double anywhere = 0.6180339887;
    return time.quantile(anywhere) == time.quantile(anywhere + 1e-9);
  }
}
