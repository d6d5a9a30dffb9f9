package dev.repfarm.study.analysis;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.keys.Field;
import dev.repfarm.study.table.DecimalMark;
import dev.repfarm.study.table.TableFile;
import dev.repfarm.study.text.Figures;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one column's cells, and learns what it holds. Each cell becomes a double: its number, or a
 * NaN whose spare bits say which text it was. So any column can later serve to group the rows.
 */
final class LoadedColumn {
  private static final int MOST_KEYS = 1_000_000;
  private static final int MOST_OTHER_TEXTS = 1_000;
  private static final long NAN_BITS = Double.doubleToRawLongBits(Double.NaN);
  private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?(inf|infinity|\u221E)");

  /** As programs write a float, and people do not write a name. */
  private static final Pattern PRINTED_FLOAT = Pattern.compile("-?\\d+(\\.0+|\\.\\d+[eE][+-]\\d+)");

  private final TableFile file;
  private final String name;
  private final UsualName usual;
  private final DecimalMark mark;
  private final boolean key;
  private final boolean verbatim;
  private final Map<String, Integer> codes = new HashMap<>();
  private final List<String> texts = new ArrayList<>();
  private final BitSet missingCodes = new BitSet();
  private long numberCells;
  private long logicalCells;
  private long textCells;
  private long missingCells;
  private boolean whole = true;
  private boolean overflowed;
  private @Nullable BadInput firstText;
  private @Nullable BadInput firstBroken;

  /** A column that the user named as a key keeps its spelling, so that 1.1 and 1.10 stay apart. */
  LoadedColumn(TableFile file, String name, DecimalMark mark, boolean namedAsKey) {
    this.file = file;
    this.name = name;
    this.mark = mark;
    usual = UsualName.of(name);
    key = namedAsKey || usual != UsualName.OTHER;
    verbatim = namedAsKey || usual == UsualName.DESIGN;
  }

  String name() {
    return name;
  }

  UsualName usual() {
    return usual;
  }

  DecimalMark mark() {
    return mark;
  }

  double read(String cell, long line) {
    if (verbatim) {
      boolean tidy = usual != UsualName.DESIGN && PRINTED_FLOAT.matcher(cell).matches();
      return text(tidy ? written(DecimalMark.POINT.read(cell)) : cell, line);
    }
    double value = mark.read(cell);
    if (Double.isFinite(value)) {
      numberCells++;
      whole &= value == Math.rint(value);
      return value + 0.0; // Without the sign of a negative zero, equal numbers have equal bits.
    } else if (DecimalMark.isLogical(cell)) {
      numberCells++;
      logicalCells++;
      return cell.equalsIgnoreCase("true") ? 1 : 0;
    }
    return text(cell, line);
  }

  private double text(String cell, long line) {
    Integer code = codes.get(cell);
    if (code == null) {
      inspect(cell, line);
      if (texts.size() == (key ? MOST_KEYS : MOST_OTHER_TEXTS)) {
        overflowed = true;
        textCells++;
        return Double.NaN;
      }
      code = texts.size();
      codes.put(cell, code);
      texts.add(file.unguarded(cell));
      missingCodes.set(code, DecimalMark.isMissing(cell));
    }
    if (missingCodes.get(code)) {
      missingCells++;
    } else {
      textCells++;
    }
    return Double.longBitsToDouble(NAN_BITS | code);
  }

  private void inspect(String cell, long line) {
    if (firstBroken != null || DecimalMark.isMissing(cell)) {
      return;
    }
    boolean otherMark = Double.isFinite(mark.other().read(cell));
    boolean broken =
        otherMark
            || Double.isInfinite(mark.read(cell))
            || INFINITE.matcher(cell).matches()
            || DecimalMark.isFormulaError(cell);
    if (broken || firstText == null) {
      BadInput fault =
          file.fault(
              line,
              name,
              otherMark
                  ? mark.mismatch(cell)
                  : TableFile.quoted(cell)
                      + " is not a finite number. Correct it, write NA if it is missing, or name the columns to read with --column.");
      firstText = firstText == null ? fault : firstText;
      firstBroken = broken ? fault : null;
    }
  }

  /** A cell of this column, as a name. */
  String label(double cell) {
    if (!Double.isNaN(cell)) {
      return isLogical() ? Boolean.toString(cell != 0) : written(cell);
    }
    requireFewTexts();
    return texts.get((int) Double.doubleToRawLongBits(cell));
  }

  /** A cell of this column, as a parameter's value. */
  Object value(double cell) {
    String label = label(cell);
    BigDecimal number = (Double.isNaN(cell) ? mark : DecimalMark.POINT).exactly(label);
    if (number != null && Double.isFinite(number.doubleValue())) {
      return Field.valueOf(number);
    }
    return DecimalMark.isLogical(label) ? (Object) label.equalsIgnoreCase("true") : label;
  }

  private static String written(double number) {
    return new BigDecimal(NumberOutput.toString(number, true)).stripTrailingZeros().toPlainString();
  }

  /** Refuses to tell rows apart by a column whose texts were too many to keep. */
  void requireFewTexts() {
    if (overflowed) {
      throw file.fault(
          0,
          name,
          "At most %s may be told apart here. Number them from 0 or 1."
              .formatted(Figures.count(texts.size(), "name")));
    }
  }

  boolean overflowed() {
    return overflowed;
  }

  List<String> texts() {
    return texts;
  }

  boolean isEmpty() {
    return numberCells + textCells == 0;
  }

  boolean isComplete() {
    return missingCells == 0;
  }

  boolean isText() {
    return textCells > 4 * numberCells;
  }

  boolean isLogical() {
    return logicalCells > 0 && logicalCells == numberCells;
  }

  /** Whether it could number things: it holds no fraction. */
  boolean isWholeOrText() {
    return whole && logicalCells == 0;
  }

  /**
   * Whether it is numeric. Dropping a few unreadable cells could bias a mean, so they are refused.
   *
   * @param needed whether the user named it, so that it may hold no text at all
   */
  boolean holdsNumbers(boolean needed) {
    if (firstBroken != null) {
      throw firstBroken;
    } else if (firstText != null && (needed || !isText())) {
      throw firstText;
    }
    return numberCells > 0 && textCells == 0;
  }
}
