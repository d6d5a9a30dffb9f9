package dev.repfarm.worker.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.worker.running.RunnerRig;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandSimulatorTest {
  private final RunnerRig rig = new RunnerRig();

  @AfterEach
  void close() {
    rig.close();
  }

  private ModelSource.CommandLine script(String text, String... arguments) {
    return new ModelSource.CommandLine(
        Stream.concat(Stream.of("./sim"), Stream.of(arguments)).toList(),
        List.of(
            rig.file("sim", "#!/bin/sh\n" + text + "\n"), rig.file("data/in.txt", "stock=5\n")));
  }

  @Test
  void placeholdersAreFilledAndNoValueIsSplitOrInterpreted() {
    rig.parameters =
        Map.of("note", "a b; $(exit) {seed}", "small", 1e-7, "whole", 3.0, "list", List.of(1, 2));
    ModelSource model =
        script(
            "printf '%s\\n' \"$@\"; exit 1",
            "{note}",
            "--small={small}",
            "{whole}",
            "{list}",
            "{design}-{replication}",
            "{{note}}",
            "{seed}");
    assertThat(rig.failure(model, 1).log().lines())
        .containsExactly(
            "a b; $(exit) {seed}",
            "--small=0.0000001",
            "3",
            "[1,2]",
            "second-0",
            "{note}",
            Integer.toString(Seeds.of(rig.job(model), 1, 0)));
  }

  @Test
  void linesOfNameAndValueAreOutputsAndTheRestIsLog() {
    Observations block =
        rig.block(
            script(
                "cat data/in.txt; printf 'mode=fast\\nwait=9\\r\\n wait = 1.5D+01 \\nlost=NA\\nall done\\nlast=2'"),
            1);
    assertThat(block.layout().outputs()).containsExactly("last", "lost", "stock", "wait");
    assertThat(IntStream.range(0, 4).mapToDouble(output -> block.value(0, output)).toArray())
        .containsExactly(2, Double.NaN, 5, 15);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{\"outputs\": {\"wait\": 2}}", "{\n  \"outputs\": {\n    \"wait\": 2\n  }\n}"})
  void aJsonReplyWinsOverOtherLines(String json) {
    Observations block = rig.block(script("echo seed=1; echo '" + json + "'"), 1);
    assertThat(block.layout().outputs()).containsExactly("wait");
    assertThat(block.value(0, 0)).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "echo wait=1; exit 2 | exited with code 2",
        "echo hello | printed no result",
        "echo wait=-nan | is NaN",
        "echo wait=1; echo 'wait=****' | must be a finite number"
      })
  void aCommandThatFailsGivesNoObservation(String text, String cause) {
    assertThat(rig.failure(script(text), 1).cause()).contains(cause);
  }

  @Test
  void whatACommandLeavesRunningIsKilled() {
    RunnerRig.awaitEnd((long) rig.block(script("sleep 600 & echo pid=$!"), 1).value(0, 0));
  }

  @Test
  void theTimeLimitStopsACommand() {
    rig.limitMillis = 100L;
    assertThat(rig.failure(script("sleep 600"), 1).cause()).contains("limits.replication_time");
  }

  @Test
  void aSchemeThatControlsTheUniformsIsRefusedWhateverTheCommandClaims() {
    rig.sampling = Sampling.ANTITHETIC;
    assertThat(
            rig.failure(script("echo '{\"outputs\": {\"x\": 1}, \"honoured\": [\"sampling\"]}'"), 2)
                .cause())
        .contains("a command takes only a seed");
  }

  @Test
  void theLengthAndWarmUpAreHonouredByBeingPassed() {
    rig.horizon = new Horizon.Batches(1e7, 250, 1);
    assertThat(rig.block(script("echo span=$(($1 - $2))", "{length}", "{warmup}"), 1).value(0, 0))
        .isEqualTo(9_999_750);
    assertThat(rig.failure(script("echo span=$1", "{length}"), 1).cause())
        .contains("has no {warmup}");
  }

  @Test
  void aMisspeltPlaceholderAndAnUnusedParameterAreRefused() {
    assertThatThrownBy(
            () -> new CommandSimulator(script("", "{laod}"), rig.blobs).describe(Map.of("load", 1)))
        .hasMessageContaining("Did you mean 'load'?");
    assertThatThrownBy(
            () -> new CommandSimulator(script("", "{seed}"), rig.blobs).describe(Map.of("load", 1)))
        .hasMessageContaining("'load' never reaches the program");
  }
}
