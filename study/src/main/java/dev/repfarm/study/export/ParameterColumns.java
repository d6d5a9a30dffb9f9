package dev.repfarm.study.export;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A column for each parameter that any design has. */
final class ParameterColumns {
  private final Map<String, Map<String, Object>> byDesign;
  private final List<String> names;

  ParameterColumns(Map<String, Map<String, Object>> byDesign) {
    this.byDesign = byDesign;
    names =
        byDesign.values().stream().flatMap(values -> values.keySet().stream()).distinct().toList();
  }

  /** Their headings. One that the table already has is set apart, as in "parameter.mean". */
  List<String> headings(Collection<String> others) {
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    taken.addAll(others);
    List<String> headings = new ArrayList<>();
    for (String name : names) {
      String heading = name;
      while (taken.contains(heading) || headings.contains(heading)) {
        heading = "parameter." + heading;
      }
      headings.add(heading);
    }
    return headings;
  }

  /** Their headings in a table that has them for two designs. */
  List<String> headingsOf(String side) {
    return names.stream().map(name -> side + "." + name).toList();
  }

  List<@Nullable Object> cells(String design) {
    Map<String, Object> values = byDesign.getOrDefault(design, Map.of());
    List<@Nullable Object> cells = new ArrayList<>();
    names.forEach(name -> cells.add(values.get(name)));
    return cells;
  }
}
