package dev.repfarm.worker.running;

import dev.repfarm.protocol.formula.BadFormula;
import dev.repfarm.protocol.formula.Derived;
import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.worker.simulator.ReplicationFailed;
import dev.repfarm.worker.simulator.Simulator;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds a study's outputs by formula to each replication, so that they are stored like any other.
 *
 * <p>A formula is of the whole replication's outputs. Where that is cut into batches or cycles,
 * each row gets the formula's value plus the first-order effect of its own deviations, so that the
 * rows average to the value and vary as it does.
 */
final class DerivingSimulator {
  private static final double NUDGE = 1e-6;

  private final Job job;
  private final Slice slice;
  private final Derived derived;
  private final Map<String, List<String>> sources = new LinkedHashMap<>();
  private final Slice forModel;

  /** What the model has given and has not yet been handed on. */
  private final Deque<Observations> pending = new ArrayDeque<>();

  private @Nullable ReplicationFailed failure;

  DerivingSimulator(Job job, Slice slice) {
    this.job = job;
    this.slice = slice;
    derived = job.wanted().derived();
    derived
        .formulas()
        .keySet()
        .forEach(name -> sources.put(name, List.copyOf(derived.sources(name))));
    Map<String, Object> handed = new LinkedHashMap<>(slice.parameters());
    handed.keySet().removeAll(derived.withheld());
    forModel = new Slice(slice.design(), slice.designName(), handed, slice.from(), slice.to());
  }

  /** As {@link Simulator#replicateRest}; it may be called again after a failure. */
  void replicateRest(Simulator model, Recording into) {
    if (pending.isEmpty() && failure == null) {
      Recording own = new Recording(into.next());
      try {
        model.replicateRest(job, forModel, own);
      } catch (ReplicationFailed e) {
        failure = e;
      }
      pending.addAll(own.blocks());
    }
    for (; !pending.isEmpty(); pending.remove()) {
      Observations block = pending.element();
      Layout layout = widened(block.layout());
      while (into.next() < block.to()) {
        add(block, (int) (into.next() - block.from()), layout, into);
      }
    }
    ReplicationFailed last = failure;
    failure = null;
    if (last != null) {
      throw last;
    }
  }

  private Layout widened(Layout layout) {
    for (String name : sources.keySet()) {
      if (layout.outputs().contains(name)) {
        throw new ReplicationFailed(
            "The model gives an output '%s' itself. Give the one under 'derived' another name."
                .formatted(name),
            "",
            ReplicationFailed.Remedy.NONE);
      }
    }
    return new Layout(
        Stream.concat(layout.outputs().stream(), sources.keySet().stream()).toList(),
        layout.controls(),
        layout.extras());
  }

  private void add(Observations block, int replication, Layout layout, Recording into) {
    Layout own = block.layout();
    int first = block.firstRow(replication);
    int rows = block.endRow(replication) - first;
    double[] cells = new double[rows * layout.width()];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < own.width(); column++) {
        int moved = column < own.controlColumn(0) ? column : column + 2 * sources.size();
        cells[row * layout.width() + moved] = block.cell(first + row, column);
      }
    }
    Map<String, Double> outputs = new HashMap<>();
    for (int o = 0; o < own.outputs().size(); o++) {
      outputs.put(own.outputs().get(o), block.replicationValue(replication, o));
    }
    try {
      int column = own.controlColumn(0);
      for (String name : sources.keySet()) {
        double value = valueOf(name, outputs);
        outputs.put(name, value);
        if (!Double.isNaN(value)) {
          spread(name, outputs, new RowsOfRun(cells, layout, rows), column);
        }
        column += 2;
      }
    } catch (BadFormula e) {
      throw new ReplicationFailed(String.valueOf(e.getMessage()), "");
    }
    into.add(layout, cells, rows, block.simulatedTime(replication), block.events(replication));
  }

  /**
   * A steady-state pilot is far shorter than a real run, and may well have nothing to divide by.
   */
  private double valueOf(String name, Map<String, Double> outputs) {
    try {
      return derived.value(name, slice.parameters(), outputs);
    } catch (BadFormula e) {
      if (job.series().horizon() instanceof Horizon.UntilDone || job.series().isMainSample()) {
        throw e;
      }
      return Double.NaN;
    }
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record RowsOfRun(double[] cells, Layout layout, int rows) {
    double at(int row, int column) {
      return cells[row * layout.width() + column];
    }

    double total(int column) {
      return IntStream.range(0, rows).mapToDouble(row -> at(row, column)).reduce(0, Double::sum);
    }
  }

  /**
   * A formula of one output takes that one's counts, so that a weighted mean of it stays true to
   * the formula.
   */
  private void spread(String name, Map<String, Double> outputs, RowsOfRun run, int column) {
    List<String> read = Objects.requireNonNull(sources.get(name));
    double value = Objects.requireNonNull(outputs.get(name));
    int sole = read.size() == 1 ? run.layout.outputs().indexOf(read.get(0)) : -1;
    boolean counted = sole >= 0 && run.total(run.layout.countColumn(sole)) > 0;
    for (int row = 0; row < run.rows; row++) {
      double count = counted ? run.at(row, run.layout.countColumn(sole)) : 1;
      run.cells[row * run.layout.width() + column] = value * count;
      run.cells[row * run.layout.width() + column + 1] = count;
    }
    for (String source : run.rows > 1 ? read : List.<String>of()) {
      double mean = outputs.getOrDefault(source, Double.NaN);
      if (!Double.isNaN(mean)) {
        int sums = run.layout.sumColumn(run.layout.outputs().indexOf(source));
        double effect = slope(name, source, outputs) * run.total(column + 1) / run.total(sums + 1);
        for (int row = 0; row < run.rows; row++) {
          run.cells[row * run.layout.width() + column] +=
              effect * (run.at(row, sums) - mean * run.at(row, sums + 1));
        }
      }
    }
  }

  private double slope(String name, String source, Map<String, Double> outputs) {
    Map<String, Double> nudged = new HashMap<>(outputs);
    double step = NUDGE * Math.max(NUDGE, Math.abs(Objects.requireNonNull(outputs.get(source))));
    nudged.merge(source, step, Double::sum);
    for (String each : sources.keySet()) {
      nudged.put(each, valueOf(each, nudged));
      if (each.equals(name)) {
        break;
      }
    }
    double slope =
        (Objects.requireNonNull(nudged.get(name)) - Objects.requireNonNull(outputs.get(name)))
            / step;
    return Double.isFinite(slope) ? slope : 0;
  }
}
