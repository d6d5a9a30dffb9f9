package dev.repfarm.study.wording;

import dev.repfarm.study.text.Bounded;
import dev.repfarm.study.text.Figures;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Figures in one unit, which may be none. */
public record Units(String unit) {
  /** Those of a chance. */
  public static final Units SHARES = new Units("%");

  private static final MathContext EXACT = new MathContext(10);
  private static final int MOST_KNOWN_DIGITS = 7;
  private static final Pattern THOUSANDS = Pattern.compile("(?<=\\d)(?=(\\d{3})+$)");

  public boolean isPercent() {
    return unit.equals("%");
  }

  /** A level, with no more digits than its interval supports, as in 80.7% or 17.18 min. */
  public String level(Bounded figure) {
    return withUnit(digits(figure.mean(), figure), unit);
  }

  public String range(Bounded figure) {
    return range(figure, unit);
  }

  /** A difference between levels. That between percentages is in points. */
  public String gap(Bounded figure) {
    return withUnit(digits(figure.mean(), figure), gapUnit());
  }

  public String gapRange(Bounded figure) {
    return range(figure, gapUnit());
  }

  /** The longer arm of a level's interval. */
  public String margin(Bounded figure) {
    Double mean = figure.mean();
    Double low = figure.low();
    Double high = figure.high();
    return mean == null || low == null || high == null || !(high > low)
        ? ""
        : "± " + digits(Math.max(high - mean, mean - low), figure);
  }

  /** A value that was stated, such as a target. */
  public String stated(double value) {
    return withUnit(exact(value), unit);
  }

  public String statedGap(double value) {
    return withUnit(exact(value), isPercent() && exact(value).equals("1") ? "point" : gapUnit());
  }

  /** A measured value with no interval. */
  public String rough(double value) {
    return withUnit(grouped(Figures.number(scale() * value)), unit);
  }

  /** Its heading on an axis. */
  public String axis(String name) {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }

  public double scale() {
    return isPercent() ? 100 : 1;
  }

  private String gapUnit() {
    return isPercent() ? "points" : unit;
  }

  private String exact(double value) {
    return grouped(
        new BigDecimal(scale() * value).round(EXACT).stripTrailingZeros().toPlainString());
  }

  private String range(Bounded figure, String suffix) {
    return figure.low() == null && figure.high() == null
        ? "-"
        : (isCurrency(suffix) || suffix.equals("%")
                ? withUnit(digits(figure.low(), figure), suffix)
                : digits(figure.low(), figure))
            + " to "
            + withUnit(digits(figure.high(), figure), suffix);
  }

  private String digits(@Nullable Double value, Bounded of) {
    Double low = of.low();
    Double high = of.high();
    if (value == null) {
      return "-";
    }
    if (low != null && low.equals(high)) {
      return new BigDecimal(scale() * value).round(EXACT).stripTrailingZeros().precision()
              <= MOST_KNOWN_DIGITS
          ? exact(value)
          : grouped(Figures.number(scale() * value));
    }
    // Nobody reads a second digit of the margin in a percentage.
    double coarser =
        isPercent() && low != null && high != null && (high - low < 0.02 || high - low > 0.06)
            ? 10
            : 1;
    return grouped(
        Figures.within(
            scale() * value,
            low == null ? null : Double.valueOf(coarser * scale() * low),
            high == null ? null : Double.valueOf(coarser * scale() * high)));
  }

  private static String grouped(String number) {
    int point = number.indexOf('.');
    return point < 0
        ? THOUSANDS.matcher(number).replaceAll(",")
        : THOUSANDS.matcher(number.substring(0, point)).replaceAll(",") + number.substring(point);
  }

  private static boolean isCurrency(String suffix) {
    return suffix.length() == 1 && Character.getType(suffix.charAt(0)) == Character.CURRENCY_SYMBOL;
  }

  private static String withUnit(String number, String suffix) {
    if (suffix.isEmpty() || number.equals("-")) {
      return number;
    }
    if (isCurrency(suffix)) {
      return number.startsWith("-") ? "-" + suffix + number.substring(1) : suffix + number;
    }
    return number + (suffix.equals("%") ? "" : " ") + suffix;
  }
}
