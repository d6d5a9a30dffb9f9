package dev.repfarm.study.keys;

import dev.repfarm.protocol.formula.Formula;
import dev.repfarm.protocol.names.Keyword;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the value of a key is written, read and stored.
 *
 * @param stored the class that reads it back from a stored study, an array for a list; {@link
 *     Field} for a value that is used up in reading
 */
public record ValueType<T>(Class<?> stored, Shape shape, Reading<T> reader) {
  public static final ValueType<String> TEXT = plain(String.class, Shape.Plain.TEXT, Field::text);
  public static final ValueType<Boolean> FLAG = plain(Boolean.class, Shape.Plain.FLAG, Field::flag);
  public static final ValueType<Double> NUMBER = number(value -> true, "");
  public static final ValueType<Double> POSITIVE = number(value -> value > 0, "greater than 0");
  public static final ValueType<Double> FRACTION =
      number(value -> value > 0 && value < 1, "between 0 and 1, as in 0.01 or 1%");

  /** A confidence. One under a half is nearly always a significance level given by mistake. */
  public static final ValueType<Double> ASSURANCE =
      number(value -> value >= 0.5 && value < 1, "at least 0.5 and under 1, as in 0.95 or 95%");

  public static final ValueType<Long> REPLICATIONS = whole(1, 1_000_000_000);
  public static final ValueType<Long> MILLIS =
      plain(Long.class, Shape.Plain.DURATION, Field::millis);
  public static final ValueType<String> OUTPUT =
      new ValueType<>(
          String.class, Shape.Plain.TEXT, (field, model) -> model.output(field, field.text()));

  public static final ValueType<Formula> FORMULA =
      plain(Formula.class, Shape.Plain.TEXT, Field::formula);

  private static final String AUTO = "auto";

  /** Reads a field, or throws a fault at it. Null stands for {@code auto}. */
  @FunctionalInterface
  public interface Reading<T> {
    @Nullable T read(Field field, DeclaredNames model);
  }

  public static <T> ValueType<T> plain(Class<T> type, Shape shape, Function<Field, T> reader) {
    return new ValueType<>(type, shape, (field, model) -> reader.apply(field));
  }

  /** A value that its consumer reads for itself. */
  public static ValueType<Field> unread(Shape shape) {
    return plain(Field.class, shape, field -> field);
  }

  /** A number that passes the test; {@code allowed} completes "It must be". */
  public static ValueType<Double> number(DoublePredicate test, String allowed) {
    return plain(Double.class, Shape.Plain.NUMBER, field -> field.number(test, allowed));
  }

  public static ValueType<Long> whole(long least, long most) {
    return plain(Long.class, Shape.Plain.NUMBER, field -> field.whole(least, most));
  }

  /** One of an enum's keywords. {@code others} are further words, which read as null. */
  public static <E extends Enum<E> & Keyword> ValueType<E> keyword(
      Class<E> type, String... others) {
    E[] constants = type.getEnumConstants();
    List<String> words =
        Stream.concat(Arrays.stream(constants).map(each -> each.keyword()), Arrays.stream(others))
            .toList();
    return new ValueType<>(
        type,
        new Shape.Words(words),
        (field, model) -> {
          int index = words.indexOf(field.word(words));
          return index < constants.length ? constants[index] : null;
        });
  }

  /** This type, or the word {@code auto}. */
  public ValueType<T> orAuto() {
    return new ValueType<>(
        stored,
        Shape.either(shape, new Shape.Words(List.of(AUTO))),
        (field, model) -> field.is(AUTO) ? null : reader.read(field, model));
  }

  /** A list of this type, with each value once. */
  public ValueType<List<T>> list() {
    return new ValueType<>(
        stored.arrayType(),
        new Shape.ListOf(shape),
        (field, model) ->
            field.items().stream()
                .map(item -> Objects.requireNonNull(reader.read(item, model)))
                .distinct()
                .toList());
  }

  /** This section, or in its place the value of one of its keys, if that is no map. */
  public ValueType<T> orJust(Shape brief, Function<Field, Key<?>> which) {
    return new ValueType<>(
        stored,
        Shape.either(brief, shape),
        (field, model) ->
            reader.read(field.isMap() ? field : field.under(which.apply(field)), model));
  }
}
