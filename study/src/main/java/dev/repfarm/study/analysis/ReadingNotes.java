package dev.repfarm.study.analysis;

import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What the reader of a result should know about how its file was read. */
final class ReadingNotes {
  private static final int MOST_LISTED = 12;

  private final List<String> sentences = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();

  void say(String sentence, Object... values) {
    sentences.add(String.format(Locale.ROOT, sentence, values));
  }

  void warn(WarningCode code, String message, Object... values) {
    warnings.add(code.saying(message, values));
  }

  List<String> sentences() {
    return List.copyOf(sentences);
  }

  List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  static String listed(List<String> items) {
    return items.size() <= MOST_LISTED
        ? String.join(", ", items)
        : String.join(", ", items.subList(0, MOST_LISTED))
            + " and "
            + (items.size() - MOST_LISTED)
            + " more";
  }
}
