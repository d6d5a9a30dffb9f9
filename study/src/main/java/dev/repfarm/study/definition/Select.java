package dev.repfarm.study.definition;

import dev.repfarm.protocol.names.Keyword;
import dev.repfarm.study.keys.Key;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.ValueType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A request to pick, with this probability, the best design or one within delta of it.
 *
 * @param delta 0 where none was given
 */
public record Select(
    String output,
    Goal goal,
    double delta,
    double probability,
    int firstStage,
    Method procedure,
    List<Constraint> subjectTo)
    implements Question {
  private static final KeyTable KEYS = new KeyTable();
  private static final Key<String> OUTPUT =
      KEYS.required("output", ValueType.OUTPUT).help("Name the output to choose by.");
  private static final Key<Goal> GOAL =
      KEYS.required("goal", ValueType.keyword(Goal.class))
          .help("Say which is better: `min` or `max`.");
  private static final Key<Double> DELTA =
      KEYS.optional("delta", ValueType.POSITIVE)
          .help(
              "The smallest difference that matters, in the output's units. Required, unless parameters alone fix the output.");
  private static final Key<Double> PROBABILITY =
      KEYS.withDefault("probability", ValueType.ASSURANCE, "0.95")
          .help("Of picking the best, or one within delta of it.");
  private static final Key<Long> FIRST_STAGE =
      KEYS.withDefault("first_stage", ValueType.whole(10, 1_000_000), "20")
          .help("The replications that show how noisy the output is; at least 10.");
  private static final Key<Method> PROCEDURE =
      KEYS.withDefault("procedure", ValueType.keyword(Method.class), "clark-yang")
          .help(
              "How to pick. `auto` takes the cheapest way, and is the default under constraints or a search.");
  private static final Key<List<Constraint>> SUBJECT_TO =
      KEYS.withDefault("subject_to", Constraint.TYPE.list(), "")
          .help("Limits that the pick must keep.");

  static final ValueType<Select> TYPE =
      KEYS.section(
          Select.class,
          given ->
              new Select(
                  given.get(OUTPUT),
                  given.get(GOAL),
                  Objects.requireNonNullElse(given.find(DELTA), 0.0),
                  given.get(PROBABILITY),
                  given.get(FIRST_STAGE).intValue(),
                  given.has(SUBJECT_TO) && !given.has(PROCEDURE)
                      ? Method.AUTO
                      : given.get(PROCEDURE),
                  given.get(SUBJECT_TO)));

  /** A stored study may be older than constraints. */
  public Select {
    subjectTo = Objects.requireNonNullElse(subjectTo, List.of());
  }

  /** The selection procedure. */
  public enum Method implements Keyword {
    CLARK_YANG,
    KIM_NELSON,
    DUDEWICZ_DALAL,
    CLARK_YANG_1987,
    AUTO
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
    Map<String, List<String>> named = new LinkedHashMap<>(Map.of("select.output", List.of(output)));
    for (int i = 0; i < subjectTo.size(); i++) {
      named.put("select.subject_to." + i + ".output", List.of(subjectTo.get(i).output()));
    }
    return named;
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

  /** The same question, answered in another way. */
  public Select by(Method method, double chance, int firstSize) {
    return new Select(output, goal, delta, chance, firstSize, method, subjectTo);
  }

  /** The outputs that the answer rests on, the one to choose by first. */
  public List<String> outputs() {
    return namedOutputs().values().stream().flatMap(List::stream).distinct().toList();
  }
}
