package dev.repfarm.worker.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.worker.json.Json;
import dev.repfarm.worker.observation.Layout;
import dev.repfarm.worker.observation.Recording;
import dev.repfarm.worker.running.Rig;
import dev.repfarm.worker.task.Failure;
import dev.repfarm.worker.task.Horizon;
import dev.repfarm.worker.task.ModelFile;
import dev.repfarm.worker.task.ModelSource;
import dev.repfarm.worker.task.Outcome;
import dev.repfarm.worker.task.Sampling;
import dev.repfarm.worker.task.Task;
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
    try (Rig rig = new Rig()) {
      rig.parameters =
          Map.of("count", 3, "load", 0.1, "whole", 2.0, "name", "é\"\n", "list", List.of(1, true));
      rig.horizon = new Horizon.Cycles(10, 2, 1e9);
      rig.sampling = new Sampling(Sampling.Scheme.LATIN_HYPERCUBE, 8);
      rig.limitMillis = 5L;
      List<ModelFile> files = List.of(rig.file("a/b", ""));
      for (ModelSource model :
          List.of(
              new ModelSource.BuiltIn("queue"),
              new ModelSource.Jars("a.B", files),
              rig.python("pass"),
              new ModelSource.CommandLine(List.of("x"), files),
              new ModelSource.Network(Json.read("{\"a\":[1]}", JsonNode.class)))) {
        Task task = rig.task(1L << 40, model, 3, 9);
        assertThat(Wire.decodeTask(Wire.encode(task))).isEqualTo(task);
      }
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
    assertThat(Rig.values(back, "wait")).containsExactly(value);
    assertThat(back.skipped()).isEqualTo(skipped);
    assertThat(back.busyNanos()).isEqualTo(11);
    assertThatThrownBy(() -> Wire.decodeOutcome(Arrays.copyOf(bytes, bytes.length - cut)))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
