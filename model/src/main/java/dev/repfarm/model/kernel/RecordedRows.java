package dev.repfarm.model.kernel;

import dev.repfarm.model.draws.StateSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What one replication records, cut into rows. An output or control that is declared late is
 * missing from, or zero in, the rows before it.
 */
public final class RecordedRows {
  static final String SQUARE_SUFFIX = "^2";

  private final boolean squares;
  private final List<Accumulator> measures = new ArrayList<>();
  private final List<Output> outputs = new ArrayList<>();
  private final List<Deviations> controls = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private double rowStart;
  @Nullable CurveRecorder curves;

  /** By name, a value for each row so far. Most replications have none. */
  private @Nullable Map<String, double[]> extras;

  @Nullable StateSums stateSums;

  /** The state controls of each row. They are the first of the extras. */
  private final List<double[]> states = new ArrayList<>();

  /** An output with {@code atEnd} gets that one value, in the last row. */
  private record Output(String name, Accumulator measure, @Nullable DoubleSupplier atEnd) {}

  /** Holds a sum and a count for each output, then a sum and a square for each control. */
  private static final class Row {
    final double[] cells;
    final int outputCells;
    final double span;

    Row(int outputs, int controls, double span) {
      cells = new double[2 * (outputs + controls)];
      outputCells = 2 * outputs;
      this.span = span;
    }

    double control(int cell) {
      return outputCells + cell < cells.length ? cells[outputCells + cell] : 0;
    }
  }

  RecordedRows(boolean squares) {
    this.squares = squares;
  }

  /** Has the measure restarted at every cut, whether or not it becomes an output. */
  <M extends Accumulator> M track(M measure) {
    measures.add(measure);
    return measure;
  }

  void addOutput(String name, Accumulator measure) {
    outputs.add(new Output(name, measure, null));
  }

  void addOutput(String name, DoubleSupplier atEnd) {
    outputs.add(new Output(name, new Accumulator.Average(name), atEnd));
  }

  /** The recorder behind an output, or null until the model has declared it. */
  @Nullable Accumulator recorder(String name) {
    for (Output output : outputs) {
      if (output.name().equals(name)) {
        if (output.atEnd() != null) {
          throw new IllegalArgumentException(
              "'"
                  + name
                  + "' is one number for the whole run. A curve needs a tally, a level or a rate");
        }
        return output.measure();
      }
    }
    return null;
  }

  <D extends Deviations> D addControl(D control) {
    controls.add(control);
    return control;
  }

  List<DrawnInput> inputsThatControl() {
    List<DrawnInput> inputs = new ArrayList<>();
    for (Deviations control : controls) {
      if (control.isControl && control instanceof DrawnInput input) {
        inputs.add(input);
      }
    }
    return inputs;
  }

  /** Discards what has been recorded since the last cut. */
  void restart(double now) {
    if (curves != null) {
      curves.carry();
    }
    measures.forEach(Accumulator::restart);
    controls.forEach(Deviations::restart);
    if (stateSums != null) {
      stateSums.restart();
    }
    rowStart = now;
  }

  void closeRow(double now) {
    keepRow(now);
    restart(now);
  }

  void closeLastRow(double now) {
    // By position, since computing one value may declare another output.
    for (int i = 0; i < outputs.size(); i++) {
      Output output = outputs.get(i);
      if (output.atEnd() != null) {
        ((Accumulator.Average) output.measure()).add(output.atEnd().getAsDouble());
      }
    }
    keepRow(now);
  }

  private void keepRow(double now) {
    Row row = new Row(outputs.size(), controls.size(), now - rowStart);
    int cell = 0;
    for (Output output : outputs) {
      row.cells[cell++] = Accumulator.finite(output.name(), output.measure().sum());
      row.cells[cell++] = output.measure().count();
    }
    for (Deviations control : controls) {
      row.cells[cell++] = control.isControl ? Accumulator.finite(control.name, control.sum) : 0;
      row.cells[cell++] = isSquared(control) ? control.centredSquare() : 0;
      control.noteExtras(this);
    }
    if (stateSums != null) {
      states.add(stateSums.row());
    }
    rows.add(row);
  }

  void built() {
    controls.forEach(Deviations::built);
  }

  /** Gives an extra column its value in the row that is being recorded. */
  void note(String extra, double value) {
    if (extras == null) {
      extras = new LinkedHashMap<>();
    }
    double[] column = extras.get(extra);
    if (column == null || column.length <= rows.size()) {
      int length = 2 * rows.size() + 1;
      column = column == null ? new double[length] : Arrays.copyOf(column, length);
      extras.put(extra, column);
    }
    column[rows.size()] = value;
  }

  public List<String> extraNames() {
    List<String> first = stateSums == null ? List.of() : stateSums.columns();
    if (extras == null) {
      return first;
    }
    List<String> names = new ArrayList<>(first);
    names.addAll(extras.keySet());
    return names;
  }

  boolean isSquared(Deviations control) {
    return squares && control.isControl && control.hasSquare();
  }

  public List<String> outputNames() {
    List<String> names = new ArrayList<>(outputs.size());
    for (Output output : outputs) {
      names.add(output.name());
    }
    return names;
  }

  /** In the order of declaration, each square straight after its input. */
  public List<String> controlNames() {
    List<String> names = new ArrayList<>(controls.size());
    for (Deviations control : controls) {
      if (control.isControl) {
        names.add(control.name);
      }
      if (isSquared(control)) {
        names.add(control.name + SQUARE_SUFFIX);
      }
    }
    return names;
  }

  public @Nullable CurveRecorder curves() {
    return curves;
  }

  public int rowCount() {
    return rows.size();
  }

  /**
   * Fills zeroed cells, row after row: each output's sum and count, the controls, the span, the
   * extras.
   */
  public void copyTo(double[] cells) {
    int cell = 0;
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      System.arraycopy(row.cells, 0, cells, cell, row.outputCells);
      cell += 2 * outputs.size();
      for (int c = 0; c < controls.size(); c++) {
        if (controls.get(c).isControl) {
          cells[cell++] = row.control(2 * c);
        }
        if (isSquared(controls.get(c))) {
          cells[cell++] = row.control(2 * c + 1);
        }
      }
      cells[cell++] = row.span;
      // A row may have closed while the model was still being built.
      int state = r - (rows.size() - states.size());
      if (state >= 0) {
        System.arraycopy(states.get(state), 0, cells, cell, states.get(state).length);
      }
      cell += stateSums == null ? 0 : stateSums.columns().size();
      if (extras != null) {
        for (double[] column : extras.values()) {
          cells[cell++] = r < column.length ? column[r] : 0;
        }
      }
    }
  }
}
