package dev.repfarm.protocol.formula;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.repfarm.protocol.names.Spelling;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A formula as a user wrote it. It travels, and is stored, as its text. */
public final class Formula {
  private final String text;
  private final Part term;
  private final Map<String, Integer> names;

  /**
   * Reads one.
   *
   * @throws BadFormula at the first mistake
   */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public Formula(String text) {
    this.text = text;
    FormulaParser parser = new FormulaParser(text);
    term = parser.parse();
    names = parser.names;
  }

  @JsonValue
  public String text() {
    return text;
  }

  /** The parameters and outputs that it reads. */
  public Set<String> names() {
    return Collections.unmodifiableSet(names.keySet());
  }

  /** A mistake at the place where a name first stands. */
  public BadFormula mistakeAt(String name, String problem) {
    return BadFormula.at(text, names.getOrDefault(name, 0), problem);
  }

  /** The mistake of reading a name that is none of these. */
  public BadFormula unknown(String name, Set<String> known) {
    return mistakeAt(
        name, "There is no parameter or output '" + name + "'. " + Spelling.suggest(name, known));
  }

  /**
   * Its value, which is NaN where one that it reads is.
   *
   * @throws BadFormula if it has none, as on a division by zero
   */
  public double value(Function<String, Object> values) {
    return term.number(values);
  }

  /** Whether it says something that is true or false. */
  public boolean isRule() {
    return term instanceof Part.Applied top
        && (top.operation().orders()
            || EnumSet.of(
                    Operation.EQUAL,
                    Operation.UNEQUAL,
                    Operation.AND,
                    Operation.OR,
                    Operation.NOT,
                    Operation.IF)
                .contains(top.operation()));
  }

  /** How far a rule is from holding: 0 where it does, and less the nearer its sides are. */
  public double shortfall(Function<String, Object> values) {
    return shortfall(term, values);
  }

  private static double shortfall(Part rule, Function<String, Object> values) {
    if (rule.number(values) != 0) {
      return 0;
    }
    if (rule instanceof Part.Applied applied && applied.arguments().size() == 2) {
      Part left = applied.arguments().get(0);
      Part right = applied.arguments().get(1);
      Operation operation = applied.operation();
      if (operation == Operation.AND || operation == Operation.OR) {
        double a = shortfall(left, values);
        double b = shortfall(right, values);
        return operation == Operation.AND ? a + b : Math.min(a, b);
      }
      if ((operation.orders() || operation == Operation.EQUAL)
          && left.value(values) instanceof Number a
          && right.value(values) instanceof Number b) {
        return Math.max(1e-9, Math.abs(a.doubleValue() - b.doubleValue()));
      }
    }
    return 1;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Formula that && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
