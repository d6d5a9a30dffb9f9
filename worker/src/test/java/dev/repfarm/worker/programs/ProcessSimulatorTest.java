package dev.repfarm.worker.programs;

import static dev.repfarm.worker.running.RunnerRig.shellLoop;
import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.worker.running.RunnerRig;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProcessSimulatorTest {
  private static final String REPLY = "echo \"{\\\"outputs\\\": {\\\"r\\\": $r}}\"";

  private final RunnerRig rig = new RunnerRig();

  @AfterEach
  void close() {
    rig.close();
  }

  private static ModelSource replying(String json) {
    return shellLoop("echo '" + json + "'");
  }

  /** Sound but for replication 30, which comes in the middle of a window. */
  private static ModelSource faultyAt30(String fault) {
    return shellLoop(
        "if [ $r = 30 ]; then echo about to fail >&2; " + fault + "; else " + REPLY + "; fi");
  }

  private static double[] numbers(int count, int but) {
    return IntStream.range(0, count).filter(r -> r != but).asDoubleStream().toArray();
  }

  @Test
  void theRequestCarriesWhatTheProtocolPromises() {
    rig.parameters = Map.of("load", 0.5, "name", "é \"x\"\n");
    Observations block =
        rig.block(
            rig.python(
                """
        import json, sys
        for line in sys.stdin:
            r = json.loads(line)
            assert (r["protocol"], r["design"]) == (1, "second") and "sampling" not in r and "length" not in r
            assert r["parameters"] == {"load": 0.5, "name": 'é "x"\\n'}
            print(json.dumps({"outputs": {"seed": r["seed"]}}))
        """),
            3);
    assertThat(block.value(2, 0)).isEqualTo(Seeds.of(rig.job(shellLoop("")), 1, 2));
  }

  @Test
  void repliesStayInStepThroughAnyAmountOfLogging() {
    ModelSource chatty =
        shellLoop(
            "echo working; echo '{\"level\": \"info\", \"error\": \"none\"}'; echo '{oops'; echo hm >&2; "
                + REPLY);
    assertThat(RunnerRig.values(rig.completed(chatty, 0, 1500), "r"))
        .containsExactly(numbers(1500, -1));
  }

  @Test
  void oneProcessServesTaskAfterTaskAndEndsWithItsRunner() {
    ModelSource model = shellLoop("echo \"{\\\"outputs\\\": {\\\"pid\\\": $$}}\"");
    double pid = rig.block(model, 1).value(0, 0);
    assertThat(rig.block(model, 1).value(0, 0)).isEqualTo(pid);
    rig.close();
    RunnerRig.awaitEnd((long) pid);
  }

  @Test
  void outputsMayBeRatiosOrMissingAndComeSortedByName() {
    Observations block =
        rig.block(
            replying(
                "{\"outputs\": {\"wait\": {\"sum\": 84.0, \"count\": 70}, \"none\": null, \"full\": true}, \"controls\": {\"demand\": -0.3}, \"time\": 8}"),
            1);
    assertThat(block.layout())
        .isEqualTo(new Layout(List.of("full", "none", "wait"), List.of("demand")));
    assertThat(IntStream.range(0, 8).mapToDouble(column -> block.cell(0, column)).toArray())
        .containsExactly(1, 1, 0, 0, 84, 70, -0.3, 8);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of("exit 3", "exited with code 3"),
        Arguments.of("exit 0", "gave no reply"),
        Arguments.of("kill -SEGV $$", "SIGSEGV"),
        Arguments.of("echo '{\"outputs\": {\"r\": NaN}}'", "'r' is NaN"),
        Arguments.of("echo '{\"outputs\": {\"r\": 1e999}}'", "'r' is Infinity"),
        Arguments.of("echo '{\"outputs\": {\"r\": \"many\"}}'", "must be a finite number"),
        Arguments.of(
            "echo '{\"outputs\": {\"r\": {\"sum\": 1}}}'", "count of the output 'r' is absent"),
        Arguments.of("echo '{\"outputs\": {\"r\": 1,'", "not valid JSON"),
        Arguments.of("echo '{\"outputs\": [1]}'", "must be an object"),
        Arguments.of("echo '{\"outputs\": {}}'", "names no output"),
        Arguments.of("echo '{\"error\": \"no stock\"}'", "no stock"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsBlamedOnItsOwnReplicationAndCanBeSkipped(String fault, String cause) {
    Failure failure = rig.failure(faultyAt30(fault), 60);
    assertThat(failure.cause()).contains(cause);
    assertThat(failure.design()).isEqualTo(1);
    assertThat(failure.replication()).isEqualTo(30);
    assertThat(failure.log()).contains("about to fail");

    rig.skip = true;
    Outcome.Completed outcome = rig.completed(faultyAt30(fault), 0, 60);
    assertThat(outcome.skipped()).extracting(Failure::replication).containsExactly(30L);
    assertThat(RunnerRig.values(outcome, "r")).containsExactly(numbers(60, 30));
  }

  @Test
  void rubbishInPlaceOfAReplyNeitherHangsNorShiftsLaterReplies() {
    Failure failure = rig.failure(faultyAt30("echo rubbish"), 60);
    assertThat(failure.replication()).isEqualTo(30);
    assertThat(failure.cause()).contains("gave no reply");
    assertThat(failure.log()).contains("rubbish");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yes 0123456789012345678901234567890123456789012345678901234567890123456789",
        "cat /dev/zero >&2",
        "printf {; cat /dev/zero"
      })
  void aFloodIsStoppedAndOnlyItsEndIsKept(String flood) {
    Failure failure = rig.failure(faultyAt30(flood), 60);
    assertThat(failure.replication()).isEqualTo(30);
    assertThat(failure.cause()).contains("print less");
    assertThat(failure.log()).hasSizeLessThan(20_000).doesNotContain("\0");
  }

  @Test
  void anEndlessReplicationIsNamedAndAllThatItStartedIsKilled() {
    rig.limitMillis = 1_000L;
    Failure failure =
        rig.failure(
            faultyAt30("trap '' TERM; (sleep 600 & echo orphan $!); while :; do sleep 1; done"),
            60);
    assertThat(failure.replication()).isEqualTo(30);
    assertThat(failure.cause()).contains("limits.replication_time");
    RunnerRig.awaitEnd(Long.parseLong(failure.log().replaceAll("(?s).*orphan (\\d+).*", "$1")));
  }

  @Test
  void extraOrMisnumberedRepliesFailEvenAStudyThatSkips() {
    rig.skip = true;
    assertThat(rig.failure(shellLoop(REPLY + "; " + REPLY), 2_000).cause()).contains("out of step");
    assertThat(rig.failure(replying("{\"replication\": 0, \"outputs\": {\"r\": 1}}"), 5).cause())
        .contains("out of step");
  }

  @Test
  void aMissingPythonModuleIsNamedAndNeverSkipped() {
    rig.skip = true;
    assertThat(rig.failure(rig.python("import absent"), 5).cause())
        .contains("'absent'", "Install it");
  }

  @Test
  void aProgramThatLeavesAfterEachReplyIsStartedAgain() {
    assertThat(RunnerRig.values(rig.completed(shellLoop(REPLY + "; exit"), 0, 12), "r"))
        .containsExactly(numbers(12, -1));
  }

  @Test
  void aProcessEndedByASignalFromOutsideGetsOneMoreTry(@TempDir Path folder) {
    ModelSource once =
        shellLoop("if mkdir " + folder.resolve("hit") + "; then kill -TERM $$; fi; " + REPLY);
    assertThat(RunnerRig.values(rig.completed(once, 0, 3), "r")).containsExactly(0, 1, 2);
    assertThat(rig.failure(shellLoop("kill -KILL $$"), 3).cause()).contains("SIGKILL");
  }

  @Test
  void nothingIsAssumedThatTheReplyDoesNotHonour() {
    rig.skip = true;
    ModelSource plain = shellLoop(REPLY);
    ModelSource timed = replying("{\"outputs\": {\"r\": 1}, \"honoured\": [\"length\"]}");
    rig.sampling = Sampling.ANTITHETIC;
    assertThat(rig.failure(plain, 4))
        .matches(failure -> failure.replication() == 0)
        .extracting(Failure::cause)
        .asString()
        .contains("antithetic sampling");

    rig.sampling = Sampling.INDEPENDENT;
    rig.horizon = new Horizon.Batches(100, 10, 1);
    assertThat(rig.failure(plain, 1).cause()).contains("\"length\"");
    assertThat(rig.failure(timed, 1).cause()).contains("\"warmup\"");
    rig.horizon = new Horizon.Batches(100, 0, 5);
    assertThat(rig.failure(timed, 1).cause()).contains("5 batches");
    rig.horizon = new Horizon.Cycles(100, 1, 1e6);
    assertThat(rig.failure(timed, 1).cause()).contains("cycles");

    rig.horizon = new Horizon.Batches(100, 0, 5, true);
    assertThat(rig.block(timed, 1).rows()).isEqualTo(1);
  }

  @Test
  void batchesBecomeRowsAndMustBeAsManyAsWereAskedFor() {
    ModelSource model =
        replying(
            "{\"batches\": [{\"outputs\": {\"r\": 1}}, {\"outputs\": {\"r\": 2}, \"controls\": {\"c\": 3}}], \"honoured\": [\"length\", \"warmup\"]}");
    rig.horizon = new Horizon.Batches(100, 10, 2);
    Observations block = rig.block(model, 1);
    assertThat(
            new double[] {
              block.value(1, 0),
              block.control(0, 0),
              block.control(1, 0),
              block.span(0),
              block.simulatedTime(0)
            })
        .containsExactly(2, 0, 3, 45, 100);
    rig.horizon = new Horizon.Batches(100, 10, 3);
    assertThat(rig.failure(model, 1).cause()).contains("holds 2 batches", "asked for 3");
  }

  @Test
  void singleCyclesAreGroupedIntoRowsAndNoneIsDropped() {
    String cycles =
        IntStream.rangeClosed(1, 5)
            .mapToObj(
                i -> "{\"outputs\": {\"r\": {\"sum\": " + i + ", \"count\": 2}}, \"time\": 3}")
            .collect(Collectors.joining(","));
    rig.horizon = new Horizon.Cycles(14, 2, 1e6);
    Observations block =
        rig.block(replying("{\"cycles\": [" + cycles + "], \"honoured\": [\"length\"]}"), 1);
    assertThat(
            new double[] {
              block.rows(),
              block.sum(0, 0),
              block.count(0, 0),
              block.sum(1, 0),
              block.count(1, 0),
              block.span(1)
            })
        .containsExactly(2, 3, 4, 12, 6, 9);
  }
}
