package dev.repfarm.study.selection;

import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.stats.batching.Batches;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.MemoryEvidence;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.sample.LongRuns;
import dev.repfarm.study.sample.OutputCells;
import dev.repfarm.study.steady.RunLengths;
import dev.repfarm.study.steady.RunShape;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Shows a selection procedure each batch, or each whole run, as a replication of one row.
 *
 * <p>A batch's own average is biased where its count is random, and no number of batches would
 * remove that. So the value shown is the ratio of the first runs, plus what the batch holds beyond
 * that ratio over their mean count. The values stay independent, and their mean follows total sum
 * over total count.
 */
final class BatchView implements Evidence {
  private record Key(String series, int design) {}

  private record Origin(double ratio, double meanCount) {}

  private final Study study;
  private final RunShape shape;
  private final String output;
  private final int perRun;
  private final Map<Key, Long> firstAsked = new HashMap<>();
  private final Map<Key, Origin> origins = new HashMap<>();
  private Evidence runs = new MemoryEvidence();

  BatchView(Study study, RunShape shape) {
    this.study = study;
    this.shape = shape;
    output = Select.of(study).output();
    perRun = RunLengths.observationsPerRun(study);
  }

  /** This view, of the given runs. */
  Evidence of(Evidence evidence) {
    runs = evidence;
    return this;
  }

  /** The whole runs that hold these observations. */
  Prefix inRuns(Prefix observations) {
    return new Prefix(
        shape.applyTo(study, observations.series()),
        observations.design(),
        (observations.replications() + perRun - 1) / perRun);
  }

  /**
   * The same, for observations that a step needs. The first that are needed of a design fix its
   * origin.
   */
  Prefix need(Prefix observations) {
    Prefix prefix = inRuns(observations);
    if (prefix.replications() > 0) {
      firstAsked.putIfAbsent(
          new Key(observations.series().name(), observations.design()), prefix.replications());
    }
    return prefix;
  }

  @Override
  public boolean showsDraws() {
    return false;
  }

  @Override
  public long available(Series series, int design) {
    long held = runs.available(shape.applyTo(study, series), design);
    return held < firstAsked.getOrDefault(new Key(series.name(), design), Long.MAX_VALUE)
        ? 0
        : held * perRun;
  }

  @Override
  public void read(Series series, int design, long from, long to, Consumer<Observations> reader) {
    if (from >= to) {
      return;
    }
    Series real = shape.applyTo(study, series);
    Origin origin =
        origins.computeIfAbsent(
            new Key(series.name(), design),
            key -> origin(real, design, firstAsked.getOrDefault(key, 1L)));
    runs.read(
        real,
        design,
        from / perRun,
        (to + perRun - 1) / perRun,
        block -> {
          for (Observations shown : shown(block.centred(), origin)) {
            if (shown.to() > from && shown.from() < to) {
              reader.accept(shown.within(from, to));
            }
          }
        });
  }

  private Origin origin(Series series, int design, long count) {
    LongRuns sample = new LongRuns(SteadyState.Method.REPLICATIONS, 1, 0, 2);
    sample.readTo(runs, series, design, count);
    OutputCells first = OutputCells.of(sample, output);
    return first == null
        ? new Origin(Double.NaN, Double.NaN)
        : new Origin(
            first.ratio.value(),
            Arrays.stream(first.counts).sum() / (double) ((count - sample.skipped()) * perRun));
  }

  private List<Observations> shown(Observations block, Origin origin) {
    Layout given = block.layout();
    int index = given.outputs().indexOf(output);
    Layout layout = new Layout(List.of(output), given.controls());
    Recording recording = new Recording(block.from() * perRun);
    for (int run = 0; run < block.replications(); run++) {
      int rows = block.endRow(run) - block.firstRow(run);
      for (int batch = 0; batch < perRun; batch++) {
        if (rows == 0) {
          recording.skip();
          continue;
        }
        double[] cells = new double[layout.width()];
        double excess = 0;
        int end = block.firstRow(run) + Batches.edge(batch + 1, perRun, rows);
        for (int row = block.firstRow(run) + Batches.edge(batch, perRun, rows); row < end; row++) {
          excess +=
              index < 0 ? 0 : block.sum(row, index) - origin.ratio() * block.count(row, index);
          for (int c = 0; c < given.controls().size(); c++) {
            cells[layout.controlColumn(c)] += block.control(row, c);
          }
          cells[layout.spanColumn()] += block.span(row);
        }
        if (!Double.isNaN(origin.ratio())) {
          cells[layout.sumColumn(0)] = origin.ratio() + excess / origin.meanCount();
          cells[layout.countColumn(0)] = 1;
        }
        recording.add(layout, cells, 1, cells[layout.spanColumn()], 0);
      }
    }
    return recording.blocks();
  }
}
