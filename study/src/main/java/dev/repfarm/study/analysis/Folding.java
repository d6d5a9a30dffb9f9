package dev.repfarm.study.analysis;

import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes one row of the rows of a run: its steps, or its agents. */
final class Folding {
  private Folding() {}

  /**
   * Fills the empty table with a row for each run. The last rows of a run are those of its highest
   * step, which are averaged; without steps, the last is the lowest in the file.
   *
   * @param counts is filled with how many numbers each cell stands for, if it is wanted
   */
  static void fold(
      LoadedTable table,
      Partition runs,
      ReadOptions.Fold fold,
      LoadedTable into,
      @Nullable LoadedTable counts)
      throws IOException {
    int step = table.first(UsualName.STEP);
    int namedStep = Math.max(table.position(BehaviorSpaceSheet.STEP), table.position("Step"));
    RowIndex index = new RowIndex();
    IntStream.range(0, table.rows()).forEach(row -> index.add(runs.group(row), row));
    index.sort();
    double[] cells = new double[table.columns().size()];
    for (int run = 0; run < runs.count(); run++) {
      int[] all = IntStream.range(index.from(run), index.from(run + 1)).map(index::row).toArray();
      int[] rows =
          fold == ReadOptions.Fold.MEAN ? all : last(table, all, namedStep >= 0 ? namedStep : step);
      Arrays.setAll(cells, column -> mean(table, rows, column));
      into.add(cells, table.line(rows[0]));
      if (counts != null) {
        Arrays.setAll(cells, column -> (double) numbers(table, rows, column).getCount());
        counts.add(cells, table.line(rows[0]));
      }
    }
    into.seal();
    if (counts != null) {
      counts.seal();
    }
  }

  private static int[] last(LoadedTable table, int[] rows, int step) {
    if (step < 0 || rows.length == 1) {
      return new int[] {rows[rows.length - 1]};
    }
    for (int row : rows) {
      if (Double.isNaN(table.cell(row, step))) {
        throw table.fault(row, step, "A step must be a number. Correct it, or remove the row.");
      }
    }
    double highest =
        Arrays.stream(rows).mapToDouble(row -> table.cell(row, step)).max().orElseThrow();
    int[] last = Arrays.stream(rows).filter(row -> table.cell(row, step) == highest).toArray();
    if (last.length > 1 && table.first(UsualName.ENTITY) < 0) {
      throw table.fault(
          last[1],
          step,
          "Line %s has the same run and step. If they are of different designs, name the column with --design; to average them, give --per-replication mean."
              .formatted(table.line(last[0])));
    }
    return last;
  }

  /** Of the numbers among the cells. Cells that agree, and texts, stay exactly as they are. */
  private static double mean(LoadedTable table, int[] rows, int column) {
    DoubleSummaryStatistics numbers = numbers(table, rows, column);
    if (numbers.getCount() == 0) {
      return table.cell(rows[0], column);
    }
    return numbers.getMin() == numbers.getMax() ? numbers.getMin() : numbers.getAverage();
  }

  private static DoubleSummaryStatistics numbers(LoadedTable table, int[] rows, int column) {
    return Arrays.stream(rows)
        .mapToDouble(row -> table.cell(row, column))
        .filter(Double::isFinite)
        .summaryStatistics();
  }
}
