package dev.repfarm.worker.network.definition;

import static dev.repfarm.model.numeric.Numerals.plain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.repfarm.model.Range;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.ModelSource;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A value in a network's definition that knows where it stands, and which parameter gave it. */
final class Entry {
  private static final Pattern QUOTED_NUMBER =
      Pattern.compile("-?\\d+(\\.\\d+)?([eE][+-]?\\d{1,2})?");

  private final JsonNode node;
  private final List<String> path;
  private final @Nullable String parameter;
  private final Map<String, Object> given;
  private final Set<String> used;

  private Entry(
      JsonNode node,
      List<String> path,
      @Nullable String parameter,
      Map<String, Object> given,
      Set<String> used) {
    this.node = node;
    this.path = path;
    this.parameter = parameter;
    this.given = given;
    this.used = used;
  }

  static Entry root(JsonNode definition, Map<String, Object> given, Set<String> used) {
    return new Entry(definition, List.of(), null, given, used);
  }

  private Entry child(String key, JsonNode value) {
    List<String> place = Stream.concat(path.stream(), Stream.of(key)).toList();
    Entry child = new Entry(value, place, parameter, given, used);
    String name = ModelSource.Network.parameterIn(value.textValue());
    if (parameter != null || name == null) {
      return child;
    }
    Object filled = given.get(name);
    if (filled == null) {
      throw child.refuse(
          "takes the parameter '%s', which has no value. Give it one under parameters, designs or grid.%s"
              .formatted(
                  name, given.isEmpty() ? "" : " " + Spelling.suggest(name, given.keySet())));
    }
    used.add(name);
    return new Entry(Json.mapper().valueToTree(filled), place, name, given, used);
  }

  /** One of this map's keys, read as a value. */
  Entry key(String key) {
    return child(key, TextNode.valueOf(key));
  }

  boolean isMap() {
    return node.isObject();
  }

  boolean is(String word) {
    return word.equals(node.textValue());
  }

  boolean has(String key) {
    return node.has(key);
  }

  Optional<Entry> find(String key) {
    return Optional.ofNullable(node.get(key)).map(value -> child(key, value));
  }

  Entry get(String key) {
    return find(key).orElseThrow(() -> refuse("needs the key '" + key + "'."));
  }

  /** The keys and values of a map, in the order written. */
  Map<String, Entry> members() {
    if (!isMap() || node.isEmpty()) {
      throw mustBe("a map with at least one key");
    }
    Map<String, Entry> members = new LinkedHashMap<>();
    node.properties()
        .forEach(member -> members.put(member.getKey(), child(member.getKey(), member.getValue())));
    return members;
  }

  List<Entry> items() {
    if (!node.isArray() || node.isEmpty()) {
      throw mustBe("a list with at least one item");
    }
    return IntStream.range(0, node.size())
        .mapToObj(i -> child(Integer.toString(i), node.get(i)))
        .toList();
  }

  /** Requires a map with no keys but these. */
  void allowOnly(String... keys) {
    List<String> known = List.of(keys);
    if (!isMap()) {
      throw mustBe("a map with keys among " + String.join(", ", known));
    }
    for (Map.Entry<String, JsonNode> member : node.properties()) {
      if (!known.contains(member.getKey())) {
        throw child(member.getKey(), node)
            .refuse("is not a known key. " + Spelling.suggest(member.getKey(), known));
      }
    }
  }

  /** Refuses each of these keys that is present, for the one reason. */
  void forbid(String reason, String... keys) {
    for (String key : keys) {
      if (has(key)) {
        throw get(key).refuse(reason);
      }
    }
  }

  double number(Range range) {
    // A number may have been put in quotes.
    boolean quoted = node.isTextual() && QUOTED_NUMBER.matcher(node.textValue()).matches();
    if (!node.isNumber() && !quoted) {
      throw mustBe("a number");
    }
    if (!range.contains(node.asDouble())) {
      throw mustBe(range.toString());
    }
    return node.asDouble();
  }

  double[] numbers(Range range) {
    return items().stream().mapToDouble(item -> item.number(range)).toArray();
  }

  int integer(Range range) {
    double number = number(range);
    if ((int) number != number) {
      throw mustBe(number == Math.rint(number) ? "at most " + Integer.MAX_VALUE : "a whole number");
    }
    return (int) number;
  }

  /** One of the known names. A name such as 1 or true may have been read as another type. */
  String oneOf(String kind, Collection<String> known) {
    if (!node.isValueNode() || node.isNull()) {
      throw mustBe("the name of a " + kind);
    }
    requireKnown(node.asText(), kind, known);
    return node.asText();
  }

  void requireKnown(String name, String kind, Collection<String> known) {
    if (!known.contains(name)) {
      throw refuse(
          "names '" + name + "', which is no " + kind + ". " + Spelling.suggest(name, known));
    }
  }

  InvalidModel mustBe(String wanted) {
    String found;
    if (node.isNumber()) {
      found = plain(node.doubleValue());
    } else if (node.isNull() || (node.isContainerNode() && node.isEmpty())) {
      found = "empty";
    } else if (node.isContainerNode()) {
      found = isMap() ? "a map" : "a list";
    } else {
      found = "'" + node.asText() + "'";
    }
    return refuse("must be " + wanted + ", not " + found + ".");
  }

  /** The error whose sentence has this entry as its subject, and goes on as given. */
  InvalidModel refuse(String predicate) {
    if (parameter != null) {
      return InvalidModel.parameter(
          parameter,
          String.join(".", path) + ", given by the parameter '" + parameter + "', " + predicate);
    }
    // The whole path is shown beside the message, with its line.
    return InvalidModel.at(
        path,
        (path.isEmpty() ? "The network" : "'" + path.get(path.size() - 1) + "'") + " " + predicate);
  }
}
