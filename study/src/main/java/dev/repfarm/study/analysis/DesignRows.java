package dev.repfarm.study.analysis;

import dev.repfarm.study.definition.Design;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A design of a file, and its rows in the order of their replications. */
record DesignRows(Design design, RowIndex rows) {
  private static final int MOST_DESIGNS = 100_000;
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)((grand|sub) ?)?(totals?|sum|mean|average|avg|median|std|std\\.? ?dev\\.?|stdev|sd|summe|gesamt|mittelwert|moyenne):?");

  /** Sorts the rows into designs. Without a replication, the long form's rows are counted off. */
  static List<DesignRows> of(LoadedTable table, KeyColumns keys, List<Integer> parameters) {
    Partition designs = Partition.of(table, keys.design);
    if (designs.count() > MOST_DESIGNS) {
      throw table.fault(
          "A file may have at most %s. Does %s hold designs?"
              .formatted(Figures.count(MOST_DESIGNS, "design"), table.quoted(keys.design)));
    }
    List<DesignRows> all = new ArrayList<>();
    int[] sizes = designs.sizes();
    for (int first : designs.firstRows()) {
      if (sizes[all.size()] == 1 && table.rows() > sizes.length) {
        keys.design.stream().limit(1).forEach(c -> refuseSummary(table, first, c));
      }
      Map<String, Object> values = new LinkedHashMap<>();
      for (int c : parameters) {
        if (!table.label(first, c).isEmpty()) {
          values.put(table.column(c).name(), table.column(c).value(table.cell(first, c)));
        }
      }
      all.add(new DesignRows(new Design(name(table, keys.design, first), values), new RowIndex()));
    }
    int[] replications = replications(table, keys, designs);
    for (int row = 0; row < table.rows(); row++) {
      all.get(designs.group(row)).rows.add(replications[row], row);
    }
    all.forEach(design -> design.rows.sort());
    return all;
  }

  private static int[] replications(LoadedTable table, KeyColumns keys, Partition designs) {
    if (keys.replication >= 0) {
      for (int row = 0; row < table.rows(); row++) {
        if (Double.isNaN(table.cell(row, keys.replication))
            && table.label(row, keys.replication).isEmpty()) {
          throw empty(table, row, keys.replication);
        }
      }
      return KeyColumns.keys(table, keys.replication);
    }
    Partition groups = keys.metric < 0 ? designs : designs.by(keys.metric);
    int[] seen = new int[groups.count()];
    return IntStream.range(0, table.rows()).map(row -> seen[groups.group(row)]++).toArray();
  }

  /** A lone name stands as it is. Other values are named as a grid's designs are. */
  private static String name(LoadedTable table, List<Integer> columns, int row) {
    if (columns.isEmpty()) {
      return "default";
    }
    LoadedColumn first = table.column(columns.get(0));
    if (columns.stream().allMatch(c -> table.label(row, c).isEmpty())
        && first.usual() != UsualName.OTHER) {
      throw empty(table, row, columns.get(0));
    }
    return columns.stream()
        .map(
            c -> {
              LoadedColumn column = table.column(c);
              String label = table.label(row, c);
              boolean speaks =
                  !label.isEmpty()
                      && (column.usual() == UsualName.DESIGN
                          || column.name().isEmpty()
                          || (columns.size() == 1
                              && column.value(table.cell(row, c)) instanceof String));
              return speaks ? label : column.name() + "=" + label;
            })
        .collect(Collectors.joining(", "));
  }

  private static BadInput empty(LoadedTable table, int row, int column) {
    return table.fault(
        row, column, "This cell is empty. Fill it in on every row, or remove the row.");
  }

  /** Refuses a row that the first column, or the replication's, calls a total or an average. */
  static void refuseSummaries(LoadedTable table, KeyColumns keys) {
    List<Integer> filled = table.where(c -> !table.column(c).isEmpty());
    for (int c : filled) {
      LoadedColumn column = table.column(c);
      if ((c == filled.get(0) || c == keys.replication)
          && !keys.groups().contains(c)
          && !column.overflowed()
          && column.texts().stream().anyMatch(SUMMARY.asMatchPredicate())) {
        IntStream.range(0, table.rows()).forEach(row -> refuseSummary(table, row, c));
      }
    }
  }

  private static void refuseSummary(LoadedTable table, int row, int column) {
    if (SUMMARY.matcher(table.label(row, column)).matches()) {
      throw table.fault(
          row,
          -1,
          "This row looks like a total or an average, and would be counted as a replication. Remove it.");
    }
  }

  /** Refuses a replication that has two rows, unless they are all of one long run. */
  void requireDistinct(LoadedTable table, KeyColumns keys, boolean series) {
    boolean oneRun = rows.key(0) == rows.key(rows.size() - 1);
    for (int i = 1; i < rows.size() && !(series && oneRun); i++) {
      if (rows.key(i) == rows.key(i - 1)) {
        throw repeated(table, keys, rows.row(i - 1), rows.row(i), series);
      }
    }
  }

  static BadInput repeated(
      LoadedTable table, KeyColumns keys, int first, int second, boolean series) {
    return table.fault(
        second,
        keys.replication,
        "Line %s has the same replication%s. %s"
            .formatted(
                table.line(first),
                keys.design.isEmpty() ? "" : " and design",
                series
                    ? "--series reads one run of each design; keep the rows of one replication."
                    : "If a column tells their designs apart, name it with --design, or with --long if it names outputs. For rows of agents, customers or steps, give --per-replication mean or last; for one long run, --series."));
  }
}
