package dev.repfarm.study.analysis;

import dev.repfarm.study.conclusion.Results;
import dev.repfarm.study.result.WarningCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds columns that group the rows though nothing names them as designs. */
final class HiddenGroups {
  /** A column with more values than this in a design is taken for an output. */
  static final int MOST_VALUES = 1_000;

  /** More values than this are likelier to name days or customers than designs. */
  private static final int MOST_GUESSED = 50;

  /** Every replication has the same ones, as it has the same designs. */
  private static final Pattern PERIODS =
      Pattern.compile("(?i)batch|cycle|period|t|time|minute|hour|day|week|month|year");

  private final LoadedTable table;
  private final KeyColumns keys;
  private final Tool tool;
  private final ReadOptions reading;
  private final ReadingNotes notes;

  HiddenGroups(
      LoadedTable table, KeyColumns keys, Tool tool, ReadOptions reading, ReadingNotes notes) {
    this.table = table;
    this.keys = keys;
    this.tool = tool;
    this.reading = reading;
    this.notes = notes;
  }

  /** Adds to the designs the columns that clearly belong there, and warns of those that may. */
  void find() {
    boolean open = reading.keys().design().isEmpty();
    Partition groups = Partition.of(table, keys.groups());
    if (keys.replication >= 0) {
      int[] replications = KeyColumns.keys(table, keys.replication);
      if (!groups.separates(replications)) {
        if (open) {
          separate(groups, replications);
        }
        return;
      }
      int shared = Partition.of(table, List.of()).distinct(replications)[0];
      if (!keys.design.isEmpty() && shared < table.rows()) {
        if (table.first(UsualName.DESIGN) < 0) {
          warnOfPooling(groups);
        }
        return;
      }
    } else {
      warnOfPartsOfOneRun(groups);
    }
    List<Integer> taken = new ArrayList<>();
    for (int c : candidates()) {
      Optional<Partition> split = split(groups, c).filter(Partition::isRegular);
      if (open && table.column(c).isText() && split.isPresent()) {
        taken.add(c);
        groups = split.get();
      }
    }
    take(taken);
    warnOfPooling(groups);
  }

  /** Warns of a column that splits these groups as a parameter would. */
  void warnOfPooling(Partition groups) {
    List<Integer> candidates = candidates();
    long numeric = candidates.stream().filter(c -> !table.column(c).isText()).count();
    List<Integer> grouping = candidates.stream().filter(c -> looksSet(groups, c, numeric)).toList();
    if (!grouping.isEmpty() && !reading.keys().design().equals(List.of(ReadOptions.NONE))) {
      notes.warn(
          WarningCode.GROUPED_ROWS,
          "The rows look grouped by %s, but were pooled, so the means may mix different things. If so, give --design %s%s.",
          table.quoted(grouping),
          Results.shellCommand(List.of(table.column(grouping.get(0)).name())),
          table.column(grouping.get(0)).isText() ? ", or --long if it names outputs" : "");
    }
  }

  private List<Integer> candidates() {
    return table.where(
        c -> keys.isFree(c) && !table.column(c).isEmpty() && !table.column(c).overflowed());
  }

  private Optional<Partition> split(Partition groups, int column) {
    return groups
        .by(column, Math.min(table.rows() / 2, (long) MOST_VALUES * groups.count()))
        .filter(split -> split.count() > groups.count());
  }

  /** Beside a lone column of numbers, text may be naming outputs. */
  private boolean looksSet(Partition groups, int c, long numeric) {
    LoadedColumn column = table.column(c);
    boolean othersLeft =
        keys.value >= 0 || !reading.columns().isEmpty() || numeric > (column.isText() ? 0 : 1);
    Optional<Partition> found = othersLeft ? split(groups, c) : Optional.empty();
    if (found.isEmpty()) {
      return false;
    }
    Partition split = found.get();
    // An output of 0 and 1 is often even by chance.
    return split.isRegular()
        || (column.isText() && (keys.design.isEmpty() || numeric == 1))
        || (split.isEven() && !isZeroOrOne(c));
  }

  private boolean isZeroOrOne(int column) {
    return IntStream.range(0, table.rows())
        .mapToDouble(row -> table.cell(row, column))
        .allMatch(cell -> cell == 0 || cell == 1);
  }

  /** Takes columns, from the left, under whose every value the replications come again. */
  private void separate(Partition start, int[] replications) {
    Partition groups = start;
    List<Integer> taken = new ArrayList<>();
    for (int c : candidates()) {
      Partition split = split(groups, c).orElse(null);
      if (split != null
          && !PERIODS.matcher(table.column(c).name()).matches()
          && (tool == Tool.MESA || split.count() <= (long) MOST_GUESSED * groups.count())
          && isCrossed(groups, split, replications)) {
        taken.add(c);
        groups = split;
        if (groups.separates(replications)) {
          take(taken);
          return;
        }
      }
    }
  }

  private static boolean isCrossed(Partition groups, Partition split, int[] replications) {
    int[] before = groups.distinct(replications);
    int[] after = split.distinct(replications);
    int[] first = split.firstRows();
    return IntStream.range(0, after.length)
        .allMatch(g -> after[g] > 1 && 3L * after[g] > 2L * before[groups.group(first[g])]);
  }

  private void take(List<Integer> columns) {
    keys.design.addAll(columns);
    if (!columns.isEmpty() && tool != Tool.MESA && tool != Tool.EMA) {
      notes.warn(
          WarningCode.GROUPED_ROWS,
          "The rows are grouped by %s, which was taken to tell designs apart. To be sure, name the designs' columns with --design, or a column of outputs' names with --long.",
          table.quoted(columns));
    }
  }

  private void warnOfPartsOfOneRun(Partition groups) {
    List<Integer> parts =
        keys.counters.stream()
            .filter(
                c ->
                    table.column(c).usual() == UsualName.STEP
                        || table.column(c).usual() == UsualName.ENTITY)
            .filter(c -> !groups.fixes(c))
            .toList();
    if (!parts.isEmpty() && !reading.series()) {
      notes.warn(
          WarningCode.GROUPED_ROWS,
          "By %s, the rows look like parts of one run, and then the intervals are too narrow. Give --series for one long run, or --replication COLUMN with --per-replication.",
          table.quoted(parts));
    }
  }
}
