package dev.repfarm.coordinator.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.study.conclusion.DirectRun;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import dev.repfarm.study.result.Warning;
import dev.repfarm.worker.children.Executables;
import dev.repfarm.worker.running.TaskRunner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads and runs studies of models that a test writes out, in this JVM and with no store. */
final class StudyBench {
  /** Debian's own, since a version manager's shim is slow to start. */
  static final String PLAIN_PYTHON =
      Files.isExecutable(Path.of("/usr/bin/python3")) ? "/usr/bin/python3" : "python3";

  private final Path folder;

  StudyBench(Path folder) {
    this.folder = folder;
  }

  /** The Python that .ci/python installs. Without it the test is skipped, except in CI. */
  static String scientificPython() {
    Path python =
        Path.of(System.getProperty("user.home"), ".cache/repfarm-tests/python/bin/python3");
    require(
        Files.isExecutable(python), "This test needs NumPy, pandas and SimPy 4. Run .ci/python.");
    return python.toString();
  }

  static void requireR() {
    require(
        Executables.onPath("Rscript") != null,
        "This test needs R. On Debian: apt-get install r-base-core.");
  }

  private static void require(boolean present, String cure) {
    assertThat(present || !Boolean.getBoolean("repfarm.requireRuntimes")).as(cure).isTrue();
    assumeTrue(present, cure);
  }

  Path write(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The opening of a study of the function {@code f} in this source. */
  String python(String source) {
    return python(PLAIN_PYTHON, source);
  }

  String python(String interpreter, String source) {
    write("m.py", source);
    return "model:\n  python: m.py:f\n  interpreter: " + interpreter + "\n";
  }

  String r(String source) {
    write("m.R", source);
    return "model:\n  r: m.R:f\n";
  }

  Submission read(String study) {
    return StudyFiles.read(write("study.yaml", study));
  }

  Result run(String study) {
    Submission submission = read(study);
    try (TaskRunner runner = new TaskRunner(submission.contents()::get)) {
      return run(submission.study(), runner::run);
    }
  }

  static Result run(Study study, Function<Task, Outcome> worker) {
    return new DirectRun(study, worker, List.of("study.yaml")).run(Procedures.of(study));
  }

  Result done(String study) {
    Result result = run(study);
    assertThat(result.state())
        .as("%s%n%s", result.verdict(), result.failure())
        .isEqualTo(State.DONE);
    return result;
  }

  /** Of the first design. */
  static Map<String, Double> means(Result result) {
    Map<String, Double> means = new TreeMap<>();
    result.designs().get(0).outputs().forEach((name, estimate) -> means.put(name, estimate.mean()));
    return means;
  }

  /** The messages with this code, joined. */
  static String warned(List<Warning> warnings, String code) {
    return warnings.stream()
        .filter(each -> each.code().equals(code))
        .map(Warning::message)
        .collect(Collectors.joining());
  }
}
