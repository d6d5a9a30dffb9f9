package dev.repfarm.study.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** One row of trimmed cells, and the line on which it starts. */
public record TableRow(long line, List<String> cells) {
  private static final Pattern ODD_SPACE = Pattern.compile("\\p{Zs}");
  private static final Pattern INVISIBLE = Pattern.compile("[\u00AD\u200B\u2060\uFEFF]");

  static TableRow of(long line, String[] cells) {
    Arrays.setAll(cells, i -> plain(cells[i]));
    return new TableRow(line, Arrays.asList(cells));
  }

  /** The cell, or an empty one past the row's end. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The number of cells up to the last that holds anything. */
  public int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /**
   * A spreadsheet's errors, such as #DIV/0!, also begin with the sign, but never with a space after
   * it.
   */
  boolean isComment() {
    String first = cell(0);
    return first.startsWith("#") && width() == 1 && (first.length() == 1 || first.contains(" "));
  }

  boolean holdsValue() {
    return cells.stream().anyMatch(DecimalMark::isValue);
  }

  /** Whether it cannot be a row of names. */
  boolean isData() {
    return holdsValue() || cells.stream().allMatch(DecimalMark::isMissing);
  }

  /** Spells in one way what looks alike: kinds of space, and letters with accents. */
  private static String plain(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) > 127) {
        String spaced = ODD_SPACE.matcher(INVISIBLE.matcher(cell).replaceAll("")).replaceAll(" ");
        return Normalizer.normalize(spaced, Normalizer.Form.NFC).trim();
      }
    }
    return cell.trim();
  }
}
