package dev.repfarm.study.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sums of consecutive rows, in constant memory: whenever the cells fill, neighbours merge and each
 * holds twice as many rows. Rows may grow wider; earlier ones are zero in the new columns.
 */
public final class Cells {
  private final int capacity;
  private final List<double[]> cells = new ArrayList<>();
  private long rowsPerCell = 1;
  private long rows;

  /** The capacity is even. */
  public Cells(int capacity) {
    this.capacity = capacity;
  }

  public void add(double[] row) {
    if (rows == capacity * rowsPerCell) {
      for (int i = 0; i < capacity / 2; i++) {
        cells.set(i, plus(cells.get(2 * i), cells.get(2 * i + 1), 1));
      }
      cells.subList(capacity / 2, capacity).clear();
      rowsPerCell *= 2;
    }
    if (rows++ % rowsPerCell == 0) {
      cells.add(row.clone());
    } else {
      cells.set(cells.size() - 1, plus(cells.get(cells.size() - 1), row, 1));
    }
  }

  /** The cells in use; the last may hold fewer rows than the others. */
  public int size() {
    return cells.size();
  }

  public long rows() {
    return rows;
  }

  public double[] column(int column) {
    double[] values = new double[cells.size()];
    Arrays.setAll(values, i -> column < cells.get(i).length ? cells.get(i)[column] : 0);
    return values;
  }

  /** Adds a multiple of the row to the total, in place unless the total has to grow. */
  public static double[] plus(double[] total, double[] row, double weight) {
    double[] sum = total.length < row.length ? Arrays.copyOf(total, row.length) : total;
    for (int c = 0; c < row.length; c++) {
      sum[c] += weight * row[c];
    }
    return sum;
  }
}
