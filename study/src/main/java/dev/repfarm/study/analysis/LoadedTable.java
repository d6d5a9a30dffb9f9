package dev.repfarm.study.analysis;

import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.table.TableFile;
import dev.repfarm.study.text.Figures;
import java.io.Closeable;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Every cell of a table, with the line that each row came from. */
final class LoadedTable implements Closeable {
  private static final int MOST_ROWS = 20_000_000;

  private final TableFile file;
  private final long headerLine;
  private final List<LoadedColumn> columns;
  private final NumberFile cells;
  private int rows;

  LoadedTable(TableFile file, long headerLine, List<LoadedColumn> columns) throws IOException {
    this.file = file;
    this.headerLine = headerLine;
    this.columns = columns;
    cells = new NumberFile(columns.size() + 1);
  }

  /** An empty table that stands for the same file. */
  LoadedTable derived(List<LoadedColumn> otherColumns) throws IOException {
    return new LoadedTable(file, headerLine, otherColumns);
  }

  void add(double[] row, long line) throws IOException {
    if (rows++ == MOST_ROWS) {
      throw file.fault(
          line,
          "",
          "A file may have at most %s. Average neighbouring rows, or split it by design."
              .formatted(Figures.count(MOST_ROWS, "row")));
    }
    cells.append(row);
    cells.append((double) line);
  }

  /** Ends the adding, so that cells can be read. */
  void seal() throws IOException {
    if (rows == 0) {
      throw fault("There are no rows below this header.");
    }
    cells.seal();
  }

  TableFile file() {
    return file;
  }

  int rows() {
    return rows;
  }

  List<LoadedColumn> columns() {
    return columns;
  }

  LoadedColumn column(int column) {
    return columns.get(column);
  }

  /** The positions of the columns that pass the test. */
  List<Integer> where(IntPredicate test) {
    return IntStream.range(0, columns.size()).filter(test).boxed().toList();
  }

  /** The position of the first column that has this kind of name, or -1. */
  int first(UsualName usual) {
    return where(c -> column(c).usual() == usual).stream().findFirst().orElse(-1);
  }

  /** The position of the column with exactly this name, or -1. */
  int position(String name) {
    return columns.stream().map(LoadedColumn::name).toList().indexOf(name);
  }

  /** Where a name stands among the candidates, exactly as typed or else in another letter case. */
  int locate(String typed, List<Integer> candidates) {
    List<String> names = candidates.stream().map(c -> column(c).name()).toList();
    int found =
        names.contains(typed)
            ? names.indexOf(typed)
            : IntStream.range(0, names.size())
                .filter(c -> names.get(c).equalsIgnoreCase(typed.strip()))
                .findFirst()
                .orElse(-1);
    if (found < 0) {
      throw fault(
          "There is no column %s. %s"
              .formatted(TableFile.quoted(typed), Spelling.suggest(typed, names)));
    }
    return candidates.get(found);
  }

  /** A number, or NaN for anything else. */
  double cell(int row, int column) {
    return cells.get(row, column);
  }

  /** What is equal for equal cells of a column, texts too. */
  long identity(int row, int column) {
    return Double.doubleToRawLongBits(cell(row, column));
  }

  String label(int row, int column) {
    return column(column).label(cell(row, column));
  }

  long line(int row) {
    return (long) cells.get(row, columns.size());
  }

  /** The columns' names for a message, the first few of them. */
  String quoted(Collection<Integer> positions) {
    return ReadingNotes.listed(
        positions.stream()
            .map(
                c ->
                    column(c).name().isEmpty()
                        ? "column " + (c + 1)
                        : TableFile.quoted(column(c).name()))
            .toList());
  }

  BadInput fault(String problem) {
    return file.fault(headerLine, "", problem);
  }

  BadInput fault(int row, int column, String problem) {
    return file.fault(line(row), column < 0 ? "" : column(column).name(), problem);
  }

  @Override
  public void close() throws IOException {
    cells.close();
  }
}
