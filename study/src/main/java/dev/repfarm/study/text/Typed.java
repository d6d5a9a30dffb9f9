package dev.repfarm.study.text;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers and durations as people type them, in study files and on the command line. */
public final class Typed {
  private static final Pattern NUMBER =
      Pattern.compile(
          "([+-]?(?:\\d[\\d_]{0,400}\\.?[\\d_]{0,400}|\\.\\d[\\d_]{0,400})(?:[eE][+-]?\\d{1,3})?) ?(%?)");
  private static final Pattern DURATION_PART =
      Pattern.compile("\\G ?(\\d{1,12}(?:\\.\\d{1,9})?) ?([a-z]+)");

  private Typed() {}

  /** The value of {@code 12}, {@code 1e6}, {@code 1_000} or {@code 95%}; null for anything else. */
  public static @Nullable BigDecimal number(String text) {
    Matcher match = NUMBER.matcher(text.strip().replace('\u2212', '-'));
    if (!match.matches()) {
      return null;
    }
    BigDecimal value = new BigDecimal(match.group(1).replace("_", ""));
    return match.group(2).isEmpty() ? value : value.movePointLeft(2);
  }

  /** The number as a Long, or null if it is not whole or is too large for one. */
  public static @Nullable Long whole(BigDecimal number) {
    BigDecimal plain = number.stripTrailingZeros();
    return plain.scale() <= 0 && plain.toBigInteger().bitLength() < Long.SIZE
        ? Long.valueOf(plain.longValue())
        : null;
  }

  /** The milliseconds in {@code 90s}, {@code 10 min} or {@code 1h30m}; null for anything else. */
  public static @Nullable Long millis(String text) {
    String plain = text.strip().toLowerCase(Locale.ROOT);
    Matcher part = DURATION_PART.matcher(plain);
    double total = 0;
    int end = 0;
    while (part.find()) {
      total += Double.parseDouble(part.group(1)) * unitMillis(part.group(2));
      end = part.end();
    }
    return end > 0 && end == plain.length() && total < 1e15
        ? Long.valueOf(Math.round(total))
        : null;
  }

  private static double unitMillis(String unit) {
    return switch (unit) {
      case "ms" -> 1;
      case "s", "sec", "second", "seconds" -> 1e3;
      case "m", "min", "minute", "minutes" -> 60e3;
      case "h", "hour", "hours" -> 3600e3;
      case "d", "day", "days" -> 86400e3;
      default -> Double.NaN;
    };
  }
}
