package dev.repfarm.protocol.observation;

import java.util.List;

/**
 * The columns of a row: each output's sum and count side by side, then the controls, then the
 * simulated time that the row spans, then the extras.
 *
 * @param extras further columns, each named {@code kind:subject}. They stay out of the digest, so a
 *     release may add a kind without changing a study's result, and stored rows may lack any.
 */
public record Layout(List<String> outputs, List<String> controls, List<String> extras) {
  /** The layout of a replication that was skipped. */
  public static final Layout EMPTY = new Layout(List.of(), List.of());

  public Layout(List<String> outputs, List<String> controls) {
    this(outputs, controls, List.of());
  }

  public int width() {
    return extraColumn(extras.size());
  }

  public int extraColumn(int extra) {
    return spanColumn() + 1 + extra;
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
