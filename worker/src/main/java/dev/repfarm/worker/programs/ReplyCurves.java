package dev.repfarm.worker.programs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repfarm.protocol.observation.CurveColumns;
import dev.repfarm.protocol.observation.ModelNote;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The outputs of a reply that are lists of numbers, or maps from time to number. */
final class ReplyCurves {
  private final SortedMap<String, SortedMap<Double, Double>> curves = new TreeMap<>();
  private final List<ModelNote> notes = new ArrayList<>();

  /**
   * Takes the curves out of these outputs. Where the study names one as an output, or there is no
   * number to estimate, the average of its points is left in its place.
   */
  ReplyCurves(JsonNode outputs, List<String> wanted) {
    if (!(outputs instanceof ObjectNode named)) {
      return;
    }
    for (Map.Entry<String, JsonNode> output : List.copyOf(named.properties())) {
      JsonNode value = output.getValue();
      if (value.isArray() || (value.isObject() && !value.has("sum") && !value.has("count"))) {
        named.remove(output.getKey());
        take(output.getKey(), value);
      }
    }
    boolean alone = named.isEmpty();
    curves.forEach(
        (name, points) -> {
          if (alone || wanted.contains(name)) {
            named.put(name, average(points.values()));
          }
        });
  }

  private static @Nullable Double average(Collection<Double> values) {
    OptionalDouble mean =
        values.stream().mapToDouble(value -> value).filter(Double::isFinite).average();
    return mean.isPresent() ? mean.getAsDouble() : null;
  }

  private void take(String name, JsonNode given) {
    if (given.size() > CurveColumns.MOST_POINTS) {
      notes.add(
          new ModelNote(
              ModelNote.Kind.UNUSABLE_OUTPUT,
              name,
              "has more than the " + CurveColumns.MOST_POINTS + " points that a curve may have"));
      return;
    }
    SortedMap<Double, Double> points = new TreeMap<>();
    for (int place = 0; given.isArray() && place < given.size(); place++) {
      points.put((double) place, point(name, given.get(place)));
    }
    for (Map.Entry<String, JsonNode> point : given.properties()) {
      if (points.put(time(name, point.getKey()), point(name, point.getValue())) != null) {
        throw new ReplyRows.Malformed(
            "The curve '%s' gives the time %s twice.".formatted(name, point.getKey()));
      }
    }
    if (!points.isEmpty()) {
      curves.put(name, points);
    }
  }

  /** Rounded, so that 0.1 + 0.2 and 0.3 are one time. */
  private static double time(String name, String text) {
    try {
      double time = new BigDecimal(text.strip()).round(new MathContext(14)).doubleValue();
      if (Double.isFinite(time)) {
        return time;
      }
    } catch (NumberFormatException e) {
      // It gets the same message as a time that is too large.
    }
    throw new ReplyRows.Malformed(
        ("The output '%s' has the key '%s'. It must be a number, {\"sum\": 84.0, \"count\": 70}, a"
                + " list of numbers, or a map from time to number.")
            .formatted(name, ProgramReply.quote(text)));
  }

  private static double point(String name, JsonNode value) {
    if (value.isNull() || ReplyRows.isNotFinite(value)) {
      return Double.NaN;
    }
    if (!value.isNumber() && !value.isBoolean()) {
      throw new ReplyRows.Malformed(
          "The curve '%s' holds %s, and its points must be numbers."
              .formatted(name, ProgramReply.quote(value.toString())));
    }
    return value.asDouble();
  }

  Set<String> names() {
    return curves.keySet();
  }

  /** The extra columns: the points, and then a note of each curve that was left out. */
  List<String> columns() {
    List<String> columns = new ArrayList<>();
    curves.forEach((name, points) -> columns.addAll(CurveColumns.names(name, points.keySet())));
    notes.forEach(note -> columns.add(note.column()));
    return columns;
  }

  void copyTo(double[] cells, int first) {
    int cell = first;
    for (SortedMap<Double, Double> points : curves.values()) {
      for (double value : points.values()) {
        cells[cell++] = value;
      }
    }
  }
}
