package dev.repfarm.study.keys;

import dev.repfarm.protocol.formula.BadFormula;
import dev.repfarm.protocol.formula.Formula;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.text.Typed;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A place in a study file, read as the type that its key calls for. A field may be absent, and then
 * gives its default.
 */
public final class Field {
  private static final Set<String> NOTHING = Set.of("", "~", "null");
  private static final Set<String> YES = Set.of("true", "yes", "on");
  private static final Set<String> NO = Set.of("false", "no", "off");

  static final Field ABSENT = new Field(new BadInput.Place("", 0, ""), null);

  private final BadInput.Place place;
  private final @Nullable Node node;

  private Field(BadInput.Place place, @Nullable Node node) {
    this.place = place;
    this.node = node;
  }

  public static Field root(String file, String text) {
    return new Field(new BadInput.Place(file, 0, ""), YamlTree.read(file, text));
  }

  /** A table's cell, which means what its text would after a key. */
  public static Field cell(BadInput.Place place, String text) {
    if (!text.startsWith("[") && !text.startsWith("{")) {
      return new Field(place, new Node.Scalar((int) place.line(), text, NOTHING.contains(text)));
    }
    try {
      return new Field(place, YamlTree.read(place.file(), text));
    } catch (BadInput fault) {
      throw new BadInput(place, fault.problem());
    }
  }

  public BadInput fault(String problem) {
    return new BadInput(place, problem);
  }

  public boolean given() {
    return node != null
        && !(node instanceof Node.Scalar scalar
            && !scalar.quoted()
            && NOTHING.contains(scalar.text()));
  }

  public boolean isMap() {
    return node instanceof Node.Keys;
  }

  public boolean isList() {
    return node instanceof Node.Items;
  }

  /** Whether this is the given word, in any letter case. */
  public boolean is(String word) {
    return node instanceof Node.Scalar scalar && scalar.text().equalsIgnoreCase(word);
  }

  public <T> T orElse(T fallback, Function<Field, T> reader) {
    return given() ? reader.apply(this) : fallback;
  }

  public <T> @Nullable T orNull(Function<Field, T> reader) {
    return given() ? reader.apply(this) : null;
  }

  /** This field, which must be given; the hint says what belongs there. */
  public Field required(String hint) {
    if (!given()) {
      throw fault("This is missing. " + hint.replace("`", "'"));
    }
    return this;
  }

  /** The field under a key, or at a position in a list. */
  public Field get(String key) {
    if (node instanceof Node.Items list
        && key.matches("\\d{1,9}")
        && Integer.parseInt(key) < list.items().size()) {
      Node item = list.items().get(Integer.parseInt(key));
      return child(key, item.line(), item);
    }
    if (node instanceof Node.Alone alone && alone.key().equals(key)) {
      return new Field(place, alone.value());
    }
    Node.Keyed entry = node instanceof Node.Keys keys ? keys.entries().get(key) : null;
    return entry == null ? child(key, place.line(), null) : child(key, entry.line(), entry.value());
  }

  public Field get(Key<?> key) {
    return get(key.name());
  }

  /** This place, as if the text stood there. */
  Field holding(String text) {
    return new Field(place, new Node.Scalar((int) place.line(), text, false));
  }

  /** This place, as if it held a map with its value under the key. */
  Field under(Key<?> key) {
    return new Field(place, new Node.Alone(key.name(), Objects.requireNonNull(node)));
  }

  public Field at(List<String> path) {
    return path.isEmpty() ? this : get(path.get(0)).at(path.subList(1, path.size()));
  }

  private Field child(String key, long line, @Nullable Node value) {
    return new Field(
        new BadInput.Place(
            place.file(), line, place.key().isEmpty() ? key : place.key() + "." + key),
        value);
  }

  /** The entries of a map whose keys are the user's own names. */
  public Map<String, Field> entries() {
    if (!given() || node instanceof Node.Alone) {
      return Map.of();
    }
    if (!(node instanceof Node.Keys keys)) {
      throw fault(
          "Expected lines of 'key: value', with a space after each colon, but found %s."
              .formatted(found()));
    }
    Map<String, Field> entries = new LinkedHashMap<>();
    keys.entries().keySet().forEach(key -> entries.put(key, get(key)));
    return entries;
  }

  /** This map, once it is known to have no key but these. */
  public Field only(List<String> known) {
    if (given() && node instanceof Node.Scalar scalar && !scalar.text().contains(":")) {
      throw fault("Expected keys, as in {%s: ...}, but found %s.".formatted(known.get(0), found()));
    }
    entries()
        .forEach(
            (key, field) -> {
              if (!known.contains(key)) {
                throw field.fault(
                    "Unknown key '"
                        + key
                        + "'. "
                        + (key.matches("[\\d.]+")
                            ? "Write numbers with a decimal point and no comma."
                            : Spelling.suggest(key, known)));
              }
            });
    return this;
  }

  /** The items of a list. A lone value is a list of one. */
  public List<Field> items() {
    if (node instanceof Node.Items list) {
      return IntStream.range(0, list.items().size())
          .mapToObj(
              i -> child(Integer.toString(i), list.items().get(i).line(), list.items().get(i)))
          .toList();
    }
    return given() ? List.of(this) : List.of();
  }

  public List<String> texts() {
    return items().stream().map(Field::text).toList();
  }

  public String text() {
    if (node instanceof Node.Scalar scalar) {
      return scalar.text();
    }
    throw fault(
        "Expected text, but found %s. Text with brackets or a colon in it needs quotes."
            .formatted(found()));
  }

  public BigDecimal decimal() {
    BigDecimal number = node instanceof Node.Scalar scalar ? Typed.number(scalar.text()) : null;
    if (number == null) {
      boolean comma = node instanceof Node.Scalar scalar && scalar.text().matches("[-+\\d., ]+%?");
      throw fault(
          "Expected a number, but found "
              + found()
              + "."
              + (comma ? " Write a decimal point, and 1000 or 1_000 for a thousand." : ""));
    }
    if (Double.isInfinite(number.doubleValue())) {
      throw fault(found() + " is too large a number.");
    }
    return number;
  }

  public double number() {
    return decimal().doubleValue();
  }

  /** A number that passes the test; {@code allowed} completes "It must be". */
  public double number(DoublePredicate test, String allowed) {
    double value = number();
    if (!test.test(value)) {
      throw fault(found() + " is out of range. It must be " + allowed + ".");
    }
    return value;
  }

  public long whole(long least, long most) {
    Long value = Typed.whole(decimal());
    if (value == null || value < least || value > most) {
      throw fault(
          found()
              + String.format(
                  Locale.ROOT,
                  " is out of range. It must be a whole number from %,d to %,d.",
                  least,
                  most));
    }
    return value;
  }

  public long millis() {
    Long millis = Typed.millis(text());
    if (millis == null || millis <= 0) {
      throw fault(
          "Expected a length of time with its unit, as in 90s, 10m or 8h, but found %s."
              .formatted(found()));
    }
    return millis;
  }

  public boolean flag() {
    String word = text().toLowerCase(Locale.ROOT);
    if (!YES.contains(word) && !NO.contains(word)) {
      throw fault("Expected true or false, but found " + found() + ".");
    }
    return YES.contains(word);
  }

  /** One of the words, however it is capitalised or hyphenated. */
  public String word(List<String> words) {
    String typed = text().strip().toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-");
    if (!words.contains(typed)) {
      throw fault("Unknown choice " + found() + ". " + Spelling.suggest(typed, words));
    }
    return typed;
  }

  /** The value as a model is given it: a Long, BigInteger, Double, Boolean, String, List or Map. */
  public Object value() {
    return value(true);
  }

  /** The value as it would be with no quotes around any part of it. */
  public Object unquotedValue() {
    return value(false);
  }

  private Object value(boolean heedQuotes) {
    if (isMap()) {
      Map<String, Object> values = new LinkedHashMap<>();
      entries().forEach((key, field) -> values.put(key, field.value(heedQuotes)));
      return values;
    }
    if (isList()) {
      return items().stream().map(item -> item.value(heedQuotes)).toList();
    }
    String text = required("Give a value, or remove the key.").text();
    if (heedQuotes && node instanceof Node.Scalar scalar && scalar.quoted()) {
      return text;
    }
    if (is("true") || is("false")) {
      return is("true");
    }
    if (Typed.number(text) == null) {
      return text;
    }
    // So many digits, written out, are an identifier's.
    boolean identifier = text.matches("-?\\d+") && Typed.whole(decimal()) == null;
    return identifier ? decimal().toBigInteger() : valueOf(decimal());
  }

  /**
   * The text of a number such as 007 or 1.10, or null if its value has all its digits. A whole
   * number's point is no loss, since a program may read it as an integer.
   */
  public @Nullable String digitsThatValueLacks() {
    if (!(node instanceof Node.Scalar scalar)
        || scalar.quoted()
        || !scalar.text().matches("-?\\d+(\\.\\d*[1-9]\\d*)?")) {
      return null;
    }
    String kept = new BigDecimal(Json.write(value())).stripTrailingZeros().toPlainString();
    return kept.equals(scalar.text()) ? null : scalar.text();
  }

  /** A Long where the number is whole, so that a program is handed 3 and not 3.0. */
  public static Object valueOf(BigDecimal number) {
    Long whole = Typed.whole(number);
    return whole != null ? (Object) whole : (Object) number.doubleValue();
  }

  private String found() {
    if (node instanceof Node.Scalar scalar) {
      return "'"
          + (scalar.text().length() > 60 ? scalar.text().substring(0, 60) + "..." : scalar.text())
          + "'";
    }
    return isMap() ? "a map" : isList() ? "a list" : "nothing";
  }

  public Formula formula() {
    if (isList() || isMap()) {
      throw fault(
          "Expected a formula, but found "
              + found()
              + ". One with a comma, a colon or square brackets needs quotes.");
    }
    try {
      return new Formula(required("Give a formula, as in 30 * clerks + 2 * wait.").text());
    } catch (BadFormula e) {
      throw fault(String.valueOf(e.getMessage()));
    }
  }
}
