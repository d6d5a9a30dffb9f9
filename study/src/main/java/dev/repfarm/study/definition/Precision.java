package dev.repfarm.study.definition;

import dev.repfarm.protocol.names.Keyword;
import dev.repfarm.study.keys.Key;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.ValueType;
import java.util.List;
import java.util.Map;

/**
 * The half-width to reach.
 *
 * @param relative whether it is a fraction of the estimate, and not in the output's units
 * @param outputs those that must reach it; empty for all of the study's
 */
public record Precision(double halfWidth, boolean relative, Target of, List<String> outputs)
    implements Question {
  private static final KeyTable KEYS = new KeyTable();
  private static final Key<Double> RELATIVE =
      KEYS.optional("relative", ValueType.FRACTION)
          .help("The half-width to reach, as a fraction of the estimate.");
  private static final Key<Double> ABSOLUTE =
      KEYS.optional("absolute", ValueType.POSITIVE)
          .help("The half-width to reach, in the output's units.");
  private static final Key<Target> OF =
      KEYS.withDefault("of", ValueType.keyword(Target.class), "outputs")
          .help("Which intervals must be that narrow.");
  private static final Key<List<String>> OUTPUTS =
      KEYS.withDefault("outputs", ValueType.OUTPUT.list(), "")
          .help("Those that must reach it; by default, all that are reported.");

  static final ValueType<Precision> TYPE = KEYS.section(Precision.class, Precision::read);

  /** Which intervals must become that narrow. */
  public enum Target implements Keyword {
    OUTPUTS,
    DIFFERENCES
  }

  private static Precision read(KeyTable.Given given) {
    boolean relative = given.has(RELATIVE);
    if (relative == given.has(ABSOLUTE)) {
      throw given.field().fault("Give one half-width, as in {relative: 0.01} or {absolute: 0.5}.");
    }
    return new Precision(
        given.get(relative ? RELATIVE : ABSOLUTE), relative, given.get(OF), given.get(OUTPUTS));
  }

  @Override
  public <T> T match(Cases<T> cases) {
    return cases.precision(this);
  }

  @Override
  public Map<String, List<String>> namedOutputs() {
    return Map.of("precision.outputs", outputs);
  }

  @Override
  public boolean restsOnDifferences() {
    return of == Target.DIFFERENCES;
  }

  @Override
  public boolean stopsWhenNarrow() {
    return true;
  }
}
