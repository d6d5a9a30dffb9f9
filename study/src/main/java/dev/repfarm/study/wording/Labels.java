package dev.repfarm.study.wording;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.keys.Shape;
import dev.repfarm.study.keys.ValueType;
import dev.repfarm.study.text.Typed;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The labels of a study, by output or parameter. All that people read gets its names and figures
 * from here.
 */
public record Labels(@JsonValue Map<String, Label> byName) {
  public static final Labels NONE = new Labels(Map.of());

  public static final ValueType<Labels> TYPE =
      new ValueType<>(
          Labels.class,
          new Shape.MapOf(Label.TYPE.shape()),
          (field, model) -> {
            Map<String, Label> read = new LinkedHashMap<>();
            field
                .entries()
                .forEach(
                    (name, entry) ->
                        read.put(
                            model.anyName(entry, name),
                            Objects.requireNonNull(
                                Label.TYPE
                                    .reader()
                                    .read(
                                        entry.required(
                                            "Give a label, as in {label: Wait, unit: min}."),
                                        model))));
            return new Labels(read);
          });

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public Labels {}

  public Label get(String name) {
    return byName.getOrDefault(name, Label.NONE);
  }

  /** These, with what they do not say taken from others. */
  public Labels over(Labels others) {
    Map<String, Label> merged = new TreeMap<>(others.byName);
    byName.forEach((name, label) -> merged.put(name, label.over(others.get(name))));
    return new Labels(merged);
  }

  /** What to call it. */
  public String name(String name) {
    String label = get(name).label();
    return label == null || label.isBlank() ? name : label;
  }

  /**
   * The same within a sentence, where a label such as "Wait" loses its capital and one such as
   * "GDP" keeps it.
   */
  public String inSentence(String name) {
    String label = name(name);
    return label.equals(name) || !label.matches("(?s)\\p{Lu}\\p{Ll}.*")
        ? label
        : label.substring(0, 1).toLowerCase(Locale.ROOT) + label.substring(1);
  }

  public Units units(String name) {
    return new Units(Objects.requireNonNullElse(get(name).unit(), "").strip());
  }

  /** A parameter's value: a number in its unit, a list, or the steps of a roster. */
  public String setting(String name, Object value) {
    if (value instanceof Map<?, ?> map) {
      boolean steps =
          map.keySet().stream().allMatch(key -> Typed.number(String.valueOf(key)) != null);
      return map.entrySet().stream()
          .map(
              each ->
                  steps
                      ? plain(each.getValue()) + " from " + each.getKey()
                      : each.getKey() + ": " + plain(each.getValue()))
          .collect(Collectors.joining(", "))
          .replaceFirst(" from ", steps ? " from time " : " from ");
    }
    return value instanceof Number number && get(name).unit() != null
        ? units(name).stated(number.doubleValue())
        : plain(value);
  }

  private static String plain(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Labels::plain).collect(Collectors.joining(", ", "[", "]"));
    }
    return value instanceof String text
        ? text
        : Json.write(value).replaceFirst("^(-?\\d+)\\.0$", "$1");
  }
}
