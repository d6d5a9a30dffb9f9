package dev.repfarm.coordinator.scheduler;

import static dev.repfarm.coordinator.scheduler.SchedulerRig.MILLISECOND;
import static dev.repfarm.coordinator.scheduler.SchedulerRig.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.coordinator.status.WorkerStatus;
import dev.repfarm.coordinator.store.Timing;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.run.WorkerFault;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WitnessTest {
  private static final String NO_MODULE = "No module named 'simpy'";

  @TempDir Path data;
  private SchedulerRig rig;

  @BeforeEach
  void open() {
    rig = new SchedulerRig(data, 3);
    // A study that a new scheduler finds running is one whose workers may still be on their way.
    rig.runFor(SECOND);
  }

  @AfterEach
  void close() {
    rig.close();
  }

  private static Study study(int replications, String onFailure) {
    return StudyFiles.parse(
        "{model: normal, replications: %s, on_failure: %s}".formatted(replications, onFailure));
  }

  private void assertFaultFree(long id, Study study) {
    assertThat(Json.write(rig.finish(id))).isEqualTo(Json.write(SchedulerRig.direct(study)));
  }

  private List<WorkerFault> faults(long id) {
    return rig.row(id).progress().notes().faults();
  }

  private WorkerStatus status(int worker) {
    return rig.scheduler.status().workers().stream()
        .filter(each -> each.name().equals("w" + worker))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"fail, 1, 50", "skip, 1, 50", "fail, 3, 50", "skip, 3, 40000"})
  void brokenWorkersAreBenchedAndNamedAndLeaveNoMark(String onFailure, int broken, long millis) {
    for (int i = 0; i < broken; i++) {
      rig.addWorker(4, 0).broken = NO_MODULE;
    }
    rig.addWorker(2, millis * MILLISECOND);
    Study study = study(64, onFailure);
    long id = rig.submit(study, Timing.NOW);
    assertFaultFree(id, study);
    assertThat(faults(id))
        .hasSize(broken)
        .allMatch(fault -> fault.benched() && fault.cause().contains(NO_MODULE));
    assertThat(rig.row(id).progress().workers()).containsExactly("w" + broken);
    assertThat(status(0).state()).isEqualTo(WorkerStatus.Presence.BENCHED);
    assertThat(status(0).benched().get(0).cause()).contains(NO_MODULE);
    assertThat(status(broken).state()).isEqualTo(WorkerStatus.Presence.ACTIVE);
  }

  @Test
  void aBenchedWorkerIsTriedAgainEverLessOftenAndReturnsOnceMended() {
    SimulatedWorker worker = rig.addWorker(4, 100 * MILLISECOND);
    worker.broken = NO_MODULE;
    rig.addWorker(1, 100 * MILLISECOND);
    Study study = study(6000, "skip");
    long id = rig.submit(study, Timing.NOW);
    rig.runFor(10 * SECOND);
    int tried = worker.assigned.size();
    rig.runFor(100 * SECOND);
    assertThat(worker.assigned).hasSize(tried + 2);
    worker.broken = null;
    rig.runFor(110 * SECOND);
    assertThat(status(0).state()).isEqualTo(WorkerStatus.Presence.ACTIVE);
    assertFaultFree(id, study);
    assertThat(status(0).replications()).isGreaterThan(1000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fail", "skip"})
  void aLoneWorkerWhoseDiskIsFullForAWhileLosesNothing(String onFailure) {
    SimulatedWorker worker = rig.addWorker(2, 10 * MILLISECOND);
    Study study = study(1000, onFailure);
    long id = rig.submit(study, Timing.NOW);
    rig.runFor(2 * SECOND);
    worker.broken = "No space left on device";
    rig.runFor(20 * SECOND);
    assertThat(rig.row(id).progress().note()).contains("No space left");
    worker.broken = null;
    assertFaultFree(id, study);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fail", "skip"})
  void aReplicationThatFailsOnceOnALoneWorkerRunsAgain(String onFailure) {
    AtomicBoolean first = new AtomicBoolean(true);
    rig.model =
        task ->
            SchedulerRig.failing(
                task,
                "Exit 1",
                (design, replication) -> replication == 7 && first.getAndSet(false));
    rig.addWorker(2, 10 * MILLISECOND);
    Study study = study(30, onFailure);
    long id = rig.submit(study, Timing.NOW);
    assertFaultFree(id, study);
    assertThat(faults(id))
        .singleElement()
        .matches(fault -> fault.failures() == 1 && !fault.benched());
  }

  @Test
  void aBrokenWorkerThatIsAloneForAMomentIsNotBelieved() {
    SimulatedWorker healthy = rig.addWorker(1, 10 * MILLISECOND);
    rig.addWorker(1, 0).broken = NO_MODULE;
    rig.runFor(SECOND);
    healthy.kill(40 * SECOND);
    rig.runFor(SECOND);
    Study study = study(30, "fail");
    assertFaultFree(rig.submit(study, Timing.NOW), study);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "1, 17", "2, 17", "3, 0", "40, 0", "40, 17"})
  void aRealBugFailsPromptlyAtTheSameReplicationAndBenchesNobody(int workers, long from) {
    rig.model =
        task -> SchedulerRig.failing(task, "Boom", (design, replication) -> replication >= from);
    for (int i = 0; i < workers; i++) {
      rig.addWorker(2, 100 * MILLISECOND);
    }
    long id = rig.submit(study(100_000, "fail"), Timing.NOW);
    assertThat(rig.finish(id, 5 * SECOND).failure().replication()).isEqualTo(from);
    assertThat(faults(id)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1, 5", "3, 5", "1, 1", "3, 1"})
  void theModelsOwnFailuresAreSkippedAsIfNoWorkerWereBroken(int workers, int every) {
    rig.model =
        task ->
            SchedulerRig.failing(task, "Boom", (design, replication) -> replication % every == 0);
    for (int i = 0; i < workers; i++) {
      rig.addWorker(2, MILLISECOND).broken = i == 1 && every > 1 ? NO_MODULE : null;
    }
    Study study = study(300, "skip");
    Result result = rig.finish(rig.submit(study, Timing.NOW), 10 * SECOND);
    assertThat(Json.write(result)).isEqualTo(Json.write(SchedulerRig.direct(study, rig.model)));
  }
}
