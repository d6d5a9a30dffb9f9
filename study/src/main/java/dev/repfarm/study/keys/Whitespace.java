package dev.repfarm.study.keys;

import dev.repfarm.study.faults.BadInput;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Turns the tabs and no-break spaces that editors and web pages leave, and YAML forbids, into
 * spaces.
 */
final class Whitespace {
  /** Wider than the spaces that follow a tab to line up under a list's dash. */
  private static final String TAB = " ".repeat(8);

  private static final char NO_BREAK = '\u00A0';

  private Whitespace() {}

  static String toSpaces(String file, String text) {
    List<String> lines = text.lines().toList();
    // JSON's meaning does not rest on its indentation.
    if (!text.stripLeading().startsWith("{")) {
      refuseMixedIndentation(file, lines);
    }
    return lines.stream()
        .map(Whitespace::outsideQuotes)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static void refuseMixedIndentation(String file, List<String> lines) {
    int tabbed = firstIndentedWith('\t', lines);
    int spaced = firstIndentedWith(' ', lines);
    if (tabbed > 0 && spaced > 0) {
      throw new BadInput(
          new BadInput.Place(file, tabbed, ""),
          "This line is indented with a tab and line "
              + spaced
              + " with spaces, so their nesting is unclear. Indent every line with spaces.");
    }
  }

  private static int firstIndentedWith(char indent, List<String> lines) {
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (!line.isBlank() && line.charAt(0) == indent && !line.stripLeading().startsWith("#")) {
        return i + 1;
      }
    }
    return 0;
  }

  private static String outsideQuotes(String line) {
    StringBuilder out = new StringBuilder();
    char quote = 0;
    boolean indenting = true;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      boolean blank = quote == 0 && (c == ' ' || c == '\t' || c == NO_BREAK);
      if (quote == '"' && c == '\\' && i + 1 < line.length()) {
        out.append(c).append(line.charAt(++i));
        continue;
      }
      if (c == quote) {
        quote = 0;
      } else if (quote == 0
          && (c == '"' || c == '\'')
          && (i == 0 || !Character.isLetterOrDigit(line.charAt(i - 1)))) {
        quote = c;
      }
      indenting &= blank;
      if (indenting && c == '\t') {
        out.append(TAB);
      } else {
        out.append(blank ? ' ' : c);
      }
    }
    return out.toString();
  }
}
