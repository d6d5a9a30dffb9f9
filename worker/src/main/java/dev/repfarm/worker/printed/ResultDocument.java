package dev.repfarm.worker.printed;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.repfarm.protocol.json.Json;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A whole text that holds results: JSON, lines of names and values, or a table. */
public final class ResultDocument {
  private static final Pattern COLOUR = Pattern.compile("\u001B\\[[0-9;?]*+[A-Za-z]");
  private static final Pattern OPENS_JSON = Pattern.compile("\\{\\s*(\".*)?|\\[\\s*(\\{.*)?");
  private static final ObjectReader JSON =
      Json.mapper().reader().with(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS);

  private ResultDocument() {}

  /** The text without a terminal's colours, or a byte-order mark. */
  public static String visible(String text) {
    String bare = text.startsWith("\uFEFF") ? text.substring(1) : text;
    return bare.indexOf('\u001B') < 0 ? bare : COLOUR.matcher(bare).replaceAll("");
  }

  /**
   * Reads all that the text holds.
   *
   * @throws UnreadableResult if its JSON or its table is broken
   */
  public static void readInto(String text, Collection<String> needed, Readings readings) {
    NamedLines named = new NamedLines(NamedLines.Forms.ALL, needed);
    List<String> others = new ArrayList<>();
    List<String> lines = text.lines().toList();
    for (int at = 0; at < lines.size(); at++) {
      String line = lines.get(at);
      if (OPENS_JSON.matcher(line.strip()).matches()) {
        at += readJson(lines.subList(at, lines.size()), readings) - 1;
      } else {
        named.add(line);
        others.add(line);
      }
    }
    named.readInto(readings);
    LastRow.readInto(others, readings);
  }

  /** Reads the value that opens these lines, and says how many it took. */
  private static int readJson(List<String> lines, Readings readings) {
    int count = 0;
    int depth = 0;
    do {
      depth += nesting(lines.get(count++));
    } while (depth > 0 && count < lines.size());
    try {
      JsonNode json = JSON.readTree(String.join("\n", lines.subList(0, count)));
      flatten("", json.isArray() ? json.path(json.size() - 1) : json, readings);
      return count;
    } catch (JsonProcessingException e) {
      throw new UnreadableResult(
          "The JSON that begins '%s' is not valid: %s."
              .formatted(
                  UnreadableResult.quote(lines.get(0)),
                  UnreadableResult.quote(e.getOriginalMessage())));
    }
  }

  private static int nesting(String line) {
    int depth = 0;
    boolean quoted = false;
    boolean escaped = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      quoted ^= c == '"' && !escaped;
      escaped = c == '\\' && !escaped;
      depth += quoted ? 0 : c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
    }
    return depth;
  }

  private static void flatten(String prefix, JsonNode object, Readings readings) {
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      put(prefix + field.getKey(), field.getValue(), readings);
    }
  }

  private static void put(String name, JsonNode value, Readings readings) {
    if (value.isObject() && !(value.size() == 2 && value.has("sum") && value.has("count"))) {
      flatten(name + ".", value, readings);
    } else if (value.isArray() && value.size() == 1) {
      // R writes every number as a list of one.
      put(name, value.get(0), readings);
    } else if (value.isArray() && !value.path(0).isNumber()) {
      for (int i = 0; i < value.size(); i++) {
        put(name + "." + i, value.get(i), readings);
      }
    } else if (value.isContainerNode() || value.isNull()) {
      readings.putNode(name, value);
    } else if (!value.isTextual() || !LogWords.isOfTheProcess(name)) {
      readings.put(name, PrintedValue.read(value.asText()), name + ": " + value);
    }
  }
}
