package dev.repfarm.study.definition;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.study.text.Typed;
import dev.repfarm.study.wording.Label;
import dev.repfarm.study.wording.Labels;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The shifts and rates of a network whose steps are parameters, as in {@code {0: $early, 60:
 * $late}}.
 */
public final class NetworkSteps {
  private record Kind(String section, String key, String label) {}

  private record Found(String name, String label, JsonNode steps) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind("stations", "servers", "Servers"), new Kind("sources", "rate", "Arrival rate"));

  private final List<Found> found = new ArrayList<>();

  public NetworkSteps(ModelSource model) {
    if (model instanceof ModelSource.Network network) {
      KINDS.forEach(
          kind ->
              network
                  .definition()
                  .path(kind.section)
                  .properties()
                  .forEach(part -> add(kind, part.getKey(), part.getValue().path(kind.key))));
    }
  }

  private void add(Kind kind, String part, JsonNode steps) {
    if (steps.properties().stream()
        .flatMap(step -> Stream.of(step.getKey(), step.getValue().asText()))
        .anyMatch(text -> ModelSource.Network.parameterIn(text) != null)) {
      found.add(
          new Found(
              part + "." + kind.key, kind.label + " (" + part.replace('_', ' ') + ")", steps));
    }
  }

  public Labels labels() {
    return new Labels(
        found.stream()
            .collect(
                Collectors.toMap(Found::name, each -> new Label(each.label, null, null, null))));
  }

  /**
   * Each as one design has it, by a name such as {@code agents.servers}: from time to value, in
   * order of time.
   */
  public Map<String, Map<String, Double>> of(Design design) {
    Map<String, Map<String, Double>> all = new LinkedHashMap<>();
    for (Found each : found) {
      Map<BigDecimal, Double> byTime = new TreeMap<>();
      for (Map.Entry<String, JsonNode> step : each.steps.properties()) {
        BigDecimal time = number(step.getKey(), design);
        BigDecimal value = number(step.getValue().asText(), design);
        if (time != null && value != null) {
          byTime.put(time, value.doubleValue());
        }
      }
      Map<String, Double> steps = new LinkedHashMap<>();
      byTime.forEach((time, value) -> steps.put(time.stripTrailingZeros().toPlainString(), value));
      all.put(each.name, steps);
    }
    return all;
  }

  private static @Nullable BigDecimal number(String text, Design design) {
    String parameter = ModelSource.Network.parameterIn(text);
    return Typed.number(
        parameter == null ? text : String.valueOf(design.parameters().get(parameter)));
  }
}
