package dev.repfarm.worker.java;

import dev.repfarm.model.Parameters;
import dev.repfarm.model.Range;
import dev.repfarm.model.numeric.Numerals;
import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.Description.Parameter;
import dev.repfarm.protocol.task.InvalidModel;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A design's values, checked as the model reads them. */
final class GivenParameters implements Parameters {
  private final Map<String, Object> given;

  /** Null in a replication, which has no use for the declarations. */
  private final @Nullable Map<String, Parameter> declared;

  private GivenParameters(Map<String, Object> given, @Nullable Map<String, Parameter> declared) {
    this.given = given;
    this.declared = declared;
  }

  static GivenParameters of(Map<String, Object> given) {
    return new GivenParameters(given, null);
  }

  /** Also notes each parameter that the model reads, by name. */
  static GivenParameters noting(Map<String, Object> given, Map<String, Parameter> declared) {
    return new GivenParameters(given, declared);
  }

  @Override
  public double number(String name, double defaultValue, Range range, String help) {
    return numeric(name, Description.Type.NUMBER, defaultValue, range, help);
  }

  @Override
  public double number(String name, Range range, String help) {
    return numeric(name, Description.Type.NUMBER, null, range, help);
  }

  @Override
  public int integer(String name, int defaultValue, Range range, String help) {
    return (int) numeric(name, Description.Type.INTEGER, defaultValue, range, help);
  }

  @Override
  public int integer(String name, Range range, String help) {
    return (int) numeric(name, Description.Type.INTEGER, null, range, help);
  }

  private double numeric(
      String name, Description.Type type, @Nullable Number fallback, Range range, String help) {
    Object value = given.getOrDefault(name, fallback);
    if (value == null) {
      throw InvalidModel.parameter(
          name,
          "The parameter '%s' has no value. Give it one under parameters, designs or grid."
              .formatted(name));
    }
    if (!(value instanceof Number found)) {
      throw refuse(name, type == Description.Type.INTEGER ? "a whole number" : "a number", value);
    }
    double number = found.doubleValue();
    if (!range.contains(number)) {
      throw refuse(name, range.toString(), value);
    }
    if (type == Description.Type.INTEGER && (int) number != number) {
      boolean whole = number == Math.rint(number);
      throw refuse(name, whole ? "within ±" + Integer.MAX_VALUE : "a whole number", value);
    }
    if (declared != null) {
      Object inForce = type == Description.Type.INTEGER ? (Object) (int) number : (Object) number;
      declared.putIfAbsent(
          name,
          new Parameter(
              name,
              type,
              fallback,
              inForce,
              bound(range.min()),
              bound(range.max()),
              List.of(),
              help));
    }
    return number;
  }

  private static @Nullable Double bound(double value) {
    return Double.isFinite(value) ? value : null;
  }

  @Override
  public double[] numbers(String name, double[] defaultValue, String help) {
    Object value = given.get(name);
    double[] numbers = value == null ? defaultValue.clone() : toNumbers(name, value);
    if (declared != null) {
      note(name, Description.Type.NUMBERS, boxed(defaultValue), boxed(numbers), List.of(), help);
    }
    return numbers;
  }

  private static double[] toNumbers(String name, Object value) {
    List<?> items = value instanceof List<?> list ? list : List.of(value);
    double[] numbers = new double[items.size()];
    for (int i = 0; i < numbers.length; i++) {
      if (!(items.get(i) instanceof Number item) || !Double.isFinite(item.doubleValue())) {
        throw refuse(name, "a list of numbers", value);
      }
      numbers[i] = item.doubleValue();
    }
    return numbers;
  }

  private static List<Double> boxed(double[] numbers) {
    return Arrays.stream(numbers).boxed().toList();
  }

  @Override
  public boolean flag(String name, boolean defaultValue, String help) {
    Object value = given.getOrDefault(name, defaultValue);
    if (!(value instanceof Boolean flag)) {
      throw refuse(name, "true or false", value);
    }
    note(name, Description.Type.FLAG, defaultValue, flag, List.of(), help);
    return flag;
  }

  @Override
  public String text(String name, String defaultValue, String help) {
    return text(name, defaultValue, List.of(), help);
  }

  private String text(String name, String defaultValue, List<String> choices, String help) {
    Object value = given.getOrDefault(name, defaultValue);
    if (!(value instanceof String text)) {
      throw refuse(name, choices.isEmpty() ? "text, in quotes" : "one of " + choices, value);
    }
    note(name, Description.Type.TEXT, defaultValue, text, choices, help);
    return text;
  }

  @Override
  public String choice(String name, List<String> choices, String help) {
    String text = text(name, choices.get(0), choices, help);
    if (!choices.contains(text)) {
      throw InvalidModel.parameter(
          name,
          "The parameter '%s' cannot be '%s'. %s"
              .formatted(name, text, Spelling.suggest(text, choices)));
    }
    return text;
  }

  private void note(
      String name,
      Description.Type type,
      Object fallback,
      Object value,
      List<String> choices,
      String help) {
    if (declared != null) {
      declared.putIfAbsent(
          name, new Parameter(name, type, fallback, value, null, null, choices, help));
    }
  }

  private static InvalidModel refuse(String name, String wanted, Object value) {
    String shown = value instanceof Number n ? Numerals.plain(n.doubleValue()) : "'" + value + "'";
    return InvalidModel.parameter(
        name, "The parameter '" + name + "' must be " + wanted + ", not " + shown + ".");
  }
}
