package dev.repfarm.protocol.observation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What consecutive replications of one design gave, as immutable columns.
 *
 * <p>A replication has one row, or one for each batch or cycle, or none if it was skipped. An
 * output is a sum over a count: a tally's count is its number of values, a level's is the time, and
 * a plain number's is 1. A count of 0 means that the output is missing. Controls have expectation
 * zero.
 *
 * <p>Every replication here reported exactly this layout, so what is known of a replication does
 * not depend on how the work was cut into tasks. Indices are relative to this block.
 */
public final class Observations {
  final Layout layout;
  final long first;

  /** Where each replication's rows end. */
  final int[] rowEnds;

  final double[] simulatedTimes;
  final long[] events;
  final double[][] columns;

  Observations(
      Layout layout,
      long first,
      int[] rowEnds,
      double[] simulatedTimes,
      long[] events,
      double[][] columns) {
    this.layout = layout;
    this.first = first;
    this.rowEnds = rowEnds;
    this.simulatedTimes = simulatedTimes;
    this.events = events;
    this.columns = columns;
  }

  public Layout layout() {
    return layout;
  }

  /** The number of the first replication. */
  public long from() {
    return first;
  }

  /** One past the number of the last replication. */
  public long to() {
    return first + rowEnds.length;
  }

  public int replications() {
    return rowEnds.length;
  }

  public int rows() {
    return firstRow(rowEnds.length);
  }

  public int firstRow(int replication) {
    return replication == 0 ? 0 : rowEnds[replication - 1];
  }

  /** One past the replication's last row. */
  public int endRow(int replication) {
    return rowEnds[replication];
  }

  /** All the simulated time that the replication took, its warm-up included. */
  public double simulatedTime(int replication) {
    return simulatedTimes[replication];
  }

  /** The events that the replication took, or 0 where the model does not say. */
  public long events(int replication) {
    return events[replication];
  }

  public double sum(int row, int output) {
    return columns[2 * output][row];
  }

  public double count(int row, int output) {
    return columns[2 * output + 1][row];
  }

  /** The output's sum over its count, or NaN where it is missing. */
  public double value(int row, int output) {
    double count = count(row, output);
    return count == 0 ? Double.NaN : sum(row, output) / count;
  }

  /** The same over some rows; NaN too for the output -1, which the layout lacks. */
  public double value(int fromRow, int toRow, int output) {
    double sum = 0;
    double count = 0;
    for (int row = fromRow; output >= 0 && row < toRow; row++) {
      sum += sum(row, output);
      count += count(row, output);
    }
    return count == 0 ? Double.NaN : sum / count;
  }

  /** The same over all the rows of one replication. */
  public double replicationValue(int replication, int output) {
    return value(firstRow(replication), endRow(replication), output);
  }

  /** Each output of one replication; null for one that is missing. */
  public Map<String, @Nullable Double> outputs(int replication) {
    Map<String, @Nullable Double> outputs = new LinkedHashMap<>();
    for (int output = 0; output < layout.outputs().size(); output++) {
      double value = replicationValue(replication, output);
      outputs.put(layout.outputs().get(output), Double.isNaN(value) ? null : value);
    }
    return outputs;
  }

  public double control(int row, int control) {
    return columns[layout.controlColumn(control)][row];
  }

  /** Adds each replication's total of a control to consecutive places of an array. */
  public void addControlTo(double[] totals, int offset, int control) {
    double[] column = columns[layout.controlColumn(control)];
    for (int r = 0, row = 0; r < rowEnds.length; r++) {
      for (; row < rowEnds[r]; row++) {
        totals[offset + r] += column[row];
      }
    }
  }

  /** The simulated time that the row covers. */
  public double span(int row) {
    return columns[layout.spanColumn()][row];
  }

  public double extra(int row, int extra) {
    return columns[layout.extraColumn(extra)][row];
  }

  /** Only what every release gives alike: all that a digest or a replay goes by. */
  public Observations withoutExtras() {
    Layout core = new Layout(layout.outputs(), layout.controls());
    return layout.extras().isEmpty()
        ? this
        : new Observations(
            core, first, rowEnds, simulatedTimes, events, Arrays.copyOf(columns, core.width()));
  }

  /**
   * The same as estimates take it: each control moved by its shift, and the state controls among
   * the others.
   */
  public Observations centred() {
    if (layout.extras().isEmpty()) {
      return this;
    }
    double[][] moved = columns.clone();
    DrawColumn.SHIFT.each(
        layout,
        (name, extra) -> {
          int control = layout.controls().indexOf(name);
          if (control >= 0) {
            double[] centred = new double[rows()];
            Arrays.setAll(centred, row -> control(row, control) + extra(row, extra));
            moved[layout.controlColumn(control)] = centred;
          }
        });
    List<String> controls = new ArrayList<>(layout.controls());
    List<double[]> kept = new ArrayList<>(Arrays.asList(moved).subList(0, layout.spanColumn()));
    DrawColumn.STATE.each(
        layout,
        (name, extra) -> {
          controls.add(layout.extras().get(extra));
          kept.add(columns[layout.extraColumn(extra)]);
        });
    kept.add(columns[layout.spanColumn()]);
    return new Observations(
        new Layout(layout.outputs(), controls),
        first,
        rowEnds,
        simulatedTimes,
        events,
        kept.toArray(double[][]::new));
  }

  /** Any column of the row, as the layout numbers them. */
  public double cell(int row, int column) {
    return columns[column][row];
  }

  /**
   * The part of this block that lies within the given replication numbers, which must overlap it.
   */
  public Observations within(long from, long to) {
    if (from <= first && to >= to()) {
      return this;
    }
    int start = (int) (Math.max(from, first) - first);
    int end = (int) (Math.min(to, to()) - first);
    int startRow = firstRow(start);
    int[] ends = new int[end - start];
    Arrays.setAll(ends, i -> rowEnds[start + i] - startRow);
    double[][] kept = new double[columns.length][];
    Arrays.setAll(kept, c -> Arrays.copyOfRange(columns[c], startRow, firstRow(end)));
    return new Observations(
        layout,
        first + start,
        ends,
        Arrays.copyOfRange(simulatedTimes, start, end),
        Arrays.copyOfRange(events, start, end),
        kept);
  }
}
