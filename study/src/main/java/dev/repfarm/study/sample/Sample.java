package dev.repfarm.study.sample;

import dev.repfarm.protocol.observation.DrawColumn;
import dev.repfarm.stats.estimation.Moments;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Observations that are taken as independent, whether each is a replication, a group of them, a
 * batch or a block of cycles. A row holds the outputs, and after them the controls.
 */
public interface Sample {
  Moments moments();

  /** How many of the columns are outputs. */
  int outputs();

  /** The names of the other columns, each of which has expectation zero. */
  List<String> controls();

  /** Hands over again at least the first so many rows, or all that there are. */
  void revisit(long rows, Consumer<double[]> reader);

  /** Of the controls that are plain sums. */
  default int[] controlColumns() {
    return columns(false);
  }

  default int[] stateColumns() {
    return columns(true);
  }

  private int[] columns(boolean ofState) {
    return IntStream.range(outputs(), outputs() + controls().size())
        .filter(column -> DrawColumn.isState(controlAt(column)) == ofState)
        .toArray();
  }

  default String controlAt(int column) {
    return controls().get(column - outputs());
  }
}
