package dev.repfarm.study.definition;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One candidate, with every parameter value in force.
 *
 * @param spellings by parameter, the digits that a command is given where its number lacks some, as
 *     7 does of 007
 */
public record Design(
    String name,
    Map<String, Object> parameters,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, String> spellings) {
  public Design(String name, Map<String, Object> parameters) {
    this(name, parameters, null);
  }

  /** The values as the model is handed them. */
  Map<String, Object> handedOver() {
    if (spellings == null) {
      return parameters;
    }
    Map<String, Object> values = new LinkedHashMap<>(parameters);
    values.putAll(spellings);
    return values;
  }
}
