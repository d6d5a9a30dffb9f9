package dev.repfarm.worker.printed;

import com.fasterxml.jackson.databind.node.NullNode;
import dev.repfarm.protocol.observation.ModelNote;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The regular expressions that a study gives for its outputs. The last match of each counts. */
public final class ResultPatterns {
  private final Map<String, Pattern> patterns = new LinkedHashMap<>();

  public ResultPatterns(Map<String, String> byOutput) {
    byOutput.forEach(
        (name, regex) -> patterns.put(name, Pattern.compile(regex, Pattern.MULTILINE)));
  }

  public boolean isEmpty() {
    return patterns.isEmpty();
  }

  public boolean anyMatches(String text) {
    return patterns.keySet().stream().anyMatch(name -> lastMatch(name, text) != null);
  }

  /**
   * Reads each output from the first of the texts in which it is found.
   *
   * @throws UnreadableResult if a pattern captures what is no number
   */
  public void readInto(List<String> texts, Readings readings) {
    List<String> unmatched = new ArrayList<>();
    for (String name : patterns.keySet()) {
      texts.stream()
          .map(text -> lastMatch(name, text))
          .filter(Objects::nonNull)
          .findFirst()
          .ifPresentOrElse(match -> read(name, match, readings), () -> unmatched.add(name));
    }
    boolean anyResult = !readings.isEmpty();
    for (String name : unmatched) {
      if (anyResult) {
        readings.putNode(name, NullNode.instance);
      }
      readings.note(ModelNote.Kind.UNMATCHED_PATTERN, name, String.valueOf(patterns.get(name)));
    }
  }

  private static void read(String name, Capture match, Readings readings) {
    PrintedValue value = PrintedValue.read(match.text());
    if (!value.isRead() || match.cutShort()) {
      throw new UnreadableResult(
          "The pattern of '%s' captures '%s' from '%s', which is %s."
              .formatted(
                  name,
                  UnreadableResult.quote(match.text()),
                  UnreadableResult.quote(match.line()),
                  value.isRead()
                      ? "only a part of the number. Capture it with (\\S+)"
                      : "not one finite number"));
    }
    readings.put(name, value, match.line());
  }

  /** What a pattern's group took, and whether the number goes on after it. */
  private record Capture(String text, String line, boolean cutShort) {}

  private @Nullable Capture lastMatch(String name, String text) {
    Matcher matcher = Objects.requireNonNull(patterns.get(name)).matcher(new Interruptible(text));
    int start = -1;
    int end = -1;
    try {
      while (matcher.find()) {
        if (matcher.start(1) >= 0) {
          start = matcher.start(1);
          end = matcher.end(1);
        }
      }
    } catch (StackOverflowError e) {
      throw new UnreadableResult(
          "The pattern of '" + name + "' repeats a group too often. Write [\\s\\S]* for any text.");
    }
    if (start < 0) {
      return null;
    }
    int lineEnd = text.indexOf('\n', end);
    String captured = text.substring(start, end);
    String after = text.substring(end, lineEnd < 0 ? text.length() : lineEnd);
    boolean goesOn =
        captured.matches("(?s).*[\\d.]")
            && after.matches(
                "(?s)(\\.?\\d*[eEdD][+-]?\\d|\\.\\d"
                    + (captured.contains(".") ? "" : "|,\\d{3}(?!\\d)")
                    + ").*");
    String line = text.substring(text.lastIndexOf('\n', start - 1) + 1, end) + after;
    return new Capture(captured, line.strip(), goesOn);
  }

  /** A careless pattern can take for ever, and its study must still be able to stop. */
  private record Interruptible(String text) implements CharSequence {
    @Override
    public char charAt(int index) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
