package dev.repfarm.worker.java;

import dev.repfarm.model.Model;
import dev.repfarm.model.Parameters;
import dev.repfarm.model.kernel.Kernel;
import dev.repfarm.model.kernel.RecordedRows;
import dev.repfarm.model.kernel.Replication;
import dev.repfarm.model.stream.Grouping;
import dev.repfarm.model.stream.Streams;
import dev.repfarm.protocol.observation.CurveColumns;
import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Wanted;
import dev.repfarm.worker.simulator.ReplicationFailed;
import dev.repfarm.worker.simulator.Simulator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a Java model in this JVM, with a fresh instance for each replication. */
public final class JavaSimulator implements Simulator {
  /** For a model that draws while it is built; nothing drawn from these is kept. */
  private static final Streams FOR_DESCRIBING = Streams.of(0, -1, "", true, Grouping.INDEPENDENT);

  private final Supplier<? extends Model> models;
  private final Kernel kernel;
  private Layout layout = Layout.EMPTY;
  private @Nullable Prepared prepared;

  /** What the replications of one slice have in common. */
  private record Prepared(Job job, Slice slice, Parameters parameters, Streams streams) {}

  public JavaSimulator(Supplier<? extends Model> models) {
    this(models, new Kernel());
  }

  public JavaSimulator(Supplier<? extends Model> models, Kernel kernel) {
    this.models = models;
    this.kernel = kernel;
  }

  @Override
  public Description describe(Map<String, Object> parameters) {
    Map<String, Description.Parameter> declared = new LinkedHashMap<>();
    try {
      Model model = models.get();
      Replication built =
          kernel.start(GivenParameters.noting(parameters, declared), FOR_DESCRIBING, 0, false);
      built.declare(model);
      return new Description(
          model.help(),
          true,
          List.copyOf(declared.values()),
          List.copyOf(built.sheet().outputNames()),
          List.copyOf(built.sheet().controlNames()),
          built.isEndless(),
          built.regenerates());
    } catch (InvalidModel e) {
      throw e;
    } catch (Throwable thrown) {
      passOnCancellation(thrown);
      throw InvalidModel.of("The model cannot be built: " + ModelErrors.cause(thrown));
    }
  }

  @Override
  public void replicate(Job job, Slice slice, long replication, Recording into) {
    Replication finished;
    try {
      finished = run(prepare(job, slice), replication);
    } catch (Throwable thrown) {
      passOnCancellation(thrown);
      throw new ReplicationFailed(ModelErrors.cause(thrown), ModelErrors.log(thrown));
    }
    RecordedRows sheet = finished.sheet();
    List<String> outputs = sheet.outputNames();
    List<String> controls = sheet.controlNames();
    List<String> extras = sheet.extraNames();
    if (!outputs.equals(layout.outputs())
        || !controls.equals(layout.controls())
        || !extras.equals(layout.extras())) {
      layout = new Layout(List.copyOf(outputs), List.copyOf(controls), List.copyOf(extras));
    }
    double[] cells = new double[Math.multiplyExact(sheet.rowCount(), layout.width())];
    sheet.copyTo(cells);
    if (sheet.curves() == null) {
      into.add(layout, cells, sheet.rowCount(), finished.simulatedTime(), finished.events());
    } else {
      RecorderCurves.add(sheet.curves(), job.wanted(), layout, cells, finished, into);
    }
  }

  @SuppressWarnings("ReferenceEquality") // comparing by value would cost more than preparing again
  private Prepared prepare(Job job, Slice slice) {
    if (prepared == null || prepared.job() != job || prepared.slice() != slice) {
      prepared =
          new Prepared(
              job,
              slice,
              GivenParameters.of(slice.parameters()),
              SeriesStreams.of(job, slice.designName()));
    }
    return prepared;
  }

  private Replication run(Prepared design, long number) {
    Series series = design.job().series();
    Replication replication =
        kernel.start(design.parameters(), design.streams(), number, series.squares());
    Wanted wanted = design.job().wanted();
    if (!wanted.curves().isEmpty()) {
      replication.follow(wanted.curves(), wanted.every(), CurveColumns.MOST_POINTS);
    }
    if (wanted.states()) {
      replication.weighByState();
    }
    Model model = models.get();
    if (Jitter.horizonOf(design.job(), number) instanceof Horizon.Batches batches) {
      replication.runBatches(model, batches.length(), batches.warmup(), batches.batches());
    } else if (series.horizon() instanceof Horizon.Cycles cycles) {
      replication.runCycles(model, cycles.length(), cycles.cyclesPerRow(), cycles.giveUpAt());
    } else {
      replication.runUntilDone(model);
    }
    if (replication.sheet().curves() != null) {
      replication.sheet().curves().finish();
    }
    return replication;
  }

  /** Whatever a model throws once it has been interrupted is no fault of its own. */
  private static void passOnCancellation(Throwable thrown) {
    if (Thread.currentThread().isInterrupted()) {
      throw thrown instanceof CancellationException cancelled
          ? cancelled
          : new CancellationException();
    }
  }

  @Override
  public void close() {}
}
