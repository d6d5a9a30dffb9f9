package dev.repfarm.worker.children;

import java.util.ArrayDeque;
import java.util.Deque;

/** The last lines that a model printed. Safe for use by many threads. */
final class LogTail {
  private static final int MOST_LINES = 40;
  private static final int LONGEST_LINE = 400;

  private final Deque<String> lines = new ArrayDeque<>();

  synchronized void add(String line) {
    if (line.isBlank()) {
      return;
    }
    if (lines.size() == MOST_LINES) {
      lines.removeFirst();
    }
    lines.addLast(line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line);
  }

  /** The lines, with nothing in them that a terminal would obey. */
  synchronized String text() {
    return String.join("\n", lines).replaceAll("[\\p{Cc}\\p{Cs}&&[^\\n\\t]]", "?");
  }
}
