package dev.repfarm.study.definition;

import dev.repfarm.protocol.names.Keyword;
import dev.repfarm.protocol.observation.DrawColumn;
import dev.repfarm.study.keys.Key;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.Shape;
import dev.repfarm.study.keys.ValueType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How control variates are chosen and applied.
 *
 * @param names the only candidates; empty for all that the model offers
 * @param coefficient one fixed for every control, or null to estimate them
 * @param state false in a study that release 0.1 stored, which goes on without state controls
 */
public record Controls(
    Choice use,
    List<String> names,
    @Nullable Double coefficient,
    boolean jackknife,
    boolean quadratic,
    boolean state) {
  private static final KeyTable KEYS = new KeyTable();
  private static final Key<Choice> USE =
      KEYS.optional("use", ValueType.keyword(Choice.class))
          .help(
              "How to choose them; `all` if they are named. It may stand alone, as in `controls: none`.");
  private static final Key<List<String>> NAMES =
      KEYS.withDefault(
              "names",
              new ValueType<String>(
                      String.class, Shape.Plain.TEXT, (field, model) -> model.control(field))
                  .list(),
              "")
          .help("The only candidates. They may stand alone, as a list.");
  private static final Key<Double> COEFFICIENT =
      KEYS.optional("coefficient", ValueType.NUMBER).help("A fixed one, in place of estimates.");
  private static final Key<Boolean> JACKKNIFE =
      KEYS.withDefault("jackknife", ValueType.FLAG, "false")
          .help("Removes the bias of estimating the coefficients.");
  private static final Key<Boolean> QUADRATIC =
      KEYS.withDefault("quadratic", ValueType.FLAG, "false")
          .help("Offers each input's square too.");

  private static final Key<Boolean> STATE =
      KEYS.withDefault("state", ValueType.FLAG, "true")
          .help(
              "With `auto`, also weighs each draw by the [state of the system](methods.md#state-controls).");

  static final ValueType<Controls> TYPE =
      KEYS.section(Controls.class, Controls::read)
          .orJust(
              Shape.either(USE.type().shape(), NAMES.type().shape()),
              field -> field.isList() ? NAMES : USE);

  public static final Controls NONE =
      new Controls(Choice.NONE, List.of(), null, false, false, false);

  private static final String SQUARE = "^2";

  /** How to choose among the candidates. */
  public enum Choice implements Keyword {
    AUTO,
    NONE,
    ALL,
    STEPWISE,
    MARGINAL
  }

  private static Controls read(KeyTable.Given given) {
    List<String> names = given.get(NAMES);
    Choice usual = !given.has(NAMES) ? Choice.AUTO : names.isEmpty() ? Choice.NONE : Choice.ALL;
    Choice use = Objects.requireNonNullElse(given.find(USE), usual);
    return new Controls(
        use,
        names,
        given.find(COEFFICIENT),
        given.get(JACKKNIFE),
        given.get(QUADRATIC) || names.stream().anyMatch(name -> name.endsWith(SQUARE)),
        given.get(STATE) && use == Choice.AUTO);
  }

  /** Whether a control of this name may be used. */
  public boolean admits(String name) {
    if (DrawColumn.isState(name)) {
      return admitsStates();
    }
    boolean square = quadratic && name.endsWith(SQUARE);
    return use != Choice.NONE
        && (names.isEmpty()
            || names.contains(name)
            || (square && names.contains(name.substring(0, name.length() - SQUARE.length()))));
  }

  public boolean admitsStates() {
    return state && use == Choice.AUTO && names.isEmpty() && coefficient == null && !jackknife;
  }
}
