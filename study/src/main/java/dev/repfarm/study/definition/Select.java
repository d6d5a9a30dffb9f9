package dev.repfarm.study.definition;

import dev.repfarm.protocol.names.Keyword;
import dev.repfarm.study.keys.Key;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.ValueType;
import java.util.List;
import java.util.Map;

/** A request to pick, with this probability, the best design or one within delta of it. */
public record Select(
    String output, Goal goal, double delta, double probability, int firstStage, Method procedure)
    implements Question {
  private static final KeyTable KEYS = new KeyTable();
  private static final Key<String> OUTPUT =
      KEYS.required("output", ValueType.OUTPUT).help("Name the output to choose by.");
  private static final Key<Goal> GOAL =
      KEYS.required("goal", ValueType.keyword(Goal.class))
          .help("Say which is better: `min` or `max`.");
  private static final Key<Double> DELTA =
      KEYS.required("delta", ValueType.POSITIVE)
          .help("Give the smallest difference that matters, in the output's units.");
  private static final Key<Double> PROBABILITY =
      KEYS.withDefault("probability", ValueType.ASSURANCE, "0.95")
          .help("Of picking the best, or one within delta of it.");
  private static final Key<Long> FIRST_STAGE =
      KEYS.withDefault("first_stage", ValueType.whole(10, 1_000_000), "20")
          .help("The replications that show how noisy the output is; at least 10.");
  private static final Key<Method> PROCEDURE =
      KEYS.withDefault("procedure", ValueType.keyword(Method.class), "clark-yang")
          .help("How to pick.");

  static final ValueType<Select> TYPE =
      KEYS.section(
          Select.class,
          given ->
              new Select(
                  given.get(OUTPUT),
                  given.get(GOAL),
                  given.get(DELTA),
                  given.get(PROBABILITY),
                  given.get(FIRST_STAGE).intValue(),
                  given.get(PROCEDURE)));

  /** The selection procedure. */
  public enum Method implements Keyword {
    CLARK_YANG,
    KIM_NELSON,
    DUDEWICZ_DALAL,
    CLARK_YANG_1987
  }

  /** The question of a study that is known to be a selection. */
  public static Select of(Study study) {
    return (Select) study.question();
  }

  @Override
  public <T> T match(Cases<T> cases) {
    return cases.select(this);
  }

  @Override
  public Map<String, List<String>> namedOutputs() {
    return Map.of("select.output", List.of(output));
  }

  @Override
  public boolean restsOnDifferences() {
    return true;
  }

  @Override
  public boolean picksBest() {
    return true;
  }

  @Override
  public boolean needsIndependentDesigns() {
    return procedure == Method.DUDEWICZ_DALAL;
  }
}
