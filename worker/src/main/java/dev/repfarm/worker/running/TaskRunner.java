package dev.repfarm.worker.running;

import dev.repfarm.protocol.formula.Derived;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.worker.loading.Simulators;
import dev.repfarm.worker.simulator.CannotRunHere;
import dev.repfarm.worker.simulator.ReplicationFailed;
import dev.repfarm.worker.simulator.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns a task into its outcome on the calling thread. Many threads may share one. */
public final class TaskRunner implements AutoCloseable {
  /** Later failures of a task keep their cause alone, so that an outcome stays small. */
  private static final int MOST_LOGS = 10;

  /** Long enough for a signal that was sent to a whole service to have reached this JVM too. */
  private static final long RETRY_PAUSE_MILLIS = 1_000;

  private final Function<ModelSource, Simulator> opener;
  private final LoadedModels shelf = new LoadedModels();

  public TaskRunner(Blobs blobs) {
    opener = source -> Simulators.open(source, blobs);
  }

  private TaskRunner(Supplier<Simulator> model) {
    opener = source -> model.get();
  }

  /** One that runs this model, whichever a task names. */
  public static TaskRunner of(Supplier<Simulator> model) {
    return new TaskRunner(model);
  }

  /**
   * Runs the task. Whatever the model does is told in the outcome.
   *
   * @throws CancellationException soon after the calling thread is interrupted
   */
  public Outcome run(Task task) {
    ModelSource source = task.job().model();
    Simulator simulator = shelf.take(source);
    Outcome outcome = null;
    try {
      if (simulator == null) {
        simulator = opener.apply(source);
      }
      if (task.onlyDescribes()) {
        outcome =
            new Outcome.Described(
                task.id(), simulator.describe(task.slices().get(0).parameters()), null, null);
        return outcome;
      }
      simulator.load();
      outcome = runSlices(simulator, task);
      return outcome;
    } catch (CannotRunHere e) {
      return new Outcome.Declined(task.id(), String.valueOf(e.getMessage()));
    } catch (InvalidModel e) {
      return task.onlyDescribes()
          ? new Outcome.Described(task.id(), null, e.getMessage(), e.parameterName())
          : failedAtStart(task, String.valueOf(e.getMessage()));
    } finally {
      if (simulator != null
          && (outcome instanceof Outcome.Completed || outcome instanceof Outcome.Described)) {
        shelf.put(source, simulator);
      } else if (simulator != null) {
        simulator.close();
      }
    }
  }

  static Outcome failedAtStart(Task task, String cause) {
    Slice first = task.slices().get(0);
    return new Outcome.Failed(task.id(), new Failure(first.design(), first.from(), cause, ""));
  }

  private static Outcome runSlices(Simulator simulator, Task task) {
    long start = System.nanoTime();
    List<List<Observations>> slices = new ArrayList<>();
    List<Failure> skipped = new ArrayList<>();
    for (Slice slice : task.slices()) {
      Recording recording = new Recording(slice.from());
      Failure fatal = runSlice(simulator, task.job(), slice, recording, skipped);
      if (fatal != null) {
        return new Outcome.Failed(task.id(), fatal);
      }
      slices.add(recording.blocks());
    }
    return new Outcome.Completed(task.id(), slices, skipped, System.nanoTime() - start);
  }

  /** Gives the failure that ends the task, if there is one. */
  private static @Nullable Failure runSlice(
      Simulator simulator, Job job, Slice slice, Recording into, List<Failure> skipped) {
    boolean retried = false;
    DerivingSimulator deriving =
        job.wanted().derived().equals(Derived.NONE) ? null : new DerivingSimulator(job, slice);
    while (into.next() < slice.to()) {
      try {
        if (deriving == null) {
          simulator.replicateRest(job, slice, into);
        } else {
          deriving.replicateRest(simulator, into);
        }
      } catch (ReplicationFailed e) {
        Failure failure = e.toFailure(slice.design(), into.next());
        if (e.remedy() == ReplicationFailed.Remedy.RETRY && !retried) {
          retried = true;
          pause();
        } else if (e.remedy() == ReplicationFailed.Remedy.NONE || !job.skipFailures()) {
          return failure;
        } else {
          skipped.add(
              skipped.size() < MOST_LOGS
                  ? failure
                  : new Failure(slice.design(), into.next(), failure.cause(), ""));
          into.skip();
        }
      }
    }
    return null;
  }

  private static void pause() {
    try {
      Thread.sleep(RETRY_PAUSE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  /** Ends the models that are kept loaded. Those in use end with their tasks. */
  @Override
  public void close() {
    shelf.close();
  }
}
