package dev.repfarm.study.sample;

import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.Observations;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Gives each output and control a lasting column, in the order in which they are first seen, so
 * that replications with different layouts add up. An output's count follows its sum.
 */
public final class ColumnIndex {
  public static final int SPAN = 0;

  private final Map<String, Integer> outputs = new LinkedHashMap<>();
  private final Map<String, Integer> controls = new LinkedHashMap<>();
  private int width = 1;
  private Layout layout = Layout.EMPTY;
  private int[] places = {SPAN};

  /** The columns of the sums, by output. */
  public Map<String, Integer> outputs() {
    return outputs;
  }

  public Map<String, Integer> controls() {
    return controls;
  }

  int width() {
    return width;
  }

  /** Prepares to read rows of this layout. */
  public void expect(Layout next) {
    if (next.equals(layout)) {
      return;
    }
    layout = next;
    places = new int[next.spanColumn() + 1];
    for (int o = 0; o < next.outputs().size(); o++) {
      int column = place(outputs, next.outputs().get(o), 2);
      places[next.sumColumn(o)] = column;
      places[next.countColumn(o)] = column + 1;
    }
    for (int c = 0; c < next.controls().size(); c++) {
      places[next.controlColumn(c)] = place(controls, next.controls().get(c), 1);
    }
  }

  /** One row of a block whose layout is expected. */
  public double[] read(Observations block, int row) {
    double[] values = new double[width];
    for (int c = 0; c < places.length; c++) {
      values[places[c]] = block.cell(row, c);
    }
    return values;
  }

  private int place(Map<String, Integer> known, String name, int columns) {
    if (known.putIfAbsent(name, width) == null) {
      width += columns;
    }
    return Objects.requireNonNull(known.get(name));
  }
}
