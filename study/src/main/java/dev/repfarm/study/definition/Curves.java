package dev.repfarm.study.definition;

import dev.repfarm.study.keys.Key;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.ValueType;
import java.util.List;

/** Asks for recorders' averages over each span of simulated time. */
public record Curves(List<String> outputs, double every) {
  private static final KeyTable KEYS = new KeyTable();

  private static final Key<List<String>> OUTPUTS =
      KEYS.required("outputs", ValueType.OUTPUT.list())
          .help("Name the tallies, levels or rates to follow.");

  private static final Key<Double> EVERY =
      KEYS.required("every", ValueType.POSITIVE)
          .help("Give the simulated time that each point covers.");

  static final ValueType<Curves> TYPE =
      KEYS.section(
          Curves.class,
          given -> new Curves(given.get(OUTPUTS).stream().distinct().toList(), given.get(EVERY)));
}
