package dev.repfarm.worker.printed;

import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a program printed as a value.
 *
 * @param unit what followed the number, or nothing
 */
record PrintedValue(Kind kind, double number, String unit) {
  /** How much the text says. */
  enum Kind {
    NUMBER,
    MISSING,
    NOT_FINITE,
    /** It starts as a number, and could mean several, as {@code 1,850} does. */
    UNCLEAR,
    TEXT
  }

  static final PrintedValue MISSING = of(Kind.MISSING, 0);
  private static final PrintedValue UNCLEAR = of(Kind.UNCLEAR, 0);
  private static final PrintedValue TEXT = of(Kind.TEXT, 0);

  private static final String DIGITS = "[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eEdD][+-]?\\d++)?";
  private static final Pattern PLAIN = Pattern.compile(DIGITS);
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");
  private static final Set<String> NOTHING = Set.of("NA", "null", "None");

  /** Fortran leaves out the E where an exponent has three digits. */
  private static final Pattern FORTRAN = Pattern.compile("([+-]?\\d?\\.\\d{2,})([+-][1-3]\\d\\d)");

  private static final Pattern WRAPPED =
      Pattern.compile(
          "(?:(?:np|numpy)\\.\\w+|tensor|array|Decimal|Some)\\((.*)\\)|\"(.*)\"|'(.*)'|\\[([^,]*)]");
  private static final String UNIT =
      "[\\p{L}%°/$€£][\\p{L}%°/·²³]*+(?:\\^-?\\d| per \\p{L}+| units)?";
  private static final Pattern DRESSED =
      Pattern.compile(
          "(?<currency>[$€£])?(?<number>"
              + DIGITS
              + ")"
              + "(?:\\s*(?<unit>"
              + UNIT
              + ")|\\s*[\\[(](?<bracketed>"
              + UNIT
              + ")[\\])])?"
              + "(?:\\s*(?:\\+/?-|±)\\s*"
              + DIGITS
              + "\\s*(?<shared>"
              + UNIT
              + ")?)?"
              + "(?:\\s+(?:\\([^()]*\\)|#.*))?");

  /** Words that scale a number, or are what is left of one, and so are no units. */
  private static final Pattern NO_UNIT =
      Pattern.compile("[kKMGBeExX]|(?i:bn|mn|mio|mrd|(?:thousand|million|billion|lakh|crore)s?)");

  private static final Pattern NUMBER_START =
      Pattern.compile("[<>~≈(\\[]?\\s*[+-]?[$€£]?\\.?\\d|\\*{3}");
  private static final Pattern IDENTIFIER =
      Pattern.compile(
          "\\d{4}[-/]\\d\\d[-/]\\d\\d.*|\\d+\\.\\d{1,2}\\.\\d.*|\\p{XDigit}{7,}+[\\p{XDigit}-]*");

  private static PrintedValue of(Kind kind, double number) {
    return new PrintedValue(kind, number, "");
  }

  /** A number with nothing around it, or a word for none; null for any other text. */
  static @Nullable PrintedValue plain(String text) {
    if (PLAIN.matcher(text).matches()) {
      return number(text, "");
    }
    if (NOT_FINITE.matcher(text).matches()) {
      boolean nan = text.toLowerCase(Locale.ROOT).contains("nan");
      return of(Kind.NOT_FINITE, nan ? Double.NaN : Double.POSITIVE_INFINITY);
    }
    return NOTHING.contains(text) ? MISSING : null;
  }

  static PrintedValue read(String printed) {
    String text = bare(printed);
    PrintedValue plain = plain(text);
    if (plain != null) {
      return plain;
    }
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return of(Kind.NUMBER, text.equalsIgnoreCase("true") ? 1 : 0);
    }
    Matcher fortran = FORTRAN.matcher(text);
    if (fortran.matches()) {
      return number(fortran.group(1) + "e" + fortran.group(2), "");
    }
    if (IDENTIFIER.matcher(text).matches()) {
      return TEXT;
    }
    Matcher dressed = DRESSED.matcher(text);
    if (dressed.matches()) {
      String unit =
          Stream.of("unit", "bracketed", "shared", "currency")
              .map(dressed::group)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse("");
      return NO_UNIT.matcher(unit).matches() ? UNCLEAR : number(dressed.group("number"), unit);
    }
    return NUMBER_START.matcher(text).lookingAt() ? UNCLEAR : TEXT;
  }

  private static String bare(String printed) {
    String text = printed.replace('\u2212', '-').replace('\u00A0', ' ').strip();
    if (text.endsWith(";") || text.endsWith(",") || (text.endsWith(".") && text.length() > 1)) {
      text = text.substring(0, text.length() - 1).strip();
    }
    Matcher wrapped = WRAPPED.matcher(text);
    for (int group = 1; wrapped.matches() && group <= wrapped.groupCount(); group++) {
      if (wrapped.group(group) != null) {
        return wrapped.group(group).strip();
      }
    }
    return text;
  }

  private static PrintedValue number(String digits, String unit) {
    // Fortran marks the exponent of a double with D.
    double number = Double.parseDouble(digits.replace('d', 'e').replace('D', 'e'));
    String singular = unit.length() > 3 ? unit.replaceFirst("(?<=\\p{L}{3})s$", "") : unit;
    return new PrintedValue(
        Double.isFinite(number) ? Kind.NUMBER : Kind.NOT_FINITE, number, singular);
  }

  /** Whether the program gave a number, or said that it has none. */
  boolean isRead() {
    return kind == Kind.NUMBER || kind == Kind.MISSING;
  }
}
