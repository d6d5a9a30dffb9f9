package dev.repfarm.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.model.Model;
import dev.repfarm.model.stream.Grouping;
import dev.repfarm.model.stream.Streams;
import java.util.stream.IntStream;

/** One finished replication of a model that takes no parameters. */
record Played(Replication replication) {
  static Replication start(long number) {
    return new Kernel(1_000_000)
        .start(null, Streams.of(1, 0, "", true, Grouping.INDEPENDENT), number, true);
  }

  static Played untilDone(Model model) {
    return untilDone(0, model);
  }

  static Played untilDone(long number, Model model) {
    Replication replication = start(number);
    replication.runUntilDone(model);
    return new Played(replication);
  }

  static Played inBatches(double length, double warmup, int batches, Model model) {
    Replication replication = start(0);
    replication.runBatches(model, length, warmup, batches);
    return new Played(replication);
  }

  static Played inCycles(double length, int cyclesPerRow, Model model) {
    Replication replication = start(0);
    replication.runCycles(model, length, cyclesPerRow, 1000);
    return new Played(replication);
  }

  private double[] column(int column) {
    RecordedRows sheet = replication.sheet();
    int width =
        2 * sheet.outputNames().size()
            + sheet.controlNames().size()
            + 1
            + sheet.extraNames().size();
    double[] cells = new double[width * sheet.rowCount()];
    sheet.copyTo(cells);
    return IntStream.range(0, sheet.rowCount())
        .mapToDouble(row -> cells[row * width + column])
        .toArray();
  }

  double[] sums(String output) {
    return column(2 * replication.sheet().outputNames().indexOf(output));
  }

  double[] counts(String output) {
    return column(2 * replication.sheet().outputNames().indexOf(output) + 1);
  }

  double value(String output) {
    return sums(output)[0] / counts(output)[0];
  }

  double[] control(String name) {
    RecordedRows sheet = replication.sheet();
    assertThat(sheet.controlNames()).contains(name);
    return column(2 * sheet.outputNames().size() + sheet.controlNames().indexOf(name));
  }
}
