package dev.repfarm.study.analysis;

import dev.repfarm.study.table.DecimalMark;
import dev.repfarm.study.table.Delimiter;
import dev.repfarm.study.table.Header;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Gathers rows that hold one output each into a row for each replication. */
final class LongForm {
  private final LoadedTable table;
  private final KeyColumns keys;
  private final Partition outputs;

  LongForm(LoadedTable table, KeyColumns keys) {
    this.table = table;
    this.keys = keys;
    table.column(keys.value).holdsNumbers(true);
    outputs = Partition.of(table, List.of(keys.metric));
  }

  /** A column for each output. */
  List<LoadedColumn> columns() {
    List<LoadedColumn> columns = new ArrayList<>();
    for (int row : outputs.firstRows()) {
      String name = table.label(row, keys.metric);
      if (name.isEmpty()) {
        throw table.fault(
            row, keys.metric, "This cell is empty. Name the output, or remove the row.");
      }
      columns.add(new LoadedColumn(table.file(), name, DecimalMark.POINT, false));
    }
    new Header(Delimiter.NONE, 0, columns.stream().map(LoadedColumn::name).toList())
        .checkNames(table.file(), name -> name);
    return columns;
  }

  /** Fills the empty table, and returns the designs with their rows in that one. */
  List<DesignRows> gather(List<DesignRows> designs, LoadedTable into) throws IOException {
    List<DesignRows> gathered = new ArrayList<>();
    for (DesignRows design : designs) {
      RowIndex from = design.rows();
      RowIndex to = new RowIndex();
      int start = 0;
      while (start < from.size()) {
        int end = start;
        while (end < from.size() && from.key(end) == from.key(start)) {
          end++;
        }
        to.add(from.key(start), into.rows());
        into.add(cells(from, start, end), table.line(from.row(start)));
        start = end;
      }
      gathered.add(new DesignRows(design.design(), to));
    }
    into.seal();
    return gathered;
  }

  private double[] cells(RowIndex rows, int start, int end) {
    double[] cells = new double[outputs.count()];
    int[] sources = new int[cells.length];
    Arrays.fill(cells, Double.NaN);
    Arrays.fill(sources, -1);
    for (int i = start; i < end; i++) {
      int row = rows.row(i);
      int output = outputs.group(row);
      if (sources[output] >= 0) {
        throw DesignRows.repeated(table, keys, sources[output], row, false);
      }
      sources[output] = row;
      cells[output] = table.cell(row, keys.value);
    }
    return cells;
  }
}
