package dev.repfarm.bench.proof;

import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.model.Model;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.study.conclusion.DirectRun;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import dev.repfarm.worker.java.JavaSimulator;
import dev.repfarm.worker.running.TaskRunner;
import dev.repfarm.worker.simulator.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Runs a case under the seeds 1, 2, 3, ..., through the procedures and models that users get. */
final class SeededRepeats implements AutoCloseable {
  private final TaskRunner runner = new TaskRunner(hash -> null);
  private final Map<String, Study> parsed = new ConcurrentHashMap<>();

  /** One row for each of the case's figures. They do not depend on the threads. */
  List<Row> measure(Case of, int repeats) {
    List<double[][]> terms =
        IntStream.rangeClosed(1, repeats).parallel().mapToObj(seed -> terms(of, seed)).toList();
    return IntStream.range(0, of.figures().size())
        .mapToObj(
            f -> Row.of(of.figures().get(f), terms.stream().map(repeat -> repeat[f]).toList()))
        .toList();
  }

  private double[][] terms(Case of, long seed) {
    Function<String, Result> run =
        text -> run(of, parsed.computeIfAbsent(text, StudyFiles::parse).withSeed(seed));
    Result result = run.apply(of.study());
    return of.figures().stream()
        .map(
            figure ->
                new double[] {
                  figure.numerator().applyAsDouble(result, run),
                  figure.denominator().applyAsDouble(result)
                })
        .toArray(double[][]::new);
  }

  private Result run(Case of, Study study) {
    Supplier<Model> model = of.model();
    Simulator own = model == null ? null : new JavaSimulator(model);
    Function<Task, Outcome> worker = own == null ? runner::run : task -> run(own, task);
    Result result = new DirectRun(study, worker, List.of()).run(Procedures.of(study));
    if (result.state() == State.FAILED) {
      throw new IllegalStateException(
          of.name() + ", seed " + study.seed() + ": " + result.verdict());
    }
    return result;
  }

  private static Outcome run(Simulator simulator, Task task) {
    List<List<Observations>> slices = new ArrayList<>();
    for (Slice slice : task.slices()) {
      Recording recording = new Recording(slice.from());
      for (long r = slice.from(); r < slice.to(); r++) {
        simulator.replicate(task.job(), slice, r, recording);
      }
      slices.add(recording.blocks());
    }
    return new Outcome.Completed(task.id(), slices, List.of(), 0);
  }

  @Override
  public void close() {
    runner.close();
  }
}
