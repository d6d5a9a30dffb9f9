package dev.repfarm.coordinator.scheduler;

import static dev.repfarm.coordinator.scheduler.SchedulerRig.MILLISECOND;
import static dev.repfarm.coordinator.scheduler.SchedulerRig.SECOND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.coordinator.status.WorkerStatus;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.study.result.Result;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LeaseTest {
  private static final long HOUR = 3600 * SECOND;

  @TempDir Path data;
  private SchedulerRig rig;

  @BeforeEach
  void open() {
    rig = new SchedulerRig(data, 1);
  }

  @AfterEach
  void close() {
    rig.close();
  }

  private static String normal(int replications) {
    return "{model: normal, replications: " + replications + "}";
  }

  private void assertFaultFree(Result result, String yaml) {
    assertThat(result.digest()).isEqualTo(SchedulerRig.direct(StudyFiles.parse(yaml)).digest());
  }

  @Test
  void aFrozenWorkersTaskIsReissuedWithinThirtySeconds() {
    SimulatedWorker frozen = rig.addWorker(1, HOUR);
    rig.submit(normal(1));
    rig.runFor(5 * SECOND);
    SimulatedWorker healthy = rig.addWorker(1, HOUR);
    frozen.freeze(10 * HOUR);

    rig.runFor(29 * SECOND);

    assertThat(healthy.holds()).isOne();
    assertThat(rig.scheduler.status().workers().get(0).state())
        .isEqualTo(WorkerStatus.Presence.LOST);
    assertThat(rig.scheduler.status().retries()).isOne();
  }

  @Test
  void aHealthyReplicationThatTakesAnHourKeepsItsLease() {
    rig.tick = 2 * SECOND;
    rig.addWorker(1, HOUR);
    rig.addWorker(1, HOUR);
    long id = rig.submit(normal(1));

    rig.runFor(HOUR / 2);
    assertThat(rig.scheduler.status().busyShare()).isCloseTo(0.5, within(0.05));
    rig.finish(id);

    assertThat(rig.workers.stream().mapToInt(worker -> worker.assigned.size()).sum()).isOne();
  }

  @Test
  void aWorkerThatWasOnlyCutOffKeepsItsHeadStart() {
    SimulatedWorker first = rig.addWorker(1, 300 * SECOND);
    long id = rig.submit(normal(1));
    rig.runFor(200 * SECOND);
    rig.addWorker(1, 300 * SECOND);
    first.cutOff(40 * SECOND);

    rig.finish(id, 110 * SECOND);

    assertThat(rig.row(id).progress().workers()).containsExactly(first.name);
  }

  @Test
  void outcomesThatAreLateOrRepeatedCountOnce() {
    rig.repetition = 1;
    SimulatedWorker sleeper = rig.addWorker(2, 50 * MILLISECOND);
    rig.addWorker(1, 50 * MILLISECOND);
    long id = rig.submit(normal(1000));
    rig.runFor(2 * SECOND);
    sleeper.freeze(20 * SECOND);

    assertFaultFree(rig.finish(id), normal(1000));
    assertThat(rig.executed()).isGreaterThan(1000);
    assertThat(rig.scheduler.status().replications()).isEqualTo(1000);
    assertThat(rig.row(id).discarded()).isZero();
  }

  @Test
  void aStragglerAtTheEndIsGivenToAnIdleWorker() {
    rig.addWorker(1, 10 * MILLISECOND);
    rig.addWorker(1, HOUR);
    long id = rig.submit(normal(100));

    assertFaultFree(rig.finish(id, 10 * SECOND), normal(100));
    assertThat(rig.scheduler.status().duplicates()).isPositive();
  }

  @Test
  void aMachineThatGivesOtherValuesIsNoticedWithoutAnyFault() {
    rig.addWorker(1, 10 * MILLISECOND);
    long id = rig.submit(normal(2000));
    rig.runFor(2 * SECOND);
    rig.addWorker(1, 10 * MILLISECOND).alter = LeaseTest::offByOneBit;

    Result result = rig.finish(id);

    assertThat(result.warnings())
        .anyMatch(w -> w.code().equals("not-reproducible") && w.message().contains("worker w1"));
    assertThat(rig.scheduler.status().workers().get(1).mismatches()).isPositive();
  }

  @Test
  void aDrainingWorkersQueuedTasksGoElsewhereAtOnce() {
    SimulatedWorker leaving = rig.addWorker(2, 100 * MILLISECOND);
    rig.addWorker(2, 100 * MILLISECOND);
    long id = rig.submit(normal(100));
    rig.runFor(1550 * MILLISECOND);
    leaving.drain();
    rig.runFor(10 * MILLISECOND);
    int had = leaving.assigned.size();

    assertFaultFree(rig.finish(id, 5 * SECOND), normal(100));
    assertThat(leaving.assigned.size()).isEqualTo(had);
  }

  @Test
  void aTaskThatKillsItsWorkersFailsItsStudyAndNoOther() {
    AtomicInteger deaths = new AtomicInteger();
    for (int i = 0; i < 2; i++) {
      rig.addWorker(2, 100 * MILLISECOND).killedBy =
          task ->
              task.job().seed() == 13
                  && task.slices().stream().anyMatch(slice -> slice.from() <= 30 && 30 < slice.to())
                  && deaths.incrementAndGet() > 0;
    }
    long poison = rig.submit("{model: normal, replications: 100, seed: 13}");
    long innocent = rig.submit(normal(300));

    assertThat(rig.finish(poison).failure().cause()).contains("8 workers in a row were lost");
    assertThat(rig.result(poison).failure().replication()).isBetween(28L, 30L);
    assertFaultFree(rig.finish(innocent), normal(300));
    assertThat(deaths.get()).isBetween(1, ActiveStudy.POISON_STRIKES);
  }

  @Test
  void aStudyThatEveryWorkerDeclinesWaitsWithTheReasonForOneThatCan() {
    SimulatedWorker lacking = rig.addWorker(2, MILLISECOND);
    lacking.alter = outcome -> new Outcome.Declined(outcome.taskId(), "There is no python3.");
    long id = rig.submit(normal(50));

    rig.runFor(30 * SECOND);
    assertThat(rig.row(id).progress().note()).contains("There is no python3.");
    assertThat(lacking.assigned).hasSizeLessThan(5);

    rig.addWorker(1, MILLISECOND);
    assertFaultFree(rig.finish(id, 5 * SECOND), normal(50));
  }

  @Test
  void anOutcomeWithOtherReplicationsThanWereAskedForIsNotStored() {
    rig.addWorker(1, MILLISECOND).alter =
        outcome -> new Outcome.Completed(outcome.taskId(), List.of(List.of()), List.of(), 1);
    rig.addWorker(1, MILLISECOND);

    assertFaultFree(rig.finish(rig.submit(normal(50))), normal(50));
  }

  @Test
  void aCoordinatorThatWasItselfFrozenBlamesNoWorker() {
    rig.addWorker(1, 100 * SECOND);
    rig.submit(normal(1));
    rig.runFor(5 * SECOND);

    rig.now += 60 * SECOND;
    rig.scheduler.step();

    assertThat(rig.scheduler.status().retries()).isZero();
    assertThat(rig.scheduler.status().threads()).isOne();
  }

  private static Outcome offByOneBit(Outcome outcome) {
    Outcome.Completed real = (Outcome.Completed) outcome;
    List<List<Observations>> slices = new ArrayList<>();
    for (List<Observations> blocks : real.slices()) {
      Observations block = blocks.get(0);
      Recording recording = new Recording(block.from());
      for (int row = 0; row < block.rows(); row++) {
        double[] cells = {Math.nextUp(block.sum(row, 0)), 1, block.span(row)};
        recording.add(block.layout(), cells, 1, 0, 0);
      }
      slices.add(recording.blocks());
    }
    return new Outcome.Completed(real.taskId(), slices, List.of(), real.busyNanos());
  }

  @ParameterizedTest
  @ValueSource(strings = {"resets", "restart", "two restarts", "failover"})
  void longReplicationsDoNotStartAgain(String fault) {
    List<SimulatedWorker> busy =
        List.of(rig.addWorker(4, 40 * SECOND), rig.addWorker(4, 40 * SECOND));
    long id = rig.submit(normal(8));
    rig.runFor(5 * SECOND);
    // It would take at once whatever the scheduler thought to be nobody's.
    SimulatedWorker idle = rig.addWorker(8, 40 * SECOND);
    rig.runFor(20 * SECOND);
    switch (fault) {
      case "resets" -> {
        for (int i = 0; i < 10; i++) {
          busy.forEach(worker -> worker.reset(SECOND));
          rig.runFor(2 * SECOND);
        }
      }
      case "restart" -> rig.crash(3 * SECOND);
      case "two restarts" -> {
        rig.crash(SECOND);
        rig.runFor(2 * SECOND);
        rig.crash(SECOND);
      }
      default -> rig.failOver(40 * SECOND);
    }
    assertFaultFree(rig.finish(id, 50 * SECOND), normal(8));
    assertThat(busy).allMatch(worker -> worker.started == 4);
    assertThat(idle.started).isZero();
    rig.runFor(2 * SECOND);
    assertThat(busy).allMatch(worker -> worker.keeps() == 0);
  }

  @Test
  void aTaskOfAStudyThatWasPausedMeanwhileIsStopped() {
    SimulatedWorker worker = rig.addWorker(2, HOUR);
    long id = rig.submit(normal(2));
    rig.runFor(5 * SECOND);
    rig.crash(SECOND);
    rig.store.transitions().pause(id, null);
    rig.runFor(10 * SECOND);
    assertThat(worker.holds()).isZero();
  }

  @Test
  void aWorkerThatDiedWithTheCoordinatorIsNotAwaitedForLong() {
    SimulatedWorker dead = rig.addWorker(1, HOUR);
    long id = rig.submit(normal(1));
    rig.runFor(5 * SECOND);
    rig.addWorker(1, SECOND);
    rig.crash(SECOND);
    dead.kill(10 * HOUR);
    rig.runFor(10 * SECOND);
    assertThat(rig.row(id).progress().note()).contains("come back");
    assertFaultFree(rig.finish(id, 25 * SECOND), normal(1));
  }

  @ParameterizedTest
  @CsvSource({"true, 20", "false, 3"})
  void machinesThatAreTakenAwayCostOnlyWhatTheyHeld(boolean notice, int times) {
    SimulatedWorker worker = rig.addWorker(8, 40 * SECOND);
    long id = rig.submit(normal(8));
    for (int i = 0; i < times; i++) {
      rig.runFor(20 * SECOND);
      if (notice) {
        worker.drain();
      }
      rig.runFor(2 * SECOND);
      worker.kill(SECOND);
      worker.accepting = true;
    }
    assertFaultFree(rig.finish(id, 43 * SECOND), normal(8));
  }
}
