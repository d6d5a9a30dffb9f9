package dev.repfarm.protocol.formula;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A study's outputs by formula.
 *
 * @param formulas by output; each reads only those before it
 * @param parameters the names in them that are parameters
 * @param withheld those of these that the model does not take, such as a wage
 */
public record Derived(
    Map<String, Formula> formulas, List<String> parameters, List<String> withheld) {
  public static final Derived NONE = new Derived(Map.of(), List.of(), List.of());

  /** The model's own outputs that an output rests on, which for one of those is itself. */
  public Set<String> sources(String output) {
    Set<String> needed = new LinkedHashSet<>(List.of(output));
    List<String> names = List.copyOf(formulas.keySet());
    for (int i = names.size() - 1; i >= 0; i--) {
      if (needed.remove(names.get(i))) {
        Objects.requireNonNull(formulas.get(names.get(i))).names().stream()
            .filter(name -> !parameters.contains(name))
            .forEach(needed::add);
      }
    }
    return needed;
  }

  /** The model's own outputs that any formula reads. */
  public List<String> sources() {
    return formulas.keySet().stream().flatMap(name -> sources(name).stream()).distinct().toList();
  }

  /** Whether parameters alone fix this output, as they do a known cost. */
  public boolean fixes(String output) {
    return formulas.containsKey(output) && sources(output).isEmpty();
  }

  /**
   * The outputs that these parameters fix.
   *
   * @throws BadFormula if one has no value
   */
  public Map<String, Double> fixedBy(Map<String, Object> values) {
    Map<String, Double> fixed = new LinkedHashMap<>();
    formulas.keySet().stream()
        .filter(this::fixes)
        .forEach(name -> fixed.put(name, value(name, values, fixed)));
    return fixed;
  }

  /** One output, given the others that it reads; NaN if one of them is missing. */
  public double value(String output, Map<String, Object> values, Map<String, Double> outputs) {
    try {
      return Objects.requireNonNull(formulas.get(output))
          .value(
              name -> {
                Object value =
                    parameters.contains(name)
                        ? values.get(name)
                        : outputs.getOrDefault(name, Double.NaN);
                if (value == null) {
                  throw new BadFormula(
                      "It reads the parameter '" + name + "', which has no value here.");
                }
                return value;
              });
    } catch (BadFormula e) {
      throw new BadFormula("The formula of '" + output + "' has no value. " + e.getMessage());
    }
  }
}
