package dev.repfarm.worker.printed;

import dev.repfarm.protocol.observation.ModelNote;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the last row of a table that has a header, whatever stands around the table. */
final class LastRow {
  /** The last stands for any run of white space. */
  private static final char[] DELIMITERS = {'\t', ';', ',', '|', ' '};

  private static final Pattern RULE = Pattern.compile("[\\s|+:=_-]*");
  private static final Pattern IN_BRACKETS = Pattern.compile("([\\[(].*[\\])])?");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d+,\\d+([eE][+-]?\\d+)?");
  private static final Pattern VALUE_COLUMN = Pattern.compile("(?i)values?|results?");

  private final List<String> lines;
  private final char delimiter;
  private List<String> header = List.of();
  private int first;
  private int last;

  private LastRow(List<String> lines, char delimiter) {
    this.lines = lines;
    this.delimiter = delimiter;
  }

  /** Adds the row, if there is a table, to what the lines around it gave. */
  static void readInto(List<String> text, Readings readings) {
    List<String> lines = text.stream().filter(line -> !RULE.matcher(line).matches()).toList();
    LastRow latest = latest(lines, readings.isEmpty());
    if (latest != null) {
      latest.read(readings);
      LastRow earlier = latest(lines.subList(0, latest.first - 1), false);
      if (earlier != null && !earlier.header.equals(latest.header)) {
        earlier.header.stream()
            .filter(name -> !name.isEmpty() && !readings.has(name))
            .forEach(
                name ->
                    readings.note(
                        ModelNote.Kind.UNREAD_RESULT, name, String.join(" ", earlier.header)));
      }
    } else if (readings.isEmpty()
        && lines.size() == 1
        && PrintedValue.read(lines.get(0)).isRead()) {
      readings.put("value", PrintedValue.read(lines.get(0)), lines.get(0));
    }
  }

  /** The last table in the lines. If it is not alone there, less passes for one. */
  private static @Nullable LastRow latest(List<String> lines, boolean alone) {
    LastRow latest = null;
    for (char delimiter : DELIMITERS) {
      LastRow table = new LastRow(lines, delimiter);
      if (table.find(alone) && (latest == null || table.last > latest.last)) {
        latest = table;
      }
    }
    return latest;
  }

  /** Looks upward for rows, and then for the names above them. */
  private boolean find(boolean alone) {
    for (last = lines.size() - 1; last > 0; last = Math.min(last, first) - 1) {
      first = last + 1;
      while (first > 0 && isRow(lines.get(first - 1), alone) && !namesColumns(first - 1)) {
        first--;
      }
      if (first > 0 && first <= last && findHeader()) {
        return true;
      }
    }
    return false;
  }

  private boolean isRow(String line, boolean alone) {
    if (line.startsWith("#") || (delimiter != ' ' && line.indexOf(delimiter) < 0)) {
      return false;
    }
    List<String> cells = cells(line);
    if (delimiter != ' ') {
      return cells.stream().anyMatch(cell -> isValue(cell) && (alone || !cell.contains(" ")));
    }
    // Any sentence has spaces, so only the first cell may be a label.
    boolean numbers = cells.stream().skip(1).allMatch(this::isValue);
    return numbers && (isValue(cells.get(0)) ? alone || cells.size() > 1 : cells.size() > 2);
  }

  /** A header may have numbers among its names, as one of quantiles does. */
  private boolean namesColumns(int line) {
    return line == 0 && line < last;
  }

  private boolean isValue(String cell) {
    PrintedValue.Kind kind = value(cell).kind();
    return !cell.isEmpty() && kind != PrintedValue.Kind.TEXT;
  }

  private PrintedValue value(String cell) {
    boolean comma = delimiter == ';' && DECIMAL_COMMA.matcher(cell).matches();
    return cell.isEmpty()
        ? PrintedValue.MISSING
        : PrintedValue.read(comma ? cell.replace(',', '.') : cell);
  }

  private boolean findHeader() {
    int at = first - 1;
    if (at > 0 && cells(lines.get(at)).stream().allMatch(IN_BRACKETS.asMatchPredicate())) {
      at--;
    }
    String line = lines.get(at).replaceFirst("^ *[#%] *", "");
    header = cells(line);
    List<String> row = cells(lines.get(first));
    if (delimiter == ' ' && header.size() > row.size()) {
      header = new ArrayList<>(List.of(line.strip().split("\\s{2,}", -1)));
    }
    // R and pandas name no column of row numbers.
    if (header.size() == row.size() - 1 && row.get(0).matches("[01]") && header.size() > 1) {
      header.add(0, "");
    }
    boolean named = header.stream().anyMatch(name -> !name.isEmpty() && !isValue(name));
    boolean sentence =
        delimiter == ' ' && line.matches(header.size() == 1 ? ".*[:=,;|].*" : ".*[:=].*");
    return named && !sentence && header.size() == row.size();
  }

  private List<String> cells(String line) {
    String text = delimiter == '\t' ? line : line.strip();
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"') {
        quoted = !quoted;
      } else if (quoted || (delimiter == ' ' ? !Character.isWhitespace(c) : c != delimiter)) {
        cell.append(c);
      } else if (delimiter != ' ' || !Character.isWhitespace(text.charAt(i - 1))) {
        cells.add(cell.toString().strip());
        cell.setLength(0);
      }
    }
    cells.add(cell.toString().strip());
    return cells;
  }

  private void read(Readings readings) {
    List<String> row = fullRow(last);
    if (header.size() == 2
        && VALUE_COLUMN.matcher(header.get(1)).matches()
        && !isValue(row.get(0))) {
      for (int line = first; line <= last; line++) {
        readings.put(fullRow(line).get(0), value(fullRow(line).get(1)), lines.get(line));
      }
      return;
    }
    if (last + 1 == lines.size() - 1 && PrintedValue.plain(lines.get(last + 1).strip()) != null) {
      fullRow(last + 1);
    }
    Set<String> seen = new HashSet<>();
    for (int column = 0; column < header.size(); column++) {
      String name = header.get(column);
      if (!name.isEmpty() && !seen.add(name)) {
        throw new UnreadableResult(
            "The table has two columns named '" + name + "'. Rename one, or use 'patterns'.");
      }
      if (!name.isEmpty() && !(LogWords.isOfTheProcess(name) && !isValue(row.get(column)))) {
        readings.put(name, value(row.get(column)), name + " = " + row.get(column));
      }
    }
    String before = last > first ? cells(lines.get(last - 1)).get(0) : row.get(0);
    if (!before.equals(row.get(0)) && before.matches("\\p{L}.*")) {
      readings.note(ModelNote.Kind.UNREAD_RESULT, before, lines.get(last - 1));
    }
  }

  private List<String> fullRow(int line) {
    List<String> row = cells(lines.get(line));
    if (row.size() != header.size()) {
      throw new UnreadableResult(
          "The table's header has %s columns, and its row '%s' has %s."
              .formatted(header.size(), UnreadableResult.quote(lines.get(line)), row.size()));
    }
    return row;
  }
}
