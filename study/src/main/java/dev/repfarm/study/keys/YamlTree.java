package dev.repfarm.study.keys;

import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Reads YAML or JSON into nodes. It works from the parser's events, so that limits bite before the
 * work is done.
 */
public final class YamlTree {
  public static final int MOST_CHARACTERS = 8 << 20;
  private static final int MOST_DEPTH = 32;
  private static final int MOST_VALUES = 2_000_000;

  private record Anchored(Node node, long values, int height) {}

  private final String file;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long values;
  private int deepest;

  private YamlTree(String file, String text) {
    this.file = file;
    String spaced = Whitespace.toSpaces(file, JsonComments.removed(text));
    // One buffer for all: the parser fails where a surrogate pair straddles the end of one.
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(spaced.length() + 1)
            .build();
    events = new Parse(settings).parseString(spaced).iterator();
  }

  static Node read(String file, String text) {
    if (text.length() > MOST_CHARACTERS) {
      throw tooLarge(file);
    }
    try {
      return new YamlTree(file, text).document();
    } catch (MarkedYamlEngineException e) {
      String begun =
          e.getContextMark()
              .map(mark -> " in what begins on line " + (mark.getLine() + 1))
              .orElse("");
      throw fault(
          file,
          line(e.getProblemMark()),
          ("This is not valid YAML or JSON: %s%s. Check the indentation, brackets and quotes; text"
                  + " with a colon in it needs quotes.")
              .formatted(String.valueOf(e.getProblem()).strip(), begun));
    } catch (YamlEngineException e) {
      throw fault(file, 0, "This is not a YAML or JSON text file: " + e.getMessage() + ".");
    }
  }

  public static BadInput tooLarge(String file) {
    return fault(
        file,
        0,
        "A study file may hold at most %s MB. Use a grid in place of a long list of designs."
            .formatted(MOST_CHARACTERS >> 20));
  }

  private Node document() {
    Node root = null;
    while (events.hasNext()) {
      Event event = events.next();
      if (event instanceof NodeEvent) {
        Node node = node(event, 0);
        if (node instanceof Node.Scalar scalar && scalar.text().isEmpty()) {
          continue;
        }
        if (root != null) {
          throw fault(
              file, node.line(), "A second document starts here. Keep one study in each file.");
        }
        root = node;
      }
    }
    if (root == null) {
      throw fault(
          file, 0, "The file is empty. A study needs at least a model, as in 'model: clinic'.");
    }
    return root;
  }

  private Node node(Event event, int depth) {
    int line = line(event.getStartMark());
    if (event instanceof AliasEvent alias) {
      Anchored anchored = anchors.get(alias.getAlias().getValue());
      if (anchored == null) {
        throw fault(
            file,
            line,
            "The alias *%s names no complete anchor above it. Put the text in quotes if it is not meant as one."
                .formatted(alias.getAlias().getValue()));
      }
      charge(anchored.values(), depth + anchored.height(), line);
      return anchored.node();
    }
    long valuesBefore = values;
    int deepestBefore = deepest;
    deepest = 0;
    charge(1, depth, line);
    Node node =
        event instanceof ScalarEvent scalar
            ? new Node.Scalar(line, scalar.getValue(), !scalar.isPlain())
            : event.getEventId() == Event.ID.SequenceStart ? items(line, depth) : keys(line, depth);
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(
            anchor ->
                anchors.put(
                    anchor.getValue(), new Anchored(node, values - valuesBefore, deepest - depth)));
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  private Node items(int line, int depth) {
    List<Node> items = new ArrayList<>();
    for (Event next = events.next(); next instanceof NodeEvent; next = events.next()) {
      items.add(node(next, depth + 1));
    }
    return new Node.Items(line, items);
  }

  private Node keys(int line, int depth) {
    Map<String, Node.Keyed> entries = new LinkedHashMap<>();
    Map<String, Node.Keyed> merged = new LinkedHashMap<>();
    for (Event next = events.next(); next instanceof NodeEvent; next = events.next()) {
      if (!(node(next, depth + 1) instanceof Node.Scalar key)) {
        throw fault(file, line(next.getStartMark()), "A key must be a name, not a list or a map.");
      }
      Node value = node(events.next(), depth + 1);
      if (key.text().equals("<<") && !key.quoted()) {
        merge(value, merged);
        continue;
      }
      Node.Keyed earlier = entries.put(key.text(), new Node.Keyed(key.line(), value));
      if (earlier != null) {
        throw fault(
            file,
            key.line(),
            "'%s' was already given on line %s. Remove or rename one."
                .formatted(key.text(), earlier.line()));
      }
    }
    merged.forEach(entries::putIfAbsent);
    return new Node.Keys(line, entries);
  }

  private void merge(Node source, Map<String, Node.Keyed> into) {
    if (source instanceof Node.Keys keys) {
      keys.entries().forEach(into::putIfAbsent);
    } else if (source instanceof Node.Items list) {
      list.items().forEach(item -> merge(item, into));
    } else {
      throw fault(file, source.line(), "'<<' merges a map, as in '<<: *base'.");
    }
  }

  private void charge(long more, int depth, int line) {
    values += more;
    deepest = Math.max(deepest, depth);
    if (depth > MOST_DEPTH) {
      throw fault(file, line, "Values may be nested at most " + MOST_DEPTH + " deep.");
    }
    if (values > MOST_VALUES) {
      throw fault(
          file,
          line,
          "A study may hold at most %s, counting each alias in full."
              .formatted(Figures.count(MOST_VALUES, "value")));
    }
  }

  private static int line(Optional<Mark> mark) {
    return mark.map(at -> at.getLine() + 1).orElse(0);
  }

  private static BadInput fault(String file, int line, String problem) {
    return new BadInput(new BadInput.Place(file, line, ""), problem);
  }
}
