package dev.repfarm.study.sample;

import dev.repfarm.stats.batching.Batches;
import dev.repfarm.stats.estimation.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** The batch means of one output's cells, and of its controls'. */
public final class BatchSample implements Sample {
  private final double[][] columns;
  private final List<String> controls;
  private final Moments moments;

  /** A control's value in each cell. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Control(String name, double[] values) {}

  public BatchSample(double[] values, List<Control> offered, int batches) {
    columns = new double[offered.size() + 1][];
    Arrays.setAll(
        columns, c -> Batches.means(c == 0 ? values : offered.get(c - 1).values(), batches));
    controls = offered.stream().map(Control::name).toList();
    moments = Moments.ofColumns(columns);
  }

  @Override
  public Moments moments() {
    return moments;
  }

  @Override
  public int outputs() {
    return 1;
  }

  @Override
  public List<String> controls() {
    return controls;
  }

  @Override
  public void revisit(long rows, Consumer<double[]> reader) {
    for (int b = 0; b < columns[0].length; b++) {
      int batch = b;
      reader.accept(Arrays.stream(columns).mapToDouble(column -> column[batch]).toArray());
    }
  }
}
