package dev.repfarm.worker.printed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.observation.ModelNote;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The outputs that were found in one replication's text, and the lines that gave none. */
public final class Readings {
  private static final int MOST_KEPT = 1 << 16;
  private static final int MOST_NOTES = 100;

  private final ObjectNode outputs = Json.mapper().createObjectNode();

  /** By name. */
  private final Map<String, ModelNote> notes = new LinkedHashMap<>();

  /** The lines that took back a number, by name. */
  private final Map<String, String> spoilt = new LinkedHashMap<>();

  /** Takes a value in place of any earlier one of its name. */
  void put(String name, PrintedValue value, String line) {
    if (!value.isRead()) {
      // An earlier line's number must not stand for a final value that is no number.
      if (outputs.remove(name) != null || spoilt.containsKey(name)) {
        spoilt.put(name, line.strip());
      }
      note(
          value.kind() == PrintedValue.Kind.TEXT
              ? ModelNote.Kind.TEXT_RESULT
              : ModelNote.Kind.UNREAD_RESULT,
          name,
          line);
      return;
    }
    putNode(
        name,
        value.kind() == PrintedValue.Kind.MISSING
            ? NullNode.instance
            : DoubleNode.valueOf(value.number()));
    if (!value.unit().isEmpty()) {
      note(ModelNote.Kind.UNIT, name, value.unit());
    }
  }

  void putNode(String name, JsonNode value) {
    notes.remove(name);
    spoilt.remove(name);
    if (outputs.size() < MOST_KEPT) {
      outputs.set(name, value);
    }
  }

  void note(ModelNote.Kind kind, String name, String detail) {
    if (notes.size() < MOST_KEPT) {
      notes.put(name, new ModelNote(kind, name, detail.strip()));
    }
  }

  boolean has(String name) {
    return outputs.has(name);
  }

  /** Whether the model neither gave a number nor said that it has none. */
  public boolean isEmpty() {
    return outputs.isEmpty();
  }

  public ObjectNode outputs() {
    return outputs;
  }

  /** Those that matter most come first, and there are never many. */
  public List<ModelNote> notes() {
    return notes.values().stream()
        .sorted(Comparator.comparing(ModelNote::kind))
        .limit(MOST_NOTES)
        .toList();
  }

  /** The first line that fails to give one of these outputs, or one that an earlier line gave. */
  public @Nullable ModelNote unreadable(Collection<String> needed) {
    if (!spoilt.isEmpty()) {
      Map.Entry<String, String> line = spoilt.entrySet().iterator().next();
      return new ModelNote(ModelNote.Kind.UNREAD_RESULT, line.getKey(), line.getValue());
    }
    return needed.stream()
        .filter(name -> !outputs.has(name))
        .map(notes::get)
        .filter(note -> note != null && note.kind() != ModelNote.Kind.UNMATCHED_PATTERN)
        .findFirst()
        .orElse(null);
  }
}
