package dev.repfarm.coordinator.models;

import static dev.repfarm.coordinator.models.StudyBench.means;
import static dev.repfarm.coordinator.models.StudyBench.warned;
import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.coordinator.trial.LocalSite;
import dev.repfarm.coordinator.trial.TrialReport;
import dev.repfarm.coordinator.trial.Trials;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.file.GivenFile;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.run.FailureReport;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PythonFunctionTest {
  @TempDir Path folder;
  private StudyBench bench;

  @BeforeEach
  void prepare() {
    bench = new StudyBench(folder);
  }

  @Test
  void theSignatureGivesTheParametersAndAMistakeIsRefusedAtItsLine() {
    String model =
        bench.python(
            """
            import enum
            CLERKS = 2
            Rule = enum.Enum("Rule", "first shortest")
            def f(rate, seed, clerks: int = CLERKS, shifts=(8, 8), rule=Rule.first, log=None, fast=True):
                return rate * clerks * len(shifts) * rule.value * fast if log is None else 0
            """);
    Submission read = bench.read(model + "parameters: {rate: 3}");
    assertThat(Json.write(read.study().designs().get(0).parameters()))
        .isEqualTo("{\"rate\":3,\"clerks\":2,\"shifts\":[8,8],\"rule\":\"first\",\"fast\":true}");
    assertThat(Trials.describe(read).parameters())
        .filteredOn(Description.Parameter::required)
        .extracting(Description.Parameter::name)
        .containsExactly("rate");
    assertThat(means(bench.done(model + "parameters: {rate: 3, rule: shortest}\nreplications: 2")))
        .containsEntry("value", 24.0);
    Map.of(
            "rate: 1, clerk: 3", "Did you mean 'clerks'",
            "clerks: 3", "'rate' has no default",
            "rate: 1, clerks: 2.5", "whole number",
            "rate: 1, fast: no", "true or false",
            "rate: 1, rule: last", "first, shortest",
            "rate: 1, seed: 5", "repfarm gives the function its 'seed'")
        .forEach(
            (given, message) ->
                assertThatThrownBy(() -> bench.read(model + "parameters: {" + given + "}"))
                    .isInstanceOf(BadInput.class)
                    .hasMessageContainingAll("study.yaml", message));
  }

  @Test
  void aFileThatCannotBeAModelIsRefusedWithTheCause() {
    assertThatThrownBy(() -> bench.read(bench.python("def ff(): pass")))
        .hasMessageContaining("Did you mean 'ff'");
    assertThatThrownBy(() -> bench.read(bench.python("\ndef f(:")))
        .hasMessageContaining("m.py, line 2");
    assertThatThrownBy(() -> bench.read(bench.python("def f(n): pass") + "  seed_argument: s"))
        .hasMessageContaining("no argument 's'");
    assertThatThrownBy(() -> bench.read("model: {python: m.py}"))
        .hasMessageContaining("shop.py:simulate");
  }

  @Test
  void aMachineThatLacksTheImportsStillKnowsTheParameters() {
    String model =
        bench.python(
            "import absent_here\ndef f(seed, beds=4, stay=absent_here.STAY): return beds * stay");
    assertThat(bench.read(model).study().designs().get(0).parameters()).containsOnlyKeys("beds");
    assertThatThrownBy(() -> bench.read(model + "parameters: {bed: 1}"))
        .hasMessageContaining("'beds'");
    FailureReport failure = bench.run(model).failure();
    assertThat(failure.cause()).contains("absent_here");
    assertThat(failure.log()).contains("\"m.py\", line 1").doesNotContain("repfarm");
  }

  @Test
  void aCoordinatorReadsASignatureWithoutRunningTheFile() {
    Path mark = folder.resolve("ran");
    String source =
        "open(r'%s', 'w')\nDAY = 60 * 8\ndef f(beds=len('four'), until=5 * DAY): return beds * until"
            .formatted(mark);
    Map<String, GivenFile> files =
        Map.of("m.py", new GivenFile(source.getBytes(StandardCharsets.UTF_8), false));
    Submission sent = StudyFiles.read("study.yaml", "model: {python: m.py:f}", files);
    assertThat(Trials.describe(sent, LocalSite.forSentStudies()).parameters())
        .extracting(Description.Parameter::name, Description.Parameter::defaultValue)
        .containsExactly(tuple("beds", null), tuple("until", 2400));
    assertThat(mark).doesNotExist();
    assertThat(bench.read(bench.python(source)).study().designs().get(0).parameters())
        .containsEntry("beds", 4);
  }

  @Test
  void argumentsArriveInTheTypesOfTheirDefaultsAndNothingCarriesOver() {
    bench.write(
        "queue.py",
        """
        import queue
        def f(n, /, rate=1.0, count=1, pair=(1, 2), seen=[], by_hour={0: 1}, *, random_seed=42):
            seen.append(queue.Queue())
            typed = type(rate) is float and type(count) is int and pair == (3, 4) and by_hour == {0: 5}
            return {"typed": typed, "seen": len(seen), "n": n, "seeded": random_seed != 42}
        """);
    Result result =
        bench.done(
            "model: {python: queue.py:f, interpreter: %s}\nreplications: 3\nparameters: {n: 7, rate: 2, count: 3.0, pair: [3, 4], by_hour: {0: 5}}"
                .formatted(StudyBench.PLAIN_PYTHON));
    assertThat(means(result)).isEqualTo(Map.of("typed", 1.0, "seen", 1.0, "n", 7.0, "seeded", 1.0));
  }

  @Test
  void aFunctionInAPackageGetsTheSeedThatAProcessWould() {
    bench.write("clinic/__init__.py", "");
    bench.write("clinic/parts.py", "def same(x): return x");
    bench.write(
        "clinic/model.py",
        "from .parts import same\ndef run(stream): return {'seed': same(stream)}");
    bench.write("p.py", "import repfarm\nrepfarm.serve(lambda run: run.output('seed', run.seed))");
    String python = "interpreter: " + StudyBench.PLAIN_PYTHON + "}\nreplications: 5";
    assertThat(
            bench
                .done(
                    "model: {python: 'clinic/model.py:run', seed_argument: stream, files: [clinic], "
                        + python)
                .digest())
        .isEqualTo(bench.done("model: {process: [p.py], " + python).digest());
  }

  @Test
  void everyKindOfReturnValueGivesItsOutputs() {
    String model =
        bench.python(
            StudyBench.scientificPython(),
            """
            import collections, dataclasses
            import numpy as np, pandas as pd
            def f(kind=0):
                both = {"a": np.int64(1), "b": np.float32(2)}
                return [
                    both,
                    dataclasses.make_dataclass("Found", ["a", "b"])(**both),
                    collections.namedtuple("Found", "a b")(**both),
                    pd.Series(both),
                    pd.DataFrame([both], index=[7]),
                    np.float64(3),
                    {"x": {"a": True}, "name": "base", "none": pd.NA, "nan": np.nan, "log": pd.DataFrame({0: [1, 2], 1: 3})},
                    (1, 2),
                ][kind]
            """);
    Result result = bench.done(model + "grid: {kind: {from: 0, to: 7}}\nreplications: 2");
    for (DesignResult design : result.designs().subList(0, 5)) {
      assertThat(List.of(design.mean("a"), design.mean("b")))
          .as(design.name())
          .containsExactly(1.0, 2.0);
    }
    assertThat(result.designs().get(5).mean("value")).isEqualTo(3);
    assertThat(result.designs().get(6).mean("x.a")).isEqualTo(1);
    assertThat(result.designs().get(6).mean("nan")).isNull();
    assertThat(result.designs().get(7).mean("value_2")).isEqualTo(2);
    assertThat(warned(result.warnings(), "unread-result"))
        .contains("'name'", "'log'")
        .doesNotContain("'none'");
    assertThat(result.run().environments().get(0).packages()).containsKeys("numpy", "pandas");
  }

  @Test
  void aParameterThatReachesNothingIsReportedInTheResultAndByCheck() {
    String study =
        bench.python(
                "def f(seed, beds=1, nurses=1, spare=1, **more): return beds + more.get('stay', 1) + seed % 7")
            + "parameters: {stay: 2, stya: 3}\ngrid: {nurses: [1, 2]}\nreplications: 4";
    TrialReport checked = Trials.check(bench.read(study), Duration.ofSeconds(60));
    for (List<Warning> warnings : List.of(bench.done(study).warnings(), checked.warnings())) {
      assertThat(warned(warnings, "unread-parameter"))
          .contains("'nurses'", "'stya'")
          .doesNotContain("'beds'", "'stay'", "'spare'");
    }
  }

  @Test
  void aModelOnTheHelperIsToldOfAParameterThatItNeverReads() {
    bench.write(
        "p.py",
        """
        import repfarm
        def model(run):
            every = dict(**run.parameters) if run.parameter("all") else {}
            run.output("x", run.parameters["a"] + run.parameters.get("b", 0) + len(every))
        repfarm.serve(model)
        """);
    String study =
        "model: {process: ["
            + StudyBench.PLAIN_PYTHON
            + ", p.py]}\nreplications: 2\nparameters: {a: 1, b: 2, nurses: 3, all: ";
    assertThat(warned(bench.done(study + "false}").warnings(), "unread-parameter"))
        .contains("'nurses'")
        .doesNotContain("'a'", "'b'");
    assertThat(warned(bench.done(study + "true}").warnings(), "unread-parameter")).isEmpty();
  }

  @Test
  void numpysGlobalGeneratorIsSeededEvenIfTheFunctionImportsIt() {
    String model =
        bench.python(
            StudyBench.scientificPython(),
            """
            def f(seed):
                import numpy as np
                return np.random.random() == np.random.RandomState(seed).random()
            """);
    assertThat(means(bench.done(model + "replications: 3"))).containsEntry("value", 1.0);
  }

  /** The exact mean is the built-in model's, by Spitzer's identity. */
  @Test
  void gaversQueueInPlainNumPyHasATenthOfTheVariance() throws IOException {
    String source = Files.readString(Path.of("../examples/functions/gaver.py"));
    assertThat(source).doesNotContain("repfarm");
    String study =
        bench.python(StudyBench.scientificPython(), source + "f = wait\n") + "replications: 2000\n";
    Estimate crude = bench.done(study + "controls: none").designs().get(0).outputs().get("value");
    Estimate best =
        bench.done(study + "sampling: antithetic").designs().get(0).outputs().get("value");
    assertThat(Math.pow(crude.stdError() / best.stdError(), 2)).isGreaterThan(10);
    assertThat(best.mean()).isCloseTo(26.351, within(4 * best.stdError()));
  }
}
