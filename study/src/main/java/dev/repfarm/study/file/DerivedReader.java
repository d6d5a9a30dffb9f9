package dev.repfarm.study.file;

import dev.repfarm.protocol.formula.BadFormula;
import dev.repfarm.protocol.formula.Derived;
import dev.repfarm.protocol.formula.Formula;
import dev.repfarm.study.definition.Design;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.keys.Field;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads {@code derived}, and sorts the names in its formulas into parameters and outputs. */
final class DerivedReader {
  private static final int MOST = 200;

  private final Field section;
  private final Map<String, Formula> written = new LinkedHashMap<>();

  DerivedReader(Field section) {
    this.section = section;
    if (section.entries().size() > MOST) {
      throw section.fault("A study may have at most " + MOST + " formulas.");
    }
    section.entries().forEach((name, field) -> written.put(name, field.formula()));
  }

  /** Every name that a formula reads. */
  Set<String> names() {
    return written.values().stream()
        .flatMap(formula -> formula.names().stream())
        .collect(Collectors.toSet());
  }

  /**
   * The formulas, each after those that it reads.
   *
   * @param outputs the model's own; null if it declares none
   */
  Derived bind(Set<String> parameters, Set<String> withheld, @Nullable Set<String> outputs) {
    Set<String> known = new LinkedHashSet<>(parameters);
    known.addAll(written.keySet());
    known.addAll(Objects.requireNonNullElse(outputs, Set.of()));
    written.forEach(
        (name, formula) -> {
          if (parameters.contains(name) || (outputs != null && outputs.contains(name))) {
            throw section
                .get(name)
                .fault(
                    "There is already %s of this name. Choose another."
                        .formatted(parameters.contains(name) ? "a parameter" : "an output"));
          }
          for (String read : outputs == null ? Set.<String>of() : formula.names()) {
            if (!known.contains(read)) {
              throw section
                  .get(name)
                  .fault(String.valueOf(formula.unknown(read, known).getMessage()));
            }
            if (parameters.contains(read) && outputs != null && outputs.contains(read)) {
              throw mistake(
                  name,
                  read,
                  "'" + read + "' is both a parameter and an output. Rename one in the model.");
            }
          }
        });
    Map<String, Formula> ordered = new LinkedHashMap<>();
    written.keySet().forEach(name -> place(name, new LinkedHashSet<>(), ordered));
    return new Derived(
        ordered,
        names().stream().filter(parameters::contains).sorted().toList(),
        withheld.stream().sorted().toList());
  }

  private void place(String name, Set<String> waiting, Map<String, Formula> ordered) {
    Formula formula = written.get(name);
    if (formula == null || ordered.containsKey(name)) {
      return;
    }
    waiting.add(name);
    for (String read : formula.names()) {
      if (waiting.contains(read)) {
        throw mistake(
            name,
            read,
            "It goes round in a circle: "
                + String.join(" reads ", waiting)
                + " reads "
                + read
                + ".");
      }
      place(read, waiting, ordered);
    }
    waiting.remove(name);
    ordered.put(name, formula);
  }

  /** Works out what can be known before anything runs, so that a mistake shows at once. */
  void tryOn(Derived derived, Design design) {
    Map<String, Double> outputs = new HashMap<>();
    for (String name : derived.formulas().keySet()) {
      try {
        outputs.put(name, derived.value(name, design.parameters(), outputs));
      } catch (BadFormula e) {
        throw section.get(name).fault("In design '" + design.name() + "': " + e.getMessage());
      }
    }
  }

  private BadInput mistake(String name, String read, String problem) {
    return section
        .get(name)
        .fault(
            String.valueOf(
                Objects.requireNonNull(written.get(name)).mistakeAt(read, problem).getMessage()));
  }
}
