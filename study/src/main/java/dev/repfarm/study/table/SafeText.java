package dev.repfarm.study.table;

import java.util.regex.Pattern;

/** Keeps text from being taken for a formula, by the leading apostrophe that spreadsheets use. */
public final class SafeText {
  /** Apostrophes already there count too, so that {@link #plain} can undo exactly one. */
  private static final Pattern FORMULA = Pattern.compile("'*(?:[\\t\\r]|\\s*[=+@-])");

  private static final Pattern SIGNED_NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");

  private SafeText() {}

  public static String guarded(String text) {
    return looksLikeFormula(text) ? "'" + text : text;
  }

  static String plain(String text) {
    return text.startsWith("'") && looksLikeFormula(text.substring(1)) ? text.substring(1) : text;
  }

  private static boolean looksLikeFormula(String text) {
    return FORMULA.matcher(text).lookingAt() && !SIGNED_NUMBER.matcher(text).matches();
  }
}
