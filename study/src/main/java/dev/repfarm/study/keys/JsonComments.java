package dev.repfarm.study.keys;

import java.util.regex.Pattern;

/** Blanks out the comments that editors allow in JSON, and that YAML would take for text. */
final class JsonComments {
  private static final Pattern OPENS_AS_JSON =
      Pattern.compile("\\s*+(\\{\\s*+(\"|//|/\\*)|//|/\\*)");

  private JsonComments() {}

  /** The text with every line where it was. Text that is not JSON is left as it is. */
  static String removed(String text) {
    if (!OPENS_AS_JSON.matcher(text).lookingAt()) {
      return text;
    }
    char[] chars = text.toCharArray();
    for (int at = 0; at < chars.length; ) {
      int end = endOfComment(text, at);
      if (end > at) {
        for (; at < end; at++) {
          chars[at] = chars[at] == '\n' || chars[at] == '\r' ? chars[at] : ' ';
        }
      } else {
        at = chars[at] == '"' ? endOfString(text, at) : at + 1;
      }
    }
    return new String(chars);
  }

  private static int endOfComment(String text, int at) {
    // An unquoted address or path is no comment.
    boolean inWord =
        at > 0 && (text.charAt(at - 1) == ':' || Character.isLetter(text.charAt(at - 1)));
    if (inWord || text.charAt(at) != '/') {
      return at;
    }
    if (text.startsWith("/*", at)) {
      int close = text.indexOf("*/", at + 2);
      return close < 0 ? at : close + 2;
    }
    return text.startsWith("//", at) ? endOfLine(text, at) : at;
  }

  private static int endOfLine(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
      at++;
    }
    return at;
  }

  private static int endOfString(String text, int opening) {
    int at = opening + 1;
    while (at < text.length() && text.charAt(at) != '"' && text.charAt(at) != '\n') {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return at + 1;
  }
}
