package dev.repfarm.coordinator.submission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repfarm.coordinator.trial.Trials;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.conclusion.DirectRun;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.run.FailureReport;
import dev.repfarm.worker.running.TaskRunner;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Studies of commands, from their files to their results. The means are those of what the scripts
 * print in replications 0 to 3.
 */
class CommandStudiesTest {
  private static final Path CASES = Path.of("src/test/resources/commands");

  @TempDir Path folder;

  /** One of the cases, with its study file edited. */
  private Submission read(String name, String... replacements) throws IOException {
    String study = Files.readString(CASES.resolve(name).resolve("study.yaml"));
    for (int i = 0; i < replacements.length; i += 2) {
      study = study.replace(replacements[i], replacements[i + 1]);
    }
    return written(study, Files.readString(CASES.resolve(name).resolve("sim.sh")));
  }

  private Submission written(String study, String script) throws IOException {
    Files.writeString(folder.resolve("sim.sh"), script);
    return StudyFiles.read(Files.writeString(folder.resolve("study.yaml"), study));
  }

  private static Result run(Submission submission) {
    return run(submission, Json.write(submission.study()));
  }

  private static Result run(Submission submission, String stored) {
    Study study = Json.read(stored, Study.class);
    try (TaskRunner runner = new TaskRunner(submission.contents()::get)) {
      return new DirectRun(study, runner::run, List.of()).run(Procedures.of(study));
    }
  }

  private static Map<String, Double> means(Result result) {
    assertThat(result.failure()).isNull();
    Map<String, Double> means = new TreeMap<>();
    result.designs().get(0).outputs().forEach((name, estimate) -> means.put(name, estimate.mean()));
    return means;
  }

  private static List<String> unread(List<Warning> warnings) {
    return warnings.stream()
        .filter(warning -> warning.code().equals("unread-result"))
        .map(Warning::message)
        .toList();
  }

  @Test
  void aReplicationCannotReadTheFileOfTheOneBefore() throws IOException {
    assertThat(run(read("stale-file")).failure().replication()).isEqualTo(2);
  }

  @Test
  void aCostWithACommaFailsTheStudyWhetherOrNotItIsNamed() throws IOException {
    FailureReport named = run(read("thousands")).failure();
    assertThat(named.cause()).contains("'cost=1,850'");
    assertThat(named.replication()).isOne();
    assertThat(run(read("thousands", "outputs: [cost]", "")).failure().cause())
        .contains("'cost=1,850'");
  }

  @Test
  void aValueWithAUnitReplacesAnEarlierOne() throws IOException {
    assertThat(means(run(read("units"))).get("wait")).isCloseTo(40.15, within(1e-9));
  }

  @Test
  void aStudyThatTheFirstReleaseStoredIsReadAsItWasThen() throws IOException {
    Submission units = read("units");
    ObjectNode stored = Json.mapper().valueToTree(units.study());
    stored.withObjectProperty("model").remove("options");
    assertThat(means(run(units, stored.toString())).get("wait")).isCloseTo(0.15, within(1e-9));
  }

  @Test
  void everyFormIsReadOrWarnedOfOnceInTheResultAndInCheck() throws IOException {
    Submission forms = read("forms");
    Result result = run(forms);
    String expected =
        "plain=1.15 spaced=3.15 fortran_d=415 fortran_e3=0.515e-104 units=6.15 units_tight=7.15 percent=81.5"
            + " crlf=9.15 a=13.15 b=14.15 c=15.15 d=16.15 rprint=17.15 npf=18.15 colour=19.15 ns3time=2.15e7 dot=0.215"
            + " queue[0].wait=21.15 pm=22.15 flag=1 wait_(min)=23.15 durée=24.15 after_cr=25.15 semi=26.15";

    assertThat(means(result)).hasSize(24);
    for (String pair : expected.split(" ", -1)) {
      double value = Double.parseDouble(pair.substring(pair.indexOf('=') + 1));
      assertThat(means(result).get(pair.substring(0, pair.indexOf('='))))
          .as(pair)
          .isCloseTo(value, within(value * 1e-9));
    }
    assertThat(unread(result.warnings()))
        .singleElement()
        .asString()
        .contains("'colon: 2.0'", "'Mean wait = 10.0'", "'comma=11,0'", "'thousands=12,340'");
    assertThat(unread(Trials.check(forms, "study.yaml", Duration.ofMinutes(1)).warnings()))
        .isEqualTo(unread(result.warnings()));
  }

  @Test
  void fortransExponentOfThreeDigitsIsRead() throws IOException {
    assertThat(means(run(read("fortran"))).get("conc"))
        .isCloseTo((0.0050 + 0.0051 + 0.0053) / 4, within(1e-12));
  }

  @Test
  void linesWithAColonAreReadWhenAskedForAndOtherwiseTheCureIsNamed() throws IOException {
    assertThat(run(read("colon")).failure().cause())
        .contains("'Duration: 80.31'", "results: \"-\"");
    assertThat(
            means(run(read("colon", "  files:", "  results: \"-\"\n  files:"))).get("WaitingTime"))
        .isCloseTo(11.7, within(1e-9));
    Result matched =
        run(
            read(
                "colon",
                "  files:",
                "  patterns: {wait: 'WaitingTime: (\\S+)', lost: 'Lost: (\\S+)'}\n  files:"));
    assertThat(means(matched).get("wait")).isCloseTo(11.7, within(1e-9));
    assertThat(unread(matched.warnings()))
        .singleElement()
        .asString()
        .contains("'lost' matched nothing")
        .doesNotContain("Duration");
  }

  @Test
  void seedsKeepWithinTheirRange() throws IOException {
    assertThat(run(read("seed-limit")).failure().log()).contains("at most 900000000");
    assertThat(
            run(read("seed-limit", "  files:", "  seeds: {to: 900000000}\n  files:"))
                .replications())
        .isEqualTo(10);
    assertThatThrownBy(() -> read("seed-limit", "  files:", "  seeds: {from: 1, to: 9}\n  files:"))
        .hasMessageContaining("only 9 distinct");
  }

  @Test
  void noDigitOfAParameterIsLost() throws IOException {
    Result result = run(read("as-typed"));
    assertThat(result.failure().log())
        .isEqualTo("got 007 1.10 1 08:30 no 0.000000001 12345678901234567890");
    assertThat(result.designs().get(0).parameters())
        .containsEntry("version", 1.1)
        .containsEntry("id", new BigInteger("12345678901234567890"));
  }

  @Test
  void aTemplateIsFilledAndAResultsFileThatWasNotWrittenIsNotRead() throws IOException {
    Files.writeString(
        folder.resolve("run.cfg"),
        "r={replication}; load={load}; echo ${r} {{kept}} é\r\n",
        StandardCharsets.ISO_8859_1);
    Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("r.csv"), "wait\n99\n");
    String script =
        ". ./run.cfg | grep -aq '{kept}' || exit 3; . ./run.cfg; [ $r = 3 ] || printf 't,wait\\n1,0\\n2,%s\\n' $((load + r)) > out/r.csv";
    String study =
        "model: {command: [sh, sim.sh], files: [out], templates: [run.cfg], results: %s}\nparameters: {load: 10}\nreplications: %s";

    assertThat(means(run(written(study.formatted("out/r.csv", 3), script))))
        .containsEntry("wait", 11.0);
    assertThat(means(run(written(study.formatted("out/*.csv", 3), script))))
        .containsEntry("wait", 11.0);
    assertThat(run(written(study.formatted("out/r.csv", 4), script)).failure().cause())
        .contains("did not write its results file 'out/r.csv'");
    assertThatThrownBy(() -> written(study.formatted("r.csv", 4).replace("load", "laod"), script))
        .hasMessageContaining("{load} in line 1 of run.cfg");
  }

  @Test
  void anOutputInTwoUnitsIsWarnedOf() throws IOException {
    Result result =
        run(
            written(
                "{model: {command: [sh, sim.sh, '{replication}']}, replications: 2}",
                "[ $1 = 0 ] && echo wait=950 ms || echo wait=1.2 s"));
    assertThat(unread(result.warnings())).singleElement().asString().contains("in ms and in s");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "command: [sh], results: /tmp/out.csv | inside the folder",
        "command: [sh], patterns: {x: 'wait'} | needs one group",
        "command: [sh], patterns: {x: '(a'} | no regular expression",
        "command: [sh], seeds: {from: 5, to: 1} | less than 'from'",
        "command: [sh], templates: [none.cfg] | no file 'none.cfg'",
        "process: [sh], results: out.csv | Only a 'command'"
      })
  void keysThatCannotWorkAreRefused(String keys, String cause) {
    assertThatThrownBy(() -> written("model: {" + keys + "}", ""))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(cause);
  }
}
