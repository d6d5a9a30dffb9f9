package dev.repfarm.worker.hosting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.model.Distributions;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.worker.java.SeriesStreams;
import dev.repfarm.worker.running.RunnerRig;
import dev.repfarm.worker.simulator.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostedSimulatorTest {
  /** Misbehaves, as its parameter says, in about one replication in ten. */
  private static final String SHOP =
      """
      import dev.repfarm.model.*;
      class Shop implements Model {
        public void build(Run run) {
          String fault = run.text("fault", "none", "");
          int size = run.integer("size", 1, Range.atLeast(1), "How big");
          double u = run.input("u", Distributions.uniform(0, 1)).next();
          run.output("u", u);
          run.output("pid", ProcessHandle.current().pid());
          run.after(1, () -> {
            if (u > 0.9 && !fault.equals("none")) {
              System.out.print("about to " + fault);
              switch (fault) {
                case "throw" -> throw new ArithmeticException("no stock");
                case "exit" -> System.exit(7);
                case "close" -> System.out.close();
                case "loop" -> { while (true) { Thread.interrupted(); } }
                case "flood" -> { while (true) { System.err.println("x".repeat(4000)); } }
                default -> System.out.println(new long[Integer.MAX_VALUE].length);
              }
            }
          });
        }
      }
      """;

  private final RunnerRig rig = new RunnerRig();

  @AfterEach
  void close() {
    rig.close();
  }

  /** The model's draws, from the streams alone. */
  private double[] draws(ModelSource model, int count) {
    var streams = SeriesStreams.of(rig.job(model), "second");
    return IntStream.range(0, count)
        .mapToDouble(r -> Distributions.uniform(0, 1).quantile(streams.open(r, "u", false).at(0)))
        .toArray();
  }

  private long[] faulty(ModelSource model, int count) {
    double[] draws = draws(model, count);
    return LongStream.range(0, count).filter(r -> draws[(int) r] > 0.9).toArray();
  }

  @Test
  void aModelDescribesItselfAndRunsInAnotherJvmThatEndsOnClosing() {
    ModelSource.Jars model = rig.java(SHOP);
    Recording recording = new Recording(0);
    try (Simulator simulator = new HostedSimulator(model, rig.blobs)) {
      Description description = simulator.describe(Map.of("size", 4));
      assertThat(description.outputs()).containsExactly("u", "pid");
      assertThat(description.parameters().get(1))
          .isEqualTo(
              new Description.Parameter(
                  "size", Description.Type.INTEGER, 1, 4, 1.0, null, List.of(), "How big"));
      assertThatThrownBy(() -> simulator.describe(Map.of("size", 0)))
          .isInstanceOfSatisfying(
              InvalidModel.class, fault -> assertThat(fault.parameterName()).isEqualTo("size"));
      simulator.replicateRest(
          rig.job(model), new Slice(1, "second", Map.of("fault", "close"), 0, 50), recording);
    }
    Observations block = recording.blocks().get(0);
    assertThat(IntStream.range(0, 50).mapToDouble(r -> block.value(r, 0)).toArray())
        .containsExactly(draws(model, 50));
    assertThat((long) block.value(0, 1)).isNotEqualTo(ProcessHandle.current().pid());
    RunnerRig.awaitEnd((long) block.value(0, 1));
  }

  @ParameterizedTest
  @CsvSource({
    "throw, no stock (at Shop.java:13)",
    "loop, limits.replication_time",
    "flood, print less",
    "allocate, out of memory"
  })
  void aFaultIsBlamedOnItsOwnReplication(String fault, String cause) {
    ModelSource model = rig.java(SHOP);
    rig.parameters = Map.of("fault", fault);
    rig.limitMillis = fault.equals("loop") ? Long.valueOf(2_500) : null;
    Failure failure = rig.failure(model, 100);
    assertThat(failure.cause()).contains(cause);
    assertThat(failure.replication()).isPositive().isEqualTo(faulty(model, 100)[0]);
    assertThat(failure.log()).contains(fault.equals("flood") ? "xxx" : "about to " + fault);
  }

  @Test
  void skippingAReplicationThatKillsItsJvmLosesNoOther() {
    ModelSource model = rig.java(SHOP);
    int count = (int) faulty(model, 100)[1];
    rig.parameters = Map.of("fault", "exit");
    rig.skip = true;
    Outcome.Completed outcome = rig.completed(model, 0, count + 1);
    assertThat(outcome.skipped())
        .extracting(Failure::replication)
        .containsExactly(faulty(model, 100)[0], (long) count);
    assertThat(outcome.skipped().get(0).cause()).contains("exited with code 7");
    assertThat(RunnerRig.values(outcome, "u"))
        .containsExactly(Arrays.stream(draws(model, count)).filter(u -> u <= 0.9).toArray());
  }

  @Test
  void twoModelsUseTheirOwnFilesAndTheirOwnVersionsOfAClassThatTheWorkerHasToo() {
    List<ModelSource> models =
        Stream.of(1, 2)
            .<ModelSource>map(
                version -> {
                  ModelSource.Jars library =
                      rig.java(
                          """
          package com.fasterxml.jackson.databind;
          public class JsonNode implements dev.repfarm.model.Model {
            public static int version() { return %d; }
            public void build(dev.repfarm.model.Run run) {}
          }
          """
                              .formatted(version));
                  return rig.java(
                      """
          public class Shop implements dev.repfarm.model.Model {
            public void build(dev.repfarm.model.Run run) {
              run.output("version", com.fasterxml.jackson.databind.JsonNode.version() + 10 * new java.io.File("data.txt").length());
            }
          }
          """,
                      new ModelFile("lib/json.jar", library.files().get(0).sha256(), false),
                      rig.file("data.txt", "x".repeat(version)));
                })
            .toList();
    assertThat(
            IntStream.of(0, 1, 0)
                .mapToDouble(i -> rig.block(models.get(i), 1).value(0, 0))
                .toArray())
        .containsExactly(11, 22, 11);
  }

  @Test
  void aModelThatKillsItsJvmWhileItIsBuiltIsLeftToFailInAReplication() {
    ModelSource.Jars model =
        rig.java(
            "class Shop implements dev.repfarm.model.Model { static { System.exit(0); } public void build(dev.repfarm.model.Run run) {} }");
    try (Simulator simulator = new HostedSimulator(model, rig.blobs)) {
      assertThat(simulator.describe(Map.of()).declared()).isFalse();
    }
    assertThat(rig.failure(model, 1).cause()).contains("System.exit");
  }

  @Test
  void aClassThatIsNotThereIsNamed() {
    assertThat(rig.failure(new ModelSource.Jars("p.Absent", rig.java(SHOP).files()), 1).cause())
        .contains("no class 'p.Absent'");
  }

  @Test
  void aFixedGapStopsShortOfItsClosingTimeExceptInAStudyThatTheFirstReleaseStored() {
    ModelSource.Jars model =
        rig.java(
            """
     public class Shop implements dev.repfarm.model.Model {
       int arrivals;
       public void build(dev.repfarm.model.Run run) {
         run.every(0.1, () -> arrivals++).until(1);
         run.output("arrivals", () -> arrivals);
       }
     }""");
    assertThat(rig.block(model, 1).value(0, 0)).isEqualTo(9);
    assertThat(
            rig.block(new ModelSource.Jars(model.className(), model.files(), false), 1).value(0, 0))
        .isEqualTo(10);
  }
}
