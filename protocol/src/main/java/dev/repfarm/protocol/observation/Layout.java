package dev.repfarm.protocol.observation;

import java.util.List;

/**
 * The columns of a row: each output's sum and count side by side, then the controls, then the
 * simulated time that the row spans.
 */
public record Layout(List<String> outputs, List<String> controls) {
  /** The layout of a replication that was skipped. */
  public static final Layout EMPTY = new Layout(List.of(), List.of());

  public int width() {
    return spanColumn() + 1;
  }

  public int sumColumn(int output) {
    return 2 * output;
  }

  public int countColumn(int output) {
    return 2 * output + 1;
  }

  public int controlColumn(int control) {
    return 2 * outputs.size() + control;
  }

  public int spanColumn() {
    return 2 * outputs.size() + controls.size();
  }
}
