package dev.repfarm.study.definition;

import dev.repfarm.protocol.names.Keyword;
import dev.repfarm.study.keys.Field;
import dev.repfarm.study.keys.Key;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.Shape;
import dev.repfarm.study.keys.ValueType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How several outputs are estimated at once.
 *
 * @param combinations for each named linear combination, the weight of each output in it
 */
public record Joint(Method method, Map<String, Map<String, Double>> combinations) {
  private static final KeyTable KEYS = new KeyTable();
  private static final Key<Method> METHOD =
      KEYS.withDefault("method", ValueType.keyword(Method.class), "auto")
          .help("For intervals on all outputs at once. `auto` takes the narrower.");
  private static final Key<Field> COMBINATIONS =
      KEYS.optional(
              "combinations",
              ValueType.unread(new Shape.MapOf(new Shape.MapOf(Shape.Plain.NUMBER))))
          .help("Named weighted sums, as in `{cost: {wait: 2, idle: 0.5}}`.");

  static final ValueType<Joint> TYPE = KEYS.section(Joint.class, Joint::read);

  /** {@code AUTO} takes whichever is narrower. */
  public enum Method implements Keyword {
    AUTO,
    HOTELLING,
    BONFERRONI
  }

  private static Joint read(KeyTable.Given given) {
    Map<String, Map<String, Double>> combinations = new LinkedHashMap<>();
    for (var combination : given.field().get(COMBINATIONS).entries().entrySet()) {
      Field terms =
          combination.getValue().required("Give each output's weight, as in {wait: 1, idle: 0.5}.");
      Map<String, Double> weights = new LinkedHashMap<>();
      terms
          .entries()
          .forEach(
              (output, weight) ->
                  weights.put(given.model().output(weight, output), weight.number()));
      combinations.put(combination.getKey(), weights);
    }
    return new Joint(given.get(METHOD), combinations);
  }

  /** The outputs that the combinations are made of. */
  public List<String> combined() {
    return combinations.values().stream().flatMap(weights -> weights.keySet().stream()).toList();
  }
}
