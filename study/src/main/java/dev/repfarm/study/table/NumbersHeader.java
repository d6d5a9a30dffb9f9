package dev.repfarm.study.table;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the header of a table of numbers, below any title. */
public final class NumbersHeader {
  /** The first cell of BehaviorSpace's header, which has six lines of settings above it. */
  public static final String RUN_NUMBER = "[run number]";

  private static final Pattern KEY = Pattern.compile("(?i)design|replication");
  private static final Pattern SAVETXT = Pattern.compile("-?\\d\\.\\d{18}e[+-]\\d+|nan");

  private NumbersHeader() {}

  /**
   * What is null is found from the file.
   *
   * @param line of the names, or 0 if there are none
   * @param wide whether the names may be numbers
   */
  public static Header find(
      TableFile file, @Nullable Delimiter delimiter, @Nullable Long line, boolean wide)
      throws IOException {
    List<TopRows> all = TopRows.of(file, delimiter);
    List<TopRows> tops = all.stream().filter(top -> all.size() == 1 || fits(top)).toList();
    if (tops.isEmpty()) {
      throw all.stream().map(TopRows::fault).filter(Objects::nonNull).findFirst().orElseThrow();
    }
    if (all.size() > 1 && spacesMayPartThousands(tops)) {
      tops = withoutSpaces(file, tops);
    }
    return line == null ? guess(file, tops, wide) : stated(file, tops, line);
  }

  private static boolean fits(TopRows top) {
    return top.usualWidth() > 1
        || (top.delimiter() == Delimiter.NONE && !top.rows().isEmpty())
        || (top.delimiter() != Delimiter.SPACE
            && top.rows().stream().anyMatch(row -> row.cells().size() > 1 && row.isData()));
  }

  /** As in "1 412", unless a name such as "replication" shows that there are two columns. */
  private static boolean spacesMayPartThousands(List<TopRows> tops) {
    TopRows whole = tops.get(tops.size() - 1);
    List<TableRow> numbers = whole.rows().stream().dropWhile(row -> !row.holdsValue()).toList();
    return whole.delimiter() == Delimiter.NONE
        && !numbers.isEmpty()
        && numbers.stream().allMatch(TableRow::isData)
        && tops.stream()
            .anyMatch(
                top ->
                    top.delimiter() == Delimiter.SPACE
                        && keyed(top, false).isEmpty()
                        && inComment(top).isEmpty());
  }

  /** They do part thousands if some numbers need none, or if one word names the column. */
  private static List<TopRows> withoutSpaces(TableFile file, List<TopRows> tops) {
    List<TableRow> lines = tops.get(tops.size() - 1).rows();
    List<TableRow> numbers = lines.stream().filter(TableRow::holdsValue).toList();
    int first = lines.indexOf(numbers.get(0));
    if (numbers.stream().allMatch(row -> row.cell(0).contains(" "))) {
      boolean counted =
          IntStream.range(0, numbers.size())
              .allMatch(i -> numbers.get(i).cell(0).startsWith((i + 1) + " "));
      if (first == 0 || counted || lines.get(first - 1).cell(0).contains(" ")) {
        throw file.fault(
            numbers.get(0).line(),
            "",
            "It is unclear whether this space parts two cells or thousands. Give --delimiter space, or --delimiter none.");
      }
    }
    return tops.stream().filter(top -> top.delimiter() != Delimiter.SPACE).toList();
  }

  private static Header guess(TableFile file, List<TopRows> tops, boolean wide) throws IOException {
    for (TopRows top : tops) {
      // Any title has spaces in it, so they wait for every other delimiter.
      Optional<Header> header =
          top.delimiter() == Delimiter.SPACE ? Optional.empty() : keyed(top, wide);
      if (header.isPresent()) {
        return header.get();
      }
    }
    for (TopRows top : tops) {
      Optional<Header> header =
          top.aboveRowNames(file)
              .or(() -> Optional.ofNullable(aboveTheNumbers(top, wide)).map(top::headedBy))
              .or(() -> inComment(top));
      if (header.isPresent()) {
        return header.get();
      }
    }
    TopRows first = tops.get(0);
    TableRow row = first.rows().get(0);
    if ((first.delimiter() == Delimiter.NONE && first.usualWidth() == 1 && row.holdsValue())
        || row.cells().stream().allMatch(SAVETXT.asMatchPredicate())) {
      return unnamed(first);
    }
    if (first.rows().stream().noneMatch(TableRow::holdsValue)) {
      throw file.fault(
          0,
          "",
          "No numbers were found. Give one row a replication, under a row of column names, with commas, semicolons or tabs between the cells.");
    }
    throw file.fault(
        row.line(),
        "",
        "It is unclear which row names the columns. Add one above the numbers, or give its line with --header-line (0 for none).");
  }

  private static Optional<Header> keyed(TopRows top, boolean wide) {
    int width = Math.max(2, top.usualWidth());
    return top.rows().stream()
        .filter(
            row ->
                row.cell(0).equals(RUN_NUMBER)
                    || (row.width() >= width
                        && row.cells().stream().anyMatch(KEY.asMatchPredicate())
                        && (wide || row.cells().stream().noneMatch(DecimalMark::eitherReads))))
        .findFirst()
        .map(top::headedBy);
  }

  /** As NumPy writes it, where there is a word for each column. */
  private static Optional<Header> inComment(TopRows top) {
    TableRow comment = top.comment();
    if (comment == null || !top.rows().get(0).holdsValue()) {
      return Optional.empty();
    }
    String text = comment.cell(0).replaceFirst("^#+\\s*", "");
    TableRow names =
        new TableRow(
            comment.line(), List.of(text.split(text.contains(",") ? "\\s*,\\s*" : "\\s+", -1)));
    return names.width() == top.usualWidth() && !names.isData()
        ? Optional.of(top.headedBy(names))
        : Optional.empty();
  }

  /** The last row of names before the first row with a number, titles and their figures aside. */
  private static @Nullable TableRow aboveTheNumbers(TopRows top, boolean wide) {
    int width = top.usualWidth();
    List<TableRow> rows = top.rows();
    for (int i = 0; i + 1 < rows.size(); i++) {
      TableRow row = rows.get(i);
      TableRow below = rows.get(i + 1);
      if (row.width() < width
          || (row.cells().size() == 1 && top.delimiter() != Delimiter.NONE)
          || filled(row) < Math.min(2, width) - (row.cell(0).isEmpty() ? 1 : 0)) {
        continue;
      }
      if (row.isData() && !(wide && namesDesigns(row, below))) {
        // One such row may be part of a title, as in "Seed,42". Two are the data.
        if (below.isData()) {
          return null;
        }
      } else if (below.isData()
          && (i + 2 == rows.size()
              || rows.get(i + 2).isData()
              || !namesOnly(rows.get(i + 2), width))) {
        return row;
      }
    }
    return null;
  }

  private static long filled(TableRow row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).count();
  }

  private static boolean namesOnly(TableRow row, int width) {
    return width > 1 && row.width() >= width && !row.isData();
  }

  /** Designs may be named by numbers, if something sets those apart from the values below. */
  private static boolean namesDesigns(TableRow row, TableRow below) {
    boolean allWhole = row.cells().stream().allMatch(cell -> cell.matches("\\d*"));
    boolean textOverNumber = false;
    boolean fractionsBelow = true;
    for (int c = 0; c < row.width(); c++) {
      textOverNumber |=
          !DecimalMark.isMissing(row.cell(c))
              && !DecimalMark.eitherReads(row.cell(c))
              && DecimalMark.eitherReads(below.cell(c));
      fractionsBelow &= below.cell(c).matches(".*[.,].*");
    }
    return textOverNumber
        || (allWhole
            && fractionsBelow
            && row.width() > 1
            && new HashSet<>(row.cells()).size() == row.cells().size());
  }

  private static Header unnamed(TopRows top) {
    int width = top.usualWidth();
    return new Header(
        top.delimiter(),
        0,
        width == 1
            ? List.of("value")
            : IntStream.rangeClosed(1, width).mapToObj(c -> "column_" + c).toList());
  }

  private static Header stated(TableFile file, List<TopRows> tops, long line) {
    if (line == 0) {
      return unnamed(tops.get(0));
    }
    for (TopRows top : tops) {
      for (TableRow row : top.rows()) {
        if (row.line() == line && row.width() >= top.usualWidth()) {
          return top.headedBy(row);
        }
      }
    }
    throw file.fault(
        line, "", "--header-line names this line, but it holds no name for each column.");
  }
}
