package dev.repfarm.study.table;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.repfarm.protocol.names.Keyword;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The two ways to write a number. Each takes the other's mark to set thousands apart. */
public enum DecimalMark implements Keyword {
  POINT('.', ','),
  COMMA(',', '.');

  private static final Set<String> MISSING =
      Set.of(
          "", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "missing", "-", "--",
          "\u2013", "\u2014", ".", "?");
  private static final int LONGEST = 400;

  /** Fortran drops the letter to make room for an exponent of three digits. */
  private static final Pattern BARE_EXPONENT =
      Pattern.compile("([+-]?\\d?\\.\\d+)([+-][123]\\d\\d)");

  private static final Pattern BROKEN = Pattern.compile("(?i)#[a-z/0]+[!?]|#{3,}|Err:\\d{3}");

  private final char mark;
  private final String written;

  DecimalMark(char mark, char thousands) {
    this.mark = mark;
    String fraction = "[" + mark + "]";
    written =
        ("[+-]?(?:(?:\\d+|[1-9]\\d{0,2}(?:[%s "
                + "'\u2019_]\\d{3})+)(?:%s\\d*)?|%s\\d+)(?:[eEdD][+-]?\\d{1,3})?(?:\\h?%%)?")
            .formatted(thousands, fraction, fraction);
  }

  private static final Map<DecimalMark, Pattern> PATTERNS =
      Map.of(POINT, Pattern.compile(POINT.written), COMMA, Pattern.compile(COMMA.written));

  public DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }

  public static boolean isMissing(String cell) {
    return cell.length() < 8 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  public static boolean eitherReads(String cell) {
    return !Double.isNaN(POINT.read(cell)) || !Double.isNaN(COMMA.read(cell));
  }

  /** TRUE or FALSE, in any letter case. */
  public static boolean isLogical(String cell) {
    return cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
  }

  /** What a spreadsheet shows where a formula failed, such as #DIV/0!. */
  public static boolean isFormulaError(String cell) {
    return cell.length() < 12 && BROKEN.matcher(cell).matches();
  }

  static boolean isValue(String cell) {
    return eitherReads(cell) || isLogical(cell);
  }

  /** The number in the cell, or NaN if it holds none. */
  public double read(String cell) {
    if (cell.length() <= LONGEST && isPlain(cell)) {
      return NumberInput.parseDouble(cell.replace(mark, '.'), true);
    }
    BigDecimal number = exactly(cell);
    return number == null ? Double.NaN : number.doubleValue();
  }

  /** The number in the cell with all its digits, or null if it holds none. */
  public @Nullable BigDecimal exactly(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST || Character.isLetter(cell.charAt(0))) {
      return null;
    }
    String text = cell.replace('\u2212', '-');
    if (!Objects.requireNonNull(PATTERNS.get(this)).matcher(text).matches()) {
      Matcher bare = BARE_EXPONENT.matcher(text);
      return this == POINT && bare.matches()
          ? new BigDecimal(bare.group(1) + "e" + bare.group(2))
          : null;
    }
    StringBuilder digits = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == mark) {
        digits.append('.');
      } else if (Character.isLetter(c)) {
        digits.append('e');
      } else if (Character.isDigit(c) || c == '+' || c == '-') {
        digits.append(c);
      }
    }
    return new BigDecimal(digits.toString()).scaleByPowerOfTen(text.endsWith("%") ? -2 : 0);
  }

  /** What to say of a cell that is a number only under the other mark. */
  public String mismatch(String cell) {
    return "%s has a decimal %s, but the file is being read with a decimal %s. Write all numbers in one way."
        .formatted(TableFile.quoted(cell), other().keyword(), keyword());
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
