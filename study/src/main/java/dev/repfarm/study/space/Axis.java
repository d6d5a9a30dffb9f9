package dev.repfarm.study.space;

import dev.repfarm.study.keys.DeclaredNames;
import dev.repfarm.study.keys.Field;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.ModelKeys;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;

/**
 * The values that a search may give one parameter, numbered from 0. A continuous range has steps
 * too fine to matter, so that every design has a short name.
 *
 * @param choices the values, where they are listed; otherwise empty
 */
public record Axis(
    String parameter, List<Object> choices, BigDecimal from, BigDecimal step, int size) {
  private static final int DIGITS_OF_A_RANGE = 4;
  private static final int MOST_VALUES = 1_000_000_000;

  static Axis read(String parameter, Field field) {
    if (!field.isMap()) {
      List<Object> choices = field.items().stream().map(Field::value).distinct().toList();
      if (choices.isEmpty()) {
        throw field.fault(
            "There is nothing to search here. Give a list of values, as in [first, shortest], or a range, as in {from: 2, to: 9, step: 1}.");
      }
      List<Object> ordered =
          choices.stream().allMatch(Number.class::isInstance)
              ? choices.stream()
                  .sorted(Comparator.comparingDouble(each -> ((Number) each).doubleValue()))
                  .toList()
              : choices;
      return new Axis(parameter, ordered, BigDecimal.ZERO, BigDecimal.ONE, choices.size());
    }
    KeyTable.Given range = new KeyTable.Given(ModelKeys.RANGE.check(field), DeclaredNames.ANY);
    BigDecimal from = range.get(ModelKeys.FROM);
    BigDecimal width = range.get(ModelKeys.TO).subtract(from);
    if (width.signum() < 0) {
      throw field.get(ModelKeys.TO).fault("This is less than 'from', so the range is empty.");
    }
    BigDecimal step =
        range.has(ModelKeys.STEP)
            ? range.get(ModelKeys.STEP)
            : BigDecimal.ONE.scaleByPowerOfTen(
                width.precision() - width.scale() - 1 - DIGITS_OF_A_RANGE);
    if (step.signum() <= 0 || width.divideToIntegralValue(step).doubleValue() >= MOST_VALUES) {
      throw field
          .get(ModelKeys.STEP)
          .fault(
              "Give a step above 0 that leaves at most a billion values, or none for a continuous range.");
    }
    return new Axis(
        parameter, List.of(), from, step, width.divideToIntegralValue(step).intValue() + 1);
  }

  public Object value(int index) {
    return choices.isEmpty()
        ? Field.valueOf(from.add(step.multiply(BigDecimal.valueOf(index))))
        : choices.get(index);
  }

  /** Whether neighbouring values are alike, as numbers are and categories are not. */
  public boolean hasOrder() {
    return choices.stream().allMatch(Number.class::isInstance);
  }
}
