package dev.repfarm.worker.programs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.worker.children.Child;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds a command's result in what it prints: a JSON reply, or else lines of {@code name=value}.
 */
final class Printout implements Child.Listener {
  private static final Pattern ASSIGNMENT =
      Pattern.compile("\\s*([\\p{L}_][\\p{L}\\d_.-]*)\\s*=\\s*(\\S+)\\s*");
  private static final Pattern NUMBER =
      Pattern.compile("(?i)[+-]?(\\d+\\.?\\d*|\\.\\d+)([ed][+-]?\\d+)?");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");
  private static final Set<String> MISSING = Set.of("NA", "null", "None");
  private static final int MOST_KEPT = 1 << 16;
  private static final int LONGEST_OBJECT = 16 << 20;

  private final ObjectNode outputs = Json.mapper().createObjectNode();
  private @Nullable ProgramReply reply;

  /** An object that is being printed over many lines. */
  private @Nullable StringBuilder indented;

  /** Leaves every line to the log too, since it shows what a failing command printed. */
  @Override
  public synchronized boolean hear(String line) {
    if (line.equals("{")) {
      indented = new StringBuilder();
    }
    if (indented != null && indented.length() < LONGEST_OBJECT) {
      indented.append(line);
      if (line.equals("}")) {
        keep(ProgramReply.parse(indented.toString()));
        indented = null;
      }
    }
    Matcher assignment = ASSIGNMENT.matcher(line);
    if (!assignment.matches()) {
      keep(ProgramReply.parse(line));
    } else if (outputs.size() < MOST_KEPT) {
      assign(assignment.group(1), assignment.group(2));
    }
    return false;
  }

  private void keep(@Nullable ProgramReply parsed) {
    reply = parsed != null ? parsed : reply;
  }

  private void assign(String name, String value) {
    if (NUMBER.matcher(value).matches()) {
      // Fortran marks the exponent of a double with D.
      outputs.put(name, Double.parseDouble(value.replace('d', 'e').replace('D', 'e')));
    } else if (NOT_FINITE.matcher(value).matches()) {
      outputs.put(
          name,
          value.toLowerCase(Locale.ROOT).contains("nan") ? Double.NaN : Double.POSITIVE_INFINITY);
    } else if (MISSING.contains(value)) {
      outputs.putNull(name);
    } else if (outputs.has(name)) {
      // An earlier line's number must not stand for a final value that is no number.
      outputs.put(name, value);
    }
  }

  /** The last that was printed, or null if there is none. */
  synchronized @Nullable ProgramReply reply() {
    return reply != null || outputs.isEmpty()
        ? reply
        : new ProgramReply(Json.mapper().createObjectNode().set("outputs", outputs));
  }

  /** Only its exit code says whether a command succeeded. */
  @Override
  public boolean satisfied() {
    return false;
  }

  @Override
  public long progress() {
    return 0;
  }
}
