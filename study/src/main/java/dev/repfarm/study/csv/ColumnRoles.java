package dev.repfarm.study.csv;

import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.study.text.Figures;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What each column of a file is for. A position is -1 where there is no such column.
 *
 * @param values those that may hold outputs or controls
 * @param controls the known mean of each control, by position
 */
record ColumnRoles(
    List<String> names,
    int design,
    int replication,
    List<Integer> values,
    Map<Integer, Double> controls) {
  private static final int MOST = 10_000;

  static boolean isKey(String name) {
    return name.equalsIgnoreCase("design") || name.equalsIgnoreCase("replication");
  }

  /** The names that {@code export} gives to its own columns. */
  static boolean isReserved(String name) {
    return isKey(name) || name.equalsIgnoreCase("batch") || name.equalsIgnoreCase("cycle");
  }

  static ColumnRoles of(TextFile file, Header header, ReadOptions reading) {
    List<String> names = header.names().stream().map(SafeText::plain).toList();
    if (names.size() > MOST) {
      throw file.fault(
          header.line(), "", "A file may have at most " + Figures.count(MOST, "column") + ".");
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!name.isEmpty() && !seen.add(isKey(name) ? name.toLowerCase(Locale.ROOT) : name)) {
        throw file.fault(header.line(), name, "Two columns have this name. Rename or remove one.");
      }
    }
    int design = position(names, "design");
    if (design >= 0 && reading.wide()) {
      throw file.fault(
          header.line(),
          names.get(design),
          "--wide takes each column for a design, but this one names designs. Leave out --wide.");
    }
    List<String> candidates =
        names.stream()
            .filter(name -> !name.isEmpty() && !(reading.series() ? isReserved(name) : isKey(name)))
            .toList();
    Function<String, Integer> locate =
        typed -> {
          int found = position(candidates, typed);
          if (found < 0) {
            throw file.fault(
                header.line(),
                "",
                "There is no column %s. %s"
                    .formatted(TextFile.quoted(typed), Spelling.suggest(typed, candidates)));
          }
          return names.indexOf(candidates.get(found));
        };
    Map<Integer, Double> controls = new LinkedHashMap<>();
    reading.controls().forEach((name, mean) -> controls.put(locate.apply(name), mean));
    Set<Integer> values = new LinkedHashSet<>();
    (reading.columns().isEmpty() ? candidates : reading.columns())
        .forEach(name -> values.add(locate.apply(name)));
    values.addAll(controls.keySet());
    return new ColumnRoles(
        names, design, position(names, "replication"), List.copyOf(values), controls);
  }

  /** Where the name stands, exactly as typed or else in another letter case. */
  static int position(List<String> names, String typed) {
    return names.contains(typed)
        ? names.indexOf(typed)
        : IntStream.range(0, names.size())
            .filter(c -> names.get(c).equalsIgnoreCase(typed.strip()))
            .findFirst()
            .orElse(-1);
  }
}
