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
  private final List<String> outputs;

  /** Those of which only a chance is asked, which is of a run's own average. */
  private final List<String> asTheyAre;

  private final int perRun;
  private final Map<Key, Long> firstAsked = new HashMap<>();
  private final Map<Key, List<Origin>> origins = new HashMap<>();
  private Evidence runs = new MemoryEvidence();

  BatchView(Study study, RunShape shape) {
    this.study = study;
    this.shape = shape;
    Select select = Select.of(study);
    outputs = select.outputs();
    asTheyAre =
        outputs.stream()
            .skip(1)
            .filter(
                name ->
                    select.subjectTo().stream()
                        .noneMatch(each -> each.event() == null && each.output().equals(name)))
            .toList();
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
    List<Origin> origin =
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

  private List<Origin> origin(Series series, int design, long count) {
    LongRuns sample = new LongRuns(SteadyState.Method.REPLICATIONS, 1, 0, 2);
    sample.readTo(runs, series, design, count);
    return outputs.stream()
        .map(
            output -> {
              OutputCells first = OutputCells.of(sample, output);
              return first == null
                  ? new Origin(Double.NaN, Double.NaN)
                  : new Origin(
                      first.ratio.value(),
                      Arrays.stream(first.counts).sum()
                          / (double) ((count - sample.skipped()) * perRun));
            })
        .toList();
  }

  private List<Observations> shown(Observations block, List<Origin> origin) {
    Layout layout = new Layout(outputs, block.layout().controls());
    Recording recording = new Recording(block.from() * perRun);
    for (int run = 0; run < block.replications(); run++) {
      int rows = block.endRow(run) - block.firstRow(run);
      for (int batch = 0; batch < perRun; batch++) {
        if (rows == 0) {
          recording.skip();
          continue;
        }
        double[] cells = new double[layout.width()];
        int first = block.firstRow(run) + Batches.edge(batch, perRun, rows);
        int end = block.firstRow(run) + Batches.edge(batch + 1, perRun, rows);
        for (int row = first; row < end; row++) {
          for (int c = 0; c < layout.controls().size(); c++) {
            cells[layout.controlColumn(c)] += block.control(row, c);
          }
          cells[layout.spanColumn()] += block.span(row);
        }
        for (int o = 0; o < outputs.size(); o++) {
          double value = valueOf(outputs.get(o), origin.get(o), block, first, end);
          if (!Double.isNaN(value)) {
            cells[layout.sumColumn(o)] = value;
            cells[layout.countColumn(o)] = 1;
          }
        }
        recording.add(layout, cells, 1, cells[layout.spanColumn()], 0);
      }
    }
    return recording.blocks();
  }

  private double valueOf(String output, Origin origin, Observations block, int first, int end) {
    int index = block.layout().outputs().indexOf(output);
    if (asTheyAre.contains(output)) {
      return block.value(first, end, index);
    }
    double excess = 0;
    for (int row = first; index >= 0 && row < end; row++) {
      excess += block.sum(row, index) - origin.ratio() * block.count(row, index);
    }
    return origin.ratio() + excess / origin.meanCount();
  }
}
