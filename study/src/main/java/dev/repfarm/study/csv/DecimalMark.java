package dev.repfarm.study.csv;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.repfarm.protocol.names.Keyword;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** The two ways to write a number. Each takes the other's mark to set thousands apart. */
public enum DecimalMark implements Keyword {
  POINT('.', ','),
  COMMA(',', '.');

  private static final Set<String> MISSING =
      Set.of(
          "", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "missing", "-", "--",
          "\u2013", "\u2014", ".", "?");
  private static final int LONGEST = 400;

  private final char mark;
  private final String written;

  DecimalMark(char mark, char thousands) {
    this.mark = mark;
    String fraction = "[" + mark + "]";
    written =
        ("[+-]?(?:(?:\\d+|[1-9]\\d{0,2}(?:[%s "
                + "'\u2019\u00A0\u202F_]\\d{3})+)(?:%s\\d*)?|%s\\d+)(?:[eE][+-]?\\d{1,3})?(?:\\h?%%)?")
            .formatted(thousands, fraction, fraction);
  }

  private static final Map<DecimalMark, Pattern> PATTERNS =
      Map.of(POINT, Pattern.compile(POINT.written), COMMA, Pattern.compile(COMMA.written));

  DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }

  static boolean isMissing(String cell) {
    return cell.length() < 8 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  static boolean eitherReads(String cell) {
    return !Double.isNaN(POINT.read(cell)) || !Double.isNaN(COMMA.read(cell));
  }

  /** The number in the cell, or NaN if it holds none. */
  double read(String cell) {
    if (cell.length() > LONGEST) {
      return Double.NaN;
    }
    if (isPlain(cell)) {
      return NumberInput.parseDouble(cell.replace(mark, '.'), true);
    }
    String text = cell.replace('\u2212', '-');
    if (!Objects.requireNonNull(PATTERNS.get(this)).matcher(text).matches()) {
      return Double.NaN;
    }
    String digits = text.replaceAll("[^\\deE+\\-" + mark + "]", "").replace(mark, '.');
    return new BigDecimal(digits).movePointLeft(text.endsWith("%") ? 2 : 0).doubleValue();
  }

  /** Digits with at most a sign and one mark: nearly every cell, and no pattern is needed. */
  private boolean isPlain(String cell) {
    int marks = 0;
    int digits = 0;
    for (int i = cell.startsWith("-") ? 1 : 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == mark) {
        marks++;
      } else if (c >= '0' && c <= '9') {
        digits++;
      } else {
        return false;
      }
    }
    return digits > 0 && marks <= 1;
  }
}
