package dev.repfarm.protocol.formula;

import dev.repfarm.protocol.json.Json;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** All that a formula can do. True is 1 and false is 0, and the bits are the same everywhere. */
enum Operation {
  PLUS("+", 1, 2),
  MINUS("-", 1, 2),
  TIMES("*", 2, 2),
  DIVIDE("/", 2, 2),
  REMAINDER("%", 2, 2),
  POWER("^", 2, 2),
  LESS("<", 2, 2),
  AT_MOST("<=", 2, 2),
  MORE(">", 2, 2),
  AT_LEAST(">=", 2, 2),
  EQUAL("==", 2, 2),
  UNEQUAL("!=", 2, 2),
  AND("&&", 2, 2),
  OR("||", 2, 2),
  NOT("!", 1, 1),
  ITEM("[", 2, 2),
  IF("if", 3, 3),
  ABS("abs", 1, 1),
  SQRT("sqrt", 1, 1),
  EXP("exp", 1, 1),
  LOG("log", 1, 1),
  LOG10("log10", 1, 1),
  FLOOR("floor", 1, 1),
  CEIL("ceil", 1, 1),
  ROUND("round", 1, 1),
  MIN("min", 1, Integer.MAX_VALUE),
  MAX("max", 1, Integer.MAX_VALUE),
  SUM("sum", 1, Integer.MAX_VALUE),
  MEAN("mean", 1, Integer.MAX_VALUE);

  /** So that 0.1 + 0.2 is at most 0.3, as whoever wrote it means. */
  private static final double ROUNDING = 1e-12;

  final String symbol;
  final int fewest;
  final int most;

  Operation(String symbol, int fewest, int most) {
    this.symbol = symbol;
    this.fewest = fewest;
    this.most = most;
  }

  boolean isFunction() {
    return Character.isLetter(symbol.charAt(0));
  }

  boolean orders() {
    return this == LESS || this == AT_MOST || this == MORE || this == AT_LEAST;
  }

  Object apply(List<Part> arguments, Function<String, Object> names) {
    Part first = arguments.get(0);
    return switch (this) {
      case IF -> {
        double test = first.number(names);
        yield Double.isNaN(test) ? test : arguments.get(test != 0 ? 1 : 2).value(names);
      }
      case AND, OR -> {
        double left = truth(first.number(names));
        yield left == (this == AND ? 1 : 0) ? truth(arguments.get(1).number(names)) : left;
      }
      case EQUAL, UNEQUAL -> equal(first.value(names), arguments.get(1).value(names));
      case ITEM -> item(first.value(names), arguments.get(1).number(names));
      case MIN, MAX, SUM, MEAN ->
          over(arguments.stream().flatMapToDouble(each -> numbersOf(each.value(names))));
      default ->
          arguments.size() == 1
              ? of(first.number(names))
              : of(first.number(names), arguments.get(1).number(names));
    };
  }

  private double of(double x) {
    double value =
        switch (this) {
          case MINUS -> -x;
          case NOT -> 1 - truth(x);
          case ABS -> Math.abs(x);
          case SQRT -> Math.sqrt(x);
          case EXP -> StrictMath.exp(x);
          case LOG -> StrictMath.log(x);
          case LOG10 -> StrictMath.log10(x);
          case FLOOR -> Math.floor(x);
          case CEIL -> Math.ceil(x);
          case ROUND -> Math.copySign(Math.floor(Math.abs(x) + 0.5), x);
          default -> x;
        };
    if (!Double.isFinite(value) && !Double.isNaN(x)) {
      throw new BadFormula("It takes %s(%s), which is no finite number.".formatted(symbol, x));
    }
    return value;
  }

  private double of(double x, double y) {
    if (Double.isNaN(x) || Double.isNaN(y)) {
      return Double.NaN;
    }
    if (y == 0 && (this == DIVIDE || this == REMAINDER)) {
      throw new BadFormula(
          "It has a division by zero. Guard against that, as in if(b > 0, a / b, 0).");
    }
    double value =
        switch (this) {
          case PLUS -> x + y;
          case MINUS -> x - y;
          case TIMES -> x * y;
          case DIVIDE -> x / y;
          case REMAINDER -> x - y * Math.floor(x / y);
          case POWER -> StrictMath.pow(x, y);
          case LESS -> order(x, y) < 0 ? 1 : 0;
          case AT_MOST -> order(x, y) <= 0 ? 1 : 0;
          case MORE -> order(x, y) > 0 ? 1 : 0;
          default -> order(x, y) >= 0 ? 1 : 0;
        };
    if (!Double.isFinite(value)) {
      throw new BadFormula("It takes %s %s %s, which is no finite number.".formatted(x, symbol, y));
    }
    return value;
  }

  private static double order(double x, double y) {
    return Math.abs(x - y) <= ROUNDING * Math.max(Math.abs(x), Math.abs(y)) ? 0 : x - y;
  }

  private double equal(Object a, Object b) {
    boolean texts = a instanceof String && b instanceof String;
    boolean mixed = !texts && (isWord(a) || isWord(b));
    double gap = texts ? (a.equals(b) ? 0 : 1) : mixed ? 1 : order(numberOf(a), numberOf(b));
    return this == EQUAL ? 1 - truth(gap) : truth(gap);
  }

  private double over(DoubleStream values) {
    double[] all = values.toArray();
    if (all.length == 0 && this != SUM) {
      throw new BadFormula("It takes the " + symbol + " of an empty list.");
    }
    return switch (this) {
      case MIN -> Arrays.stream(all).reduce(Double.POSITIVE_INFINITY, Math::min);
      case MAX -> Arrays.stream(all).reduce(Double.NEGATIVE_INFINITY, Math::max);
      default -> Arrays.stream(all).reduce(0, Double::sum) / (this == MEAN ? all.length : 1);
    };
  }

  /** Of a list by its place, from 0, or of a map, such as a roster, by its key. */
  private static Object item(Object whole, double index) {
    Object found = null;
    if (whole instanceof List<?> list
        && index == (int) index
        && index >= 0
        && index < list.size()) {
      found = list.get((int) index);
    } else if (whole instanceof Map<?, ?> map) {
      found = map.get(index == (long) index ? Long.toString((long) index) : Json.write(index));
    }
    if (found == null) {
      throw new BadFormula(
          "%s has no item %s. A list's first is [0]."
              .formatted(Json.write(whole), Json.write(index)));
    }
    return found;
  }

  private static double truth(double value) {
    return Double.isNaN(value) ? value : value != 0 ? 1 : 0;
  }

  private static DoubleStream numbersOf(Object value) {
    Collection<?> items =
        value instanceof Map<?, ?> map
            ? map.values()
            : value instanceof List<?> list ? list : List.of(value);
    return items.stream().mapToDouble(Operation::numberOf);
  }

  private static boolean isWord(Object value) {
    return value instanceof String text && !text.matches("-?\\d+(\\.\\d+)?");
  }

  /** A command is handed 007 as text, and it is still 7. */
  static double numberOf(Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    if (value instanceof String text && !isWord(text)) {
      return Double.parseDouble(text);
    }
    throw new BadFormula(
        "It needs a number where it has %s. %s"
            .formatted(
                Json.write(value),
                value instanceof String
                    ? "Compare a text, as in if(rule == \"first\", 1, 2)."
                    : "Use sum, mean, min or max, or take one item, as in list[0]."));
  }
}
