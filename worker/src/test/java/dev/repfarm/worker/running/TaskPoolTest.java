package dev.repfarm.worker.running;

import static dev.repfarm.worker.running.RunnerRig.until;
import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TaskPoolTest {
  private static final ModelSource NORMAL = new ModelSource.BuiltIn("normal");
  private static final ModelSource QUEUE = new ModelSource.BuiltIn("queue");
  private static final Horizon ENDLESS = new Horizon.Batches(1e15, 0, 1);

  private final RunnerRig rig = new RunnerRig();
  private final List<Outcome> outcomes = new CopyOnWriteArrayList<>();

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void observationsDoNotDependOnHowReplicationsAreCutIntoTasks() {
    double[] whole = RunnerRig.values(rig.completed(NORMAL, 0, 40), "value");
    try (TaskPool pool = new TaskPool(3, rig.blobs, outcomes::add)) {
      IntStream.range(0, 8).forEach(i -> pool.submit(rig.task(i, NORMAL, 5L * i, 5L * i + 5)));
      until(() -> outcomes.size() == 8);
      assertThat(pool.held()).isEmpty();
    }
    double[] pieces =
        outcomes.stream()
            .sorted(Comparator.comparingLong(Outcome::taskId))
            .flatMapToDouble(
                outcome -> Arrays.stream(RunnerRig.values((Outcome.Completed) outcome, "value")))
            .toArray();
    assertThat(pieces).containsExactly(whole).doesNotHaveDuplicates();
  }

  @Test
  void revokingAnEndlessTaskFreesItsThreadAndGivesNoOutcome() {
    try (TaskPool pool = new TaskPool(1, rig.blobs, outcomes::add)) {
      Task quick = rig.task(2, NORMAL, 0, 3);
      rig.horizon = ENDLESS;
      pool.submit(rig.task(1, QUEUE, 0, 1));
      pool.submit(quick);
      pool.revoke(1);
      until(() -> !outcomes.isEmpty());
    }
    assertThat(outcomes)
        .singleElement()
        .isInstanceOf(Outcome.Completed.class)
        .extracting(Outcome::taskId)
        .isEqualTo(2L);
  }

  @Test
  void drainingHandsBackWhatHasNotBegunAndRevokingEndsTheProcessOfWhatHas(@TempDir Path folder)
      throws IOException {
    Path note = folder.resolve("pid");
    try (TaskPool pool = new TaskPool(1, rig.blobs, outcomes::add)) {
      pool.submit(
          rig.task(1, RunnerRig.shellLoop("sleep 600 & echo $! > " + note + "; wait"), 0, 1));
      pool.submit(rig.task(2, NORMAL, 0, 1));
      until(() -> note.toFile().length() > 0);

      assertThat(pool.drain()).containsExactly(2L);
      assertThat(pool.held()).containsExactly(1L);
      pool.revoke(1);
      RunnerRig.awaitEnd(Long.parseLong(Files.readString(note).strip()));
    }
    assertThat(outcomes).isEmpty();
  }

  @Test
  void theTimeLimitStopsABuiltInModelAndLeavesTheThreadUsable() {
    rig.horizon = ENDLESS;
    rig.limitMillis = 50L;
    assertThat(rig.failure(QUEUE, 3).cause()).contains("0.05 s", "limits.replication_time");
    assertThat(Thread.currentThread().isInterrupted()).isFalse();

    rig.skip = true;
    assertThat(rig.completed(QUEUE, 4, 6).skipped())
        .extracting(Failure::replication)
        .containsExactly(4L, 5L);
  }

  @Test
  void aWorkerWithoutTheRuntimeDeclinesAndTakesOtherWork() {
    ModelSource script =
        new ModelSource.CommandLine(
            List.of("./sim"), List.of(rig.file("sim", "#!/usr/bin/env no-such-runtime\n")));
    try (TaskPool pool = new TaskPool(1, rig.blobs, outcomes::add)) {
      pool.submit(
          rig.task(1, new ModelSource.Program(List.of("no-such-runtime", "a"), List.of()), 0, 1));
      pool.submit(rig.task(2, script, 0, 1));
      pool.submit(rig.task(3, NORMAL, 0, 1));
      until(() -> outcomes.size() == 3);
    }
    assertThat(outcomes.subList(0, 2))
        .allSatisfy(
            outcome ->
                assertThat(((Outcome.Declined) outcome).reason())
                    .contains("'no-such-runtime' was not found"));
    assertThat(outcomes.get(2)).isInstanceOf(Outcome.Completed.class);
  }
}
