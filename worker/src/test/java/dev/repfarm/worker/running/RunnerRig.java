package dev.repfarm.worker.running;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.ModelLoader;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.worker.compiling.JavaModels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs tasks on models that a test writes out. */
public final class RunnerRig implements AutoCloseable {
  public static final Horizon UNTIL_DONE = new Horizon.UntilDone();

  public final Map<String, byte[]> contents = new ConcurrentHashMap<>();
  public final AtomicInteger fetches = new AtomicInteger();
  public final Blobs blobs =
      hash -> {
        fetches.incrementAndGet();
        return contents.get(hash);
      };
  public final TaskRunner runner = new TaskRunner(blobs);

  public Sampling sampling = Sampling.INDEPENDENT;
  public Horizon horizon = UNTIL_DONE;
  public Map<String, Object> parameters = Map.of();
  public @Nullable Long limitMillis;
  public boolean skip;
  public boolean squares;

  public ModelFile file(String path, String text) {
    return file(path, text.getBytes(StandardCharsets.UTF_8));
  }

  public ModelFile file(String path, byte[] content) {
    contents.put(ModelFile.hash(content), content);
    return new ModelFile(path, ModelFile.hash(content), false);
  }

  /** Debian's own Python where there is one, since a version manager's shim is slow to start. */
  public ModelSource python(String script) {
    String python =
        Files.isExecutable(Path.of("/usr/bin/python3")) ? "/usr/bin/python3" : "python3";
    return new ModelSource.Program(List.of(python, "model.py"), List.of(file("model.py", script)));
  }

  /** A model on the helper, with these statements as its function's body. */
  public ModelSource helped(String body) {
    return python("import repfarm\ndef model(run):\n" + body.indent(4) + "repfarm.serve(model)\n");
  }

  /** A shell loop that runs the statements for each request, with its number in {@code $r}. */
  public static ModelSource shellLoop(String statements) {
    return new ModelSource.Program(
        List.of(
            "sh",
            "-c",
            "while read -r line; do r=${line##*\\\"replication\\\":}; r=${r%%,*}\n"
                + statements
                + "\ndone"),
        List.of());
  }

  public ModelSource.Jars java(String source, ModelFile... others) {
    List<ModelFile> files = new ArrayList<>(List.of(others));
    files.add(file("Shop.java", source));
    ModelLoader.Compiled prepared = JavaModels.prepare("Shop.java", null, files, blobs);
    contents.putAll(prepared.contents());
    return prepared.source();
  }

  public Job job(ModelSource model) {
    return new Job(
        model,
        7,
        2,
        new Series(Series.MAIN, 0, sampling, horizon, true, squares, false),
        limitMillis,
        skip);
  }

  public Task task(long id, ModelSource model, long from, long to) {
    return new Task(id, job(model), List.of(new Slice(1, "second", parameters, from, to)));
  }

  public Outcome run(ModelSource model, long from, long to) {
    return runner.run(task(1, model, from, to));
  }

  public Outcome.Completed completed(ModelSource model, long from, long to) {
    Outcome outcome = run(model, from, to);
    assertThat(outcome).isInstanceOf(Outcome.Completed.class);
    return (Outcome.Completed) outcome;
  }

  /** The one block that the first so many replications give. */
  public Observations block(ModelSource model, long count) {
    List<Observations> blocks = completed(model, 0, count).slices().get(0);
    assertThat(blocks).hasSize(1);
    return blocks.get(0);
  }

  /** The output in every row, in order. */
  public static double[] values(Outcome.Completed outcome, String output) {
    return outcome.slices().get(0).stream()
        .flatMapToDouble(
            block ->
                IntStream.range(0, block.rows())
                    .mapToDouble(row -> block.value(row, block.layout().outputs().indexOf(output))))
        .toArray();
  }

  public Failure failure(ModelSource model, long count) {
    Outcome outcome = run(model, 0, count);
    assertThat(outcome).isInstanceOf(Outcome.Failed.class);
    return ((Outcome.Failed) outcome).failure();
  }

  /**
   * Waits for the process to be dead; where nothing reaps orphans it stays listed, with no command.
   */
  public static void awaitEnd(long pid) {
    until(() -> ProcessHandle.of(pid).flatMap(process -> process.info().command()).isEmpty());
  }

  public static void until(BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(90);
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline).as("the wait is within its deadline").isNegative();
      java.util.concurrent.locks.LockSupport.parkNanos(10_000_000);
    }
  }

  @Override
  public void close() {
    runner.close();
  }
}
