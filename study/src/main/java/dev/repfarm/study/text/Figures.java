package dev.repfarm.study.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers as people read them, with no more digits than are known. */
public final class Figures {
  private static final int SIGNIFICANT = 4;

  private Figures() {}

  /** A number to four significant digits, keeping all of those before the point. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    BigDecimal exact = new BigDecimal(value);
    int whole = exact.precision() - exact.scale();
    boolean plain = whole > -7 && whole < 16;
    BigDecimal rounded =
        exact
            .round(new MathContext(plain ? Math.max(SIGNIFICANT, whole) : SIGNIFICANT))
            .stripTrailingZeros();
    return plain ? rounded.toPlainString() : rounded.toString();
  }

  /** A number rounded to the second significant digit of the half-width of its interval. */
  public static String within(@Nullable Double value, @Nullable Double low, @Nullable Double high) {
    if (value == null || !Double.isFinite(value)) {
      return "-";
    }
    double halfWidth = low == null || high == null ? 0 : (high - low) / 2;
    if (!(halfWidth > 1e-12 && halfWidth < 1e15)) {
      return number(value);
    }
    int decimals = Math.max(0, 1 - (int) Math.floor(StrictMath.log10(halfWidth)));
    return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  /** An interval as {@code low to high}. */
  public static String range(@Nullable Double low, @Nullable Double high) {
    return low == null && high == null
        ? "-"
        : within(low, low, high) + " to " + within(high, low, high);
  }

  /** A fraction as a percentage, as in {@code 97.5%}. */
  public static String percent(double fraction) {
    return new BigDecimal(100 * fraction)
            .round(new MathContext(8))
            .stripTrailingZeros()
            .toPlainString()
        + "%";
  }

  /** A count with its thousands set apart, and its noun in the right number. */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** A count with its thousands set apart. */
  public static String whole(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** A number to two significant digits, for a setting that is chosen for the user. */
  public static double rounded(double value) {
    return new BigDecimal(value).round(new MathContext(2)).doubleValue();
  }

  /** A measured number for which two significant digits say enough. */
  public static String roughly(double value) {
    return number(Double.isFinite(value) ? rounded(value) : value);
  }

  /** As in "a, b and c". */
  public static String listed(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  public static String capitalised(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
