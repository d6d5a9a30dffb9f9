package dev.repfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.repfarm.cli.Repfarm.Finished;
import dev.repfarm.cli.Repfarm.Started;
import dev.repfarm.protocol.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunIT {
  @TempDir Path folder;
  private Repfarm repfarm;

  @BeforeEach
  void start() {
    repfarm = new Repfarm(folder);
  }

  @AfterEach
  void stop() {
    repfarm.close();
  }

  @Test
  void theClinicStudyGivesAVerdictAndAReport() throws IOException {
    Finished run = repfarm.run("run", Repfarm.example("clinic.yaml"), "--report", "report.html");
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.out())
        .contains("'split=3' is the best design", "at least 95%", "Time in clinic", "--details");
    assertThat(run.out().lines().count()).isLessThanOrEqualTo(25);
    assertThat(repfarm.run("result", "1", "--details").out())
        .contains("95% confidence interval", "Differences");
    assertThat(run.err()).contains("100%").hasLineCount(1);
    assertThat(Files.readString(folder.resolve("report.html"))).contains("is the best design");
  }

  @Test
  void aRepeatIsTheStudyUnderItsSeedAndStoresNothing() {
    String study =
        repfarm.write("s.yaml", "{model: lindley, replications: 40, sampling: antithetic}");
    List<JsonNode> repeats =
        repfarm
            .run("run", study, "--repeat", "3", "--json")
            .out()
            .lines()
            .map(line -> Json.read(line, JsonNode.class))
            .toList();
    assertThat(repeats.stream().map(result -> result.get("digest")).distinct()).hasSize(3);
    assertThat(repfarm.data()).doesNotExist();
    // printf 'repeat 2 of 1' | sha256sum
    assertThat(repeats.get(2).get("seed").asLong()).isEqualTo(0x78d8923f486b1L);

    JsonNode alone =
        repfarm.run("run", study, "--json", "--seed", repeats.get(2).get("seed").asText()).json();
    assertThat(withoutRun(alone)).isEqualTo(withoutRun(repeats.get(2)));
  }

  @Test
  void aReplicationReplaysAloneAndItsExportAnalyzesToTheSameFigures() {
    String study =
        repfarm.write(
            "s.yaml", "{model: clinic, designs: {a: {split: 2}, b: {split: 3}}, controls: none}");
    JsonNode result = repfarm.run("run", study, "--json").json();
    String id = result.at("/run/id").asText();

    JsonNode stored =
        repfarm.run("replay", id, "--design", "b", "--replication", "99", "--json").json();
    JsonNode fromFile =
        repfarm.run("replay", study, "--design", "b", "--replication", "99", "--json").json();
    assertThat(stored.get("matches_stored").asBoolean()).isTrue();
    assertThat(fromFile.get("outputs")).isEqualTo(stored.get("outputs"));

    String csv = repfarm.run("export", id).out();
    assertThat(csv).contains("b,99," + Json.write(stored.at("/outputs/time_in_clinic")));
    JsonNode analyzed = repfarm.run("analyze", repfarm.write("out.csv", csv), "--json").json();
    for (String figure : List.of("/differences/0/low", "/designs/1/outputs/time_in_clinic/high")) {
      assertThat(analyzed.at(figure).asDouble(Double.NaN))
          .isCloseTo(result.at(figure).asDouble(), within(1e-9));
    }
  }

  @Test
  void anInterruptedRunResumesToTheSameDigest() {
    repfarm.write(
        "sim",
        "#!/bin/sh\ntouch \"$2/begun\"\nwhile [ \"$3\" -ge 10 ] && [ ! -e \"$2/go\" ]; do sleep 0.1; done\necho x=$1\n");
    assertThat(folder.resolve("sim").toFile().setExecutable(true)).isTrue();
    String study =
        repfarm.write(
            "s.yaml",
            "model: {command: [./sim, '{seed}', '"
                + folder
                + "', '{replication}']}\nreplications: 20");
    Started first = repfarm.start("run", study);
    Repfarm.until(
        "the model runs",
        () -> Files.exists(folder.resolve("begun")) || !first.process().isAlive());
    first.process().destroy();
    assertThat(first.finish().err()).contains("repfarm run --resume 1");

    repfarm.write("go", "");
    JsonNode resumed = repfarm.run("run", "--resume", "1", "--json").json();
    assertThat(resumed.get("state").asText()).isEqualTo("done");
    assertThat(withoutRun(resumed))
        .isEqualTo(withoutRun(repfarm.run("run", study, "--json").json()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {model: clinic, replicatons: 5}           | 2 | Did you mean 'replications'?
          {model: clinic, parameters: {split: 9}}   | 2 | line 1, parameters.split
          {model: lindley, replications: 1}         | 0 | too few observations
          {model: normal, parameters: {sd: 0}}      | 0 | Warning
          {model: normal, grid: {mean: [0, 1]}, select: {output: value, goal: max, delta: 1e-5}} | 3 | select.delta
          """)
  void anAwkwardStudyGetsOneMessageAndItsExitCode(String study, int code, String message) {
    Finished run = repfarm.run("run", repfarm.write("s.yaml", study));
    assertThat(run.code()).isEqualTo(code);
    assertThat(run.out() + run.err()).contains(message).doesNotContain("Exception", "\tat ");
  }

  private static JsonNode withoutRun(JsonNode result) {
    return ((ObjectNode) result.deepCopy()).without("run");
  }
}
