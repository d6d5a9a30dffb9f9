package dev.repfarm.coordinator.models;

import static dev.repfarm.coordinator.models.StudyBench.means;
import static dev.repfarm.coordinator.models.StudyBench.warned;
import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.run.RunReport.Environment;
import dev.repfarm.worker.running.TaskRunner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EnvironmentsTest {
  @TempDir Path folder;
  private StudyBench bench;

  @BeforeEach
  void prepare() {
    bench = new StudyBench(folder);
  }

  /** A virtual environment beside the study, with this version of a package of the test's own. */
  private void venv(String name, String version) throws IOException, InterruptedException {
    Path home = folder.resolve(name);
    assertThat(
            new ProcessBuilder(
                    StudyBench.PLAIN_PYTHON, "-m", "venv", "--without-pip", home.toString())
                .start()
                .waitFor())
        .isZero();
    try (Stream<Path> pythons = Files.list(home.resolve("lib"))) {
      Path packages = pythons.findFirst().orElseThrow().resolve("site-packages");
      Files.writeString(packages.resolve("kernel.py"), "SPEED = 2");
      Files.writeString(packages.resolve("bystander.py"), "__version__ = '" + name + "'");
      Files.writeString(packages.resolve("start.pth"), "import bystander");
      Files.createDirectory(packages.resolve("kernel-" + version + ".dist-info"));
    }
  }

  @Test
  void aVirtualEnvironmentIsFoundBesideTheStudyAndHeldToWhatIsRequired() throws Exception {
    venv(".venv", "3.0.11");
    String source = "import kernel\ndef f(): return kernel.SPEED";
    for (String interpreter : List.of(".venv/bin/python", ".venv")) {
      Result result =
          bench.done(
              bench.python(interpreter, source)
                  + "  requires: [kernel>=3,<4, python>=3.9]\nreplications: 3");
      assertThat(result.run().environments())
          .extracting(Environment::packages, Environment::replications)
          .containsExactly(tuple(Map.of("kernel", "3.0.11"), 3L));
    }
    Submission strict =
        bench.read(bench.python(".venv", source) + "  requires: [kernel>=4, absent]");
    try (TaskRunner runner = new TaskRunner(strict.contents()::get)) {
      StudyBench.run(
          strict.study(),
          task -> {
            Outcome outcome = runner.run(task);
            assertThat(((Outcome.Declined) outcome).reason())
                .contains("kernel>=4, and has kernel 3.0.11", "has no absent");
            return outcome;
          });
    }
    assertThat(bench.run(bench.python("other/bin/python", source)).verdict())
        .contains("'other/bin/python' was not found");
  }

  @Test
  void aStudyThatMeetsTwoVersionsSaysSoAndKeepsItsDigest() throws Exception {
    venv("old", "3.0.11");
    venv("new", "4.1.1");
    bench.write(
        "p.py",
        "import kernel, repfarm\nrepfarm.serve(lambda run: run.output('x', run.seed * run.number('n')))");
    String rest = "/bin/python, p.py]}\ngrid: {n: [1, 2]}\nreplications: 3";
    Submission old = bench.read("model: {process: [old" + rest);
    Study newer = bench.read("model: {process: [new" + rest).study();
    try (TaskRunner runner = new TaskRunner(old.contents()::get)) {
      Result alike = StudyBench.run(old.study(), runner::run);
      Result mixed =
          StudyBench.run(
              old.study(),
              task ->
                  runner.run(
                      task.slices().get(0).design() == 0
                          ? task
                          : new Task(task.id(), newer.job(task.job().series()), task.slices())));
      assertThat(warned(alike.warnings(), "mixed-environments")).isEmpty();
      assertThat(warned(mixed.warnings(), "mixed-environments"))
          .contains("3 on Python", "kernel 3.0.11", "kernel 4.1.1");
      assertThat(mixed.run().environments()).hasSize(2);
      assertThat(mixed.digest()).isEqualTo(alike.digest());
    }
  }

  @Test
  void setupRunsOnceForAllThreadsAndWhatItMakesIsKept() throws IOException {
    Path runs = folder.resolve("runs");
    bench.write(
        "build.sh",
        "echo ran >> '"
            + runs
            + "'\nmkdir out\nprintf '#!/bin/sh\\ntest -d out && echo x=7\\n' > sim\nchmod +x sim\n");
    String study =
        "model: {command: [./sim], setup: [sh, build.sh], requires: [sh]}\nreplications: 2";
    Submission read = bench.read(study);
    assertThat(runs).doesNotExist();
    IntStream.range(0, 3)
        .parallel()
        .forEach(
            thread -> {
              try (TaskRunner runner = new TaskRunner(read.contents()::get)) {
                assertThat(means(StudyBench.run(read.study(), runner::run)))
                    .containsEntry("x", 7.0);
              }
            });
    assertThat(Files.readAllLines(runs)).hasSize(1);
  }

  @Test
  void setupCanMakeTheInterpreterAndWhatTheFunctionImports() {
    bench.write(
        "build.sh",
        StudyBench.PLAIN_PYTHON + " -m venv --without-pip env\necho 'SPEED = 5' > made.py");
    String model =
        bench.python(
            "env",
            "import made, sys\ndef f(n=1): return n * made.SPEED * (sys.prefix != sys.base_prefix)");
    assertThat(means(bench.done(model + "  setup: [sh, build.sh]\nreplications: 2")))
        .containsEntry("value", 5.0);
  }

  @Test
  void aBuildThatCameWithTheStudyIsOlderThanItsSource() {
    bench.write("a.src", "echo x=2");
    bench.write("sim", "echo x=1");
    bench.write("build.sh", "if [ a.src -nt sim ]; then (echo '#!/bin/sh'; cat a.src) > sim; fi");
    assertThat(
            means(
                bench.done(
                    "model: {command: [./sim], files: [a.src], setup: [sh, build.sh]}\nreplications: 2")))
        .containsEntry("x", 2.0);
  }

  @Test
  void aSetupThatFailsShowsItsLogAndKeysThatCouldDoNothingAreRefused() {
    assertThat(
            bench
                .run("model: {command: [./sim], setup: [sh, -c, 'echo no compiler; exit 3']}")
                .verdict())
        .contains("setup", "code 3", "no compiler");
    Map.of(
            "{command: [sh], requires: [make>=4]}", "Only a Python or R package",
            "{command: [sh], requires: ['a b']}", "not a package",
            "{command: [sh], seed_argument: s}", "Only a function")
        .forEach(
            (model, message) ->
                assertThatThrownBy(() -> bench.read("model: " + model))
                    .hasMessageContaining(message));
  }
}
