package dev.repfarm.bench.proof;

import dev.repfarm.bench.cases.Case;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.model.Model;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.ModelLoader;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.study.conclusion.DirectRun;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import dev.repfarm.worker.java.JavaSimulator;
import dev.repfarm.worker.running.TaskRunner;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a case under the seeds 1, 2, 3, ..., through the procedures and models that users get. */
final class SeededRepeats {
  private SeededRepeats() {}

  /** One row for each of the case's figures. They do not depend on the threads. */
  static List<Row> measure(Case of, int repeats) {
    Supplier<Model> model = of.model();
    Study usual = parse(of, of.study());
    List<double[][]> terms;
    try (TaskRunner runner =
        model == null
            ? new TaskRunner(hash -> null)
            : TaskRunner.of(() -> new JavaSimulator(model))) {
      terms =
          IntStream.rangeClosed(1, repeats)
              .parallel()
              .mapToObj(seed -> terms(of, usual.withSeed(seed), runner))
              .toList();
    }
    return IntStream.range(0, of.figures().size())
        .mapToObj(
            f -> Row.of(of.figures().get(f), terms.stream().map(repeat -> repeat[f]).toList()))
        .toList();
  }

  /** A study that names the model {@code own} is checked against the case's model. */
  private static Study parse(Case of, String text) {
    Supplier<Model> model = of.model();
    return model == null || !text.contains("model: own")
        ? StudyFiles.parse(text)
        : StudyFiles.read("study.yaml", text, Map.of(), null, new OwnModel(model)).study();
  }

  private record OwnModel(Supplier<Model> model) implements ModelLoader {
    @Override
    public List<String> builtIn() {
      return List.of("own");
    }

    @Override
    public Compiled compile(
        String entryPath, @Nullable String className, List<ModelFile> files, Blobs blobs) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Loaded open(ModelSource source, Blobs blobs) {
      return new JavaSimulator(model);
    }
  }

  private static double[][] terms(Case of, Study study, TaskRunner runner) {
    Function<String, Result> run = text -> run(of, parse(of, text).withSeed(study.seed()), runner);
    Result result = run(of, study, runner);
    return of.figures().stream()
        .map(
            figure ->
                new double[] {
                  figure.numerator().applyAsDouble(result, run),
                  figure.denominator().applyAsDouble(result)
                })
        .toArray(double[][]::new);
  }

  private static Result run(Case of, Study study, TaskRunner runner) {
    Result result = new DirectRun(study, runner::run, List.of()).run(Procedures.of(study));
    if (result.state() == State.FAILED) {
      throw new IllegalStateException(
          of.name() + ", seed " + study.seed() + ": " + result.verdict());
    }
    return result;
  }
}
