package dev.repfarm.study.analysis;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;

/** A table's rows in groups, which are numbered in the order of their first rows. */
final class Partition {
  private record Part(int group, long cell) {}

  private final LoadedTable table;
  private final int[] groups;
  private final int count;

  private Partition(LoadedTable table, int[] groups, int count) {
    this.table = table;
    this.groups = groups;
    this.count = count;
  }

  /** The rows that agree in all these columns are a group. */
  static Partition of(LoadedTable table, Collection<Integer> columns) {
    Partition partition = new Partition(table, new int[table.rows()], 1);
    for (int column : columns) {
      partition = partition.by(column);
    }
    return partition;
  }

  Partition by(int column) {
    table.column(column).requireFewTexts();
    return by(column, Integer.MAX_VALUE).orElseThrow();
  }

  /** These groups, split by the column; empty if that makes more than the most. */
  Optional<Partition> by(int column, long most) {
    Map<Part, Integer> parts = new HashMap<>();
    int[] split = new int[groups.length];
    for (int row = 0; row < split.length; row++) {
      long cell = table.identity(row, column);
      split[row] =
          row > 0 && groups[row] == groups[row - 1] && cell == table.identity(row - 1, column)
              ? split[row - 1]
              : parts.computeIfAbsent(new Part(groups[row], cell), unseen -> parts.size());
      if (parts.size() > most) {
        return Optional.empty();
      }
    }
    return Optional.of(new Partition(table, split, parts.size()));
  }

  /** Each unbroken stretch of a group as a group of its own. */
  Partition stretches() {
    int[] stretches = new int[groups.length];
    for (int row = 1; row < groups.length; row++) {
      stretches[row] = stretches[row - 1] + (groups[row] == groups[row - 1] ? 0 : 1);
    }
    return new Partition(table, stretches, stretches[groups.length - 1] + 1);
  }

  int count() {
    return count;
  }

  int group(int row) {
    return groups[row];
  }

  int[] sizes() {
    int[] sizes = new int[count];
    Arrays.stream(groups).forEach(group -> sizes[group]++);
    return sizes;
  }

  int[] firstRows() {
    int[] first = new int[count];
    int next = 0;
    for (int row = 0; next < count; row++) {
      if (groups[row] == next) {
        first[next++] = row;
      }
    }
    return first;
  }

  /** Whether the column has one value in each group. */
  boolean fixes(int column) {
    return follows(
            column,
            (before, cell) ->
                Double.doubleToRawLongBits(before) == Double.doubleToRawLongBits(cell))
        && !table.column(column).overflowed();
  }

  /** Whether the column goes up by one from row to row, in each group. */
  boolean isCountedBy(int column) {
    return count < groups.length && follows(column, (before, cell) -> cell == before + 1);
  }

  private boolean follows(int column, BiPredicate<Double, Double> rule) {
    int[] before = new int[count];
    Arrays.fill(before, -1);
    for (int row = 0; row < groups.length; row++) {
      int earlier = before[groups[row]];
      if (earlier >= 0 && !rule.test(table.cell(earlier, column), table.cell(row, column))) {
        return false;
      }
      before[groups[row]] = row;
    }
    return true;
  }

  /** How many different keys each group has, given a key for each row. */
  int[] distinct(int[] keys) {
    long[] pairs = new long[groups.length];
    Arrays.setAll(
        pairs, row -> (long) groups[row] << Integer.SIZE | Integer.toUnsignedLong(keys[row]));
    Arrays.sort(pairs);
    int[] distinct = new int[count];
    for (int i = 0; i < pairs.length; i++) {
      distinct[(int) (pairs[i] >> Integer.SIZE)] += i > 0 && pairs[i] == pairs[i - 1] ? 0 : 1;
    }
    return distinct;
  }

  /** Whether no group has a key twice. */
  boolean separates(int[] keys) {
    return Arrays.stream(distinct(keys)).sum() == groups.length;
  }

  /** Whether the groups come one after another, or take turns, as loops would write them. */
  boolean isRegular() {
    Partition stretches = stretches();
    return Arrays.stream(sizes()).allMatch(size -> size > 1)
        && (stretches.count == count || (isEven() && stretches.isEven()));
  }

  /** Whether every group has as many rows. */
  boolean isEven() {
    return Arrays.stream(sizes()).distinct().count() == 1;
  }
}
