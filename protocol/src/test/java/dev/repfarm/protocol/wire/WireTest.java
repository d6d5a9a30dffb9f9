package dev.repfarm.protocol.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WireTest {
  @Test
  void aTaskOfAnyFormComesBackEqual() {

    Map<String, Object> parameters =
        Map.of("count", 3, "load", 0.1, "whole", 2.0, "name", "é\"\n", "list", List.of(1, true));
    Series series =
        new Series(
            "main",
            0,
            new Sampling(Sampling.Scheme.LATIN_HYPERCUBE, 8),
            new Horizon.Cycles(10, 2, 1e9),
            true,
            false,
            false);
    List<ModelFile> files = List.of(new ModelFile("a/b", ModelFile.hash(new byte[0]), true));
    for (ModelSource model :
        List.of(
            new ModelSource.BuiltIn("queue"),
            new ModelSource.Jars("a.B", files),
            new ModelSource.Program(List.of("python3", "a/b"), files),
            new ModelSource.CommandLine(List.of("x"), files),
            new ModelSource.Network(Json.read("{\"a\":[1]}", JsonNode.class)))) {
      Task task =
          new Task(
              1L << 40,
              new Job(model, 7, 2, series, 5L, false),
              List.of(new Slice(0, "a", parameters, 3, 9)));
      assertThat(Wire.decodeTask(Wire.encode(task))).isEqualTo(task);
    }
  }

  @Test
  void failuresAndRefusalsComeBackEqual() {
    for (Outcome outcome :
        List.of(
            new Outcome.Failed(4, new Failure(1, 2, "é", "x".repeat(70_000))),
            new Outcome.Declined(5, "no"))) {
      assertThat(Wire.decodeOutcome(Wire.encode(outcome))).isEqualTo(outcome);
    }
  }

  @Property(tries = 100, seed = "1")
  void observationsComeBackBitForBitAndAnyShorterMessageIsRefused(
      @ForAll double value, @ForAll @IntRange(min = 1, max = 100) int cut) {
    Recording recording = new Recording(5);
    recording.add(new Layout(List.of("wait"), List.of()), new double[] {value, 1, 0}, 1, 2, 3);
    recording.skip();
    List<Failure> skipped = List.of(new Failure(0, 6, "cause", "log"));
    byte[] bytes = Wire.encode(new Outcome.Completed(9, List.of(recording.blocks()), skipped, 11));

    Outcome.Completed back = (Outcome.Completed) Wire.decodeOutcome(bytes);
    assertThat(back.slices().get(0).get(0).value(0, 0)).isEqualTo(value);
    assertThat(back.skipped()).isEqualTo(skipped);
    assertThat(back.busyNanos()).isEqualTo(11);
    assertThatThrownBy(() -> Wire.decodeOutcome(Arrays.copyOf(bytes, bytes.length - cut)))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
