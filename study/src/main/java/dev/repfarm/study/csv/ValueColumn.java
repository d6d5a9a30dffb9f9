package dev.repfarm.study.csv;

import dev.repfarm.study.faults.BadInput;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one column's cells, and learns whether it holds numbers or text. */
final class ValueColumn {
  private static final Pattern BROKEN =
      Pattern.compile("(?i)[+-]?(inf|infinity|\u221E)|#[a-z/0]+[!?]|#{3,}");

  private final TextFile file;
  private final String name;
  private final DecimalMark mark;
  private final boolean needed;
  private long numbers;
  private long texts;
  private @Nullable BadInput firstText;

  /** A column is needed if the user named it, and then may hold no text at all. */
  ValueColumn(TextFile file, String name, DecimalMark mark, boolean needed) {
    this.file = file;
    this.name = name;
    this.mark = mark;
    this.needed = needed;
  }

  /** The cell's number, or NaN if it is missing or text. */
  double read(String cell, long line) {
    double value = mark.read(cell);
    if (Double.isFinite(value)) {
      numbers++;
      return value;
    }
    if (DecimalMark.isMissing(cell)) {
      return Double.NaN;
    }
    if (Double.isFinite(mark.other().read(cell))) {
      throw file.fault(
          line,
          name,
          TextFile.quoted(cell)
              + " has a decimal "
              + mark.other().keyword()
              + ", but the file is being read with a decimal "
              + mark.keyword()
              + ". Write all numbers in one way.");
    }
    if (texts++ == 0) {
      firstText =
          file.fault(
              line,
              name,
              TextFile.quoted(cell)
                  + " is not a finite number. Correct it, write NA if it is missing, or name the columns to read with --column.");
    }
    if (needed
        || Double.isInfinite(value)
        || (cell.length() < 12 && BROKEN.matcher(cell).matches())) {
      throw Objects.requireNonNull(firstText);
    }
    return Double.NaN;
  }

  /**
   * Whether it is numeric. Dropping a few unreadable cells could bias a mean, so they are refused.
   */
  boolean holdsNumbers() {
    if (firstText != null && 4 * numbers >= texts) {
      throw firstText;
    }
    return numbers > 0 && texts == 0;
  }
}
