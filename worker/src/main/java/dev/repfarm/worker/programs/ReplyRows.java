package dev.repfarm.worker.programs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.repfarm.protocol.observation.DrawColumn;
import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.ModelNote;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The numbers of one reply, checked and laid out as rows. */
final class ReplyRows {
  private static final int MOST_NAMES = 10_000;
  private static final int LONGEST_NAME = 200;
  private static final int MOST_CELLS = 1 << 24;

  private final Layout layout;
  private final double[] cells;
  private final int count;
  private double simulatedTime;
  private long events;

  /** A reply breaks the protocol. */
  static final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1;

    Malformed(String cause) {
      super(cause);
    }
  }

  private ReplyRows(Layout layout, int count) {
    if ((long) count * layout.width() > MOST_CELLS) {
      throw new Malformed(
          "The reply holds too many numbers. Return fewer outputs, batches or cycles.");
    }
    this.layout = layout;
    this.count = count;
    this.cells = new double[count * layout.width()];
  }

  /**
   * Reads a reply. If it is {@code grouped}, each of its cycles already stands for a row's worth.
   */
  static ReplyRows read(
      JsonNode reply, Job job, Horizon horizon, boolean grouped, List<ModelNote> notes) {
    ReplyCurves curves = new ReplyCurves(reply.path("outputs"), job.wanted().outputs());
    requirePrintable(curves.names(), "outputs");
    List<JsonNode> parts = parts(reply, horizon);
    parts.forEach(part -> forgiveUnused(part.path("outputs"), job));
    List<String> extras = curves.columns();
    int firstOfDraws = extras.size();
    parts.stream()
        .flatMap(part -> part.path("extras").properties().stream())
        .map(Map.Entry::getKey)
        .distinct()
        .filter(name -> DrawColumn.isOne(name) && name.length() <= 3 * LONGEST_NAME)
        .limit(MOST_NAMES)
        .forEach(extras::add);
    int endOfDraws = extras.size();
    notes.forEach(note -> extras.add(note.column()));
    Layout layout = new Layout(names(parts, "outputs"), names(parts, "controls"), extras);
    if (layout.outputs().isEmpty()) {
      throw new Malformed(
          "The reply names no output. Give at least one, as in {\"outputs\": {\"wait\": 1.2}}.");
    }
    double length = 0;
    double span = 0;
    int partsPerRow = 1;
    if (horizon instanceof Horizon.Batches batches) {
      length = batches.length();
      span = (length - batches.warmup()) / batches.batches();
    } else if (horizon instanceof Horizon.Cycles cycles) {
      length = number(reply, "time", cycles.length());
      span = length / parts.size();
      partsPerRow = grouped ? 1 : cycles.cyclesPerRow();
    } else {
      length = number(reply, "time", 0);
      span = length;
    }
    ReplyRows rows = new ReplyRows(layout, Math.max(1, parts.size() / partsPerRow));
    for (int i = 0; i < parts.size(); i++) {
      JsonNode part = parts.get(i);
      // Cycles left over join the last row, since dropping them would bias the ratio.
      int row = Math.min(i / partsPerRow, rows.count - 1);
      rows.add(row, part, horizon instanceof Horizon.Cycles ? number(part, "time", span) : span);
      for (int extra = firstOfDraws; extra < endOfDraws; extra++) {
        double value = part.path("extras").path(extras.get(extra)).asDouble();
        rows.cells[row * layout.width() + layout.extraColumn(extra)] +=
            Double.isFinite(value) ? value : 0;
      }
    }
    curves.copyTo(rows.cells, layout.extraColumn(0));
    rows.simulatedTime = length;
    rows.events = (long) number(reply, "events", 0);
    return rows;
  }

  /**
   * Takes NaN for missing in an output that the study does not name. A program's own study that
   * names none uses them all; a function's NaN is the mean of nothing, in R and in NumPy alike.
   */
  private static void forgiveUnused(JsonNode outputs, Job job) {
    List<String> named = job.wanted().outputs();
    boolean function = job.model().bare() instanceof ModelSource.FunctionCall;
    for (Map.Entry<String, JsonNode> output : outputs.properties()) {
      JsonNode value = output.getValue();
      if (isNotFinite(value)
          && (named.isEmpty()
              ? function && Double.isNaN(value.asDouble())
              : !named.contains(output.getKey()))) {
        output.setValue(NullNode.getInstance());
      }
    }
  }

  /** Also as R's JSON writers put it. */
  static boolean isNotFinite(JsonNode value) {
    return value.isNumber()
        ? !Double.isFinite(value.asDouble())
        : value.isTextual() && value.asText().matches("NaN?|-?Inf(inity)?");
  }

  void appendTo(Recording recording) {
    recording.add(layout, cells, count, simulatedTime, events);
  }

  private static List<JsonNode> parts(JsonNode reply, Horizon horizon) {
    List<JsonNode> parts = new ArrayList<>();
    if (horizon instanceof Horizon.Cycles) {
      reply.path("cycles").forEach(parts::add);
      if (parts.isEmpty()) {
        throw new Malformed("The reply's list of cycles is empty. Finish at least one cycle.");
      }
    } else if (horizon instanceof Horizon.Batches batches
        && (batches.batches() > 1 || !reply.has("outputs"))) {
      reply.path("batches").forEach(parts::add);
      if (parts.size() != batches.batches()) {
        throw new Malformed(
            "The reply holds %s batches, and the request asked for %s."
                .formatted(parts.size(), batches.batches()));
      }
    } else {
      parts.add(reply);
    }
    return parts;
  }

  /** Sorted, since many languages give a map's keys in an order that changes from run to run. */
  private static List<String> names(List<JsonNode> parts, String key) {
    Set<String> names = new TreeSet<>();
    for (JsonNode part : parts) {
      JsonNode values = part.path(key);
      if (!values.isObject()
          && (key.equals("outputs")
              || !(values.isEmpty() && !values.isNumber() && !values.isTextual()))) {
        throw new Malformed(
            "\"%s\" must be an object of names and numbers, in %s"
                .formatted(key, ProgramReply.quote(part.toString())));
      }
      values.fieldNames().forEachRemaining(names::add);
    }
    if (names.size() > MOST_NAMES) {
      throw new Malformed(
          "The reply names more than " + MOST_NAMES + " " + key + ". Return fewer.");
    }
    requirePrintable(names, key);
    return List.copyOf(names);
  }

  private static void requirePrintable(Set<String> names, String key) {
    for (String name : names) {
      if (name.isBlank()
          || name.length() > LONGEST_NAME
          || name.chars().anyMatch(Character::isISOControl)) {
        throw new Malformed(
            "A name in \"%s\" is blank, longer than %s characters or unprintable. Rename it."
                .formatted(key, LONGEST_NAME));
      }
    }
  }

  private void add(int row, JsonNode part, double span) {
    int start = row * layout.width();
    for (int output = 0; output < layout.outputs().size(); output++) {
      String name = layout.outputs().get(output);
      JsonNode value = part.path("outputs").path(name);
      if (value.isObject()) {
        double sum = finite(value.path("sum"), "sum of the output", name);
        double weight = finite(value.path("count"), "count of the output", name);
        if (weight < 0) {
          throw new Malformed("The count of the output '" + name + "' is negative.");
        }
        cells[start + layout.sumColumn(output)] += sum;
        cells[start + layout.countColumn(output)] += weight;
      } else if (!value.isNull() && !value.isMissingNode()) {
        cells[start + layout.sumColumn(output)] += finite(value, "output", name);
        cells[start + layout.countColumn(output)] += 1;
      }
    }
    for (int control = 0; control < layout.controls().size(); control++) {
      String name = layout.controls().get(control);
      JsonNode value = part.path("controls").path(name);
      cells[start + layout.controlColumn(control)] +=
          value.isMissingNode() ? 0 : finite(value, "control", name);
    }
    cells[start + layout.spanColumn()] += span;
  }

  private static double finite(JsonNode value, String kind, String name) {
    if (value.isBoolean()) {
      return value.asBoolean() ? 1 : 0;
    }
    if (!value.isNumber() || !Double.isFinite(value.asDouble())) {
      String shown =
          value.isMissingNode()
              ? "absent"
              : ProgramReply.quote(value.isNumber() ? value.asText() : value.toString());
      throw new Malformed(
          "The %s '%s' is %s, and must be a finite number.%s"
              .formatted(
                  kind,
                  name,
                  shown,
                  kind.equals("output") ? " Give null where there is nothing to report." : ""));
    }
    return value.asDouble();
  }

  private static double number(JsonNode part, String key, double fallback) {
    double value = part.hasNonNull(key) ? finite(part.get(key), "field", key) : fallback;
    if (value < 0) {
      throw new Malformed("The field '" + key + "' is negative.");
    }
    return value;
  }
}
