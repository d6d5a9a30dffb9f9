package dev.repfarm.study.sample;

import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.stats.warmup.Growth;
import dev.repfarm.stats.warmup.InitialBias;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Evidence;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What the runs of one design have given, in constant memory.
 *
 * <p>{@link #cells} holds the observations: whole sampling groups for truncated replications, and
 * otherwise the rows of one run after those of another. {@link #areas} and {@link #ends} hold, for
 * each group, the sums of its rows under the weights of the bias test and of the third Walsh
 * component.
 */
public final class LongRuns {
  public final ColumnIndex columns = new ColumnIndex();
  public final Cells cells;
  public final Cells areas;
  final Cells ends;

  private final SteadyState.Method method;
  private final int group;
  private final int rowsPerRun;
  private final double[] areaWeights;
  private final double[][] parts = new double[Growth.PARTS][0];
  private final Map<Integer, SingleRuns> singles = new HashMap<>();
  private double[] groupTotal = new double[0];
  private double[] groupArea = new double[0];
  private double[] groupEnds = new double[0];
  private long runs;
  private long skipped;
  private int cyclesPerRow = 1;
  private boolean cutIntoRows = true;
  private RunCost cost = RunCost.NOTHING;

  /** The rows of a run are 0 where they are cycles, whose number is random. */
  public LongRuns(SteadyState.Method method, int group, int rowsPerRun, int capacity) {
    this.method = method;
    this.group = group;
    this.rowsPerRun = rowsPerRun;
    cells = new Cells(capacity);
    areas = new Cells(capacity);
    ends = new Cells(capacity);
    areaWeights = InitialBias.weights(rowsPerRun);
  }

  /** An empty sample for one of the study's series. */
  public static LongRuns of(Study study, SteadyState.Method method, Series series) {
    int rows = series.horizon() instanceof Horizon.Batches batches ? batches.batches() : 0;
    LongRuns sample = new LongRuns(method, series.sampling().group(), rows, capacity(study));
    if (series.horizon() instanceof Horizon.Cycles cycles) {
      sample.cyclesPerRow = cycles.cyclesPerRow();
    }
    return sample;
  }

  /** Enough for 60 batches of nearly equal size, and less where many designs share the heap. */
  static int capacity(Study study) {
    return study.designs().size() <= 32 ? 3840 : study.designs().size() <= 512 ? 480 : 120;
  }

  /** Takes in the whole groups among the first so many runs, reading only those that are new. */
  public void readTo(Evidence evidence, Series series, int design, long count) {
    long end = count - count % group;
    if (end > runs) {
      evidence.read(series, design, runs, end, block -> add(block.centred()));
    }
  }

  private void add(Observations block) {
    columns.expect(block.layout());
    for (int run = 0; run < block.replications(); run++) {
      int rows = block.endRow(run) - block.firstRow(run);
      double[] total = new double[columns.width()];
      for (int i = 0; i < rows; i++) {
        double[] row = columns.read(block, block.firstRow(run) + i);
        total = Cells.plus(total, row, 1);
        if (method != SteadyState.Method.REPLICATIONS) {
          cells.add(row);
        }
        if (rows == rowsPerRun) {
          weigh(row, i);
        }
      }
      if (rows == 0) {
        skip();
      }
      cutIntoRows &= rows == 0 || rows == rowsPerRun;
      cost = cost.plus(RunCost.of(block, run));
      endRun(total);
    }
  }

  private void weigh(double[] row, int index) {
    int quarter = 4 * index / rowsPerRun;
    int part = Growth.PARTS * index / rowsPerRun;
    groupArea = Cells.plus(groupArea, row, areaWeights[index]);
    groupEnds = Cells.plus(groupEnds, row, quarter == 0 || quarter == 3 ? 1 : -1);
    parts[part] = Cells.plus(parts[part], row, 1);
  }

  /** A run that failed leaves empty rows, so that designs stay aligned. */
  private void skip() {
    skipped++;
    for (int i = 0; method == SteadyState.Method.BATCH_MEANS && i < rowsPerRun; i++) {
      cells.add(new double[0]);
    }
  }

  private void endRun(double[] total) {
    for (int column : columns.outputs().values()) {
      singles(column).add(total[column], total[column + 1]);
    }
    groupTotal = Cells.plus(groupTotal, total, 1);
    if (++runs % group == 0) {
      if (method == SteadyState.Method.REPLICATIONS) {
        cells.add(groupTotal);
      }
      areas.add(groupArea);
      ends.add(groupEnds);
      Stream.of(groupTotal, groupArea, groupEnds).forEach(sums -> Arrays.fill(sums, 0));
    }
  }

  /** Appends to the one run of a series that was observed elsewhere. */
  public void append(double[] row) {
    runs = 1;
    cells.add(row);
  }

  public SteadyState.Method method() {
    return method;
  }

  public long runs() {
    return runs;
  }

  public long cycles() {
    return cells.rows() * cyclesPerRow;
  }

  public int group() {
    return group;
  }

  public long skipped() {
    return skipped;
  }

  public RunCost cost() {
    return cost;
  }

  /** Whether every run came in the rows that were asked for, so that its course is known. */
  public boolean showsCourse() {
    return rowsPerRun > 0 && cutIntoRows;
  }

  /** The runs taken singly, for the output whose sum is in this column. */
  public SingleRuns singles(int column) {
    return singles.computeIfAbsent(column, unused -> new SingleRuns());
  }

  /** The output in each eighth of a run, over all runs; NaN where it is missing. */
  public double[] course(int column) {
    return Arrays.stream(parts)
        .mapToDouble(
            part -> column + 1 < part.length ? part[column] / part[column + 1] : Double.NaN)
        .toArray();
  }

  /**
   * Whether these runs break one of the study's constraints by so much that their design is of no
   * interest, settled or not.
   */
  public boolean isPlainlyInfeasible(Study study) {
    return study.constraints().stream()
        .anyMatch(
            constraint -> {
              OutputCells output = OutputCells.of(this, constraint.output());
              return output != null && constraint.isPlainlyBrokenBy(output.ratio.value());
            });
  }
}
