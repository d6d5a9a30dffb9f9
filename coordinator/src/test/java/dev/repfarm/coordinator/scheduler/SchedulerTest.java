package dev.repfarm.coordinator.scheduler;

import static dev.repfarm.coordinator.scheduler.SchedulerRig.MILLISECOND;
import static dev.repfarm.coordinator.scheduler.SchedulerRig.SECOND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.repfarm.coordinator.status.Snapshot;
import dev.repfarm.coordinator.store.Timing;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import dev.repfarm.study.run.FailureReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchedulerTest {
  private static final String PAIR = "model: normal, designs: {a: {mean: 0}, b: {mean: 1}}";

  @TempDir Path data;
  private SchedulerRig rig;

  @BeforeEach
  void open() {
    rig = new SchedulerRig(data, 2);
  }

  @AfterEach
  void close() {
    rig.close();
  }

  private static Study pair(String keys) {
    return StudyFiles.parse("{" + PAIR + ", " + keys + "}");
  }

  private long submit(Study study) {
    return rig.submit(study, Timing.NOW);
  }

  /** Makes these replications of each design fail. */
  private void failAt(Map<Integer, Long> replications) {
    Function<Task, Outcome> healthy = rig.model;
    rig.model =
        task -> {
          for (Slice slice : task.slices()) {
            long bad = replications.getOrDefault(slice.design(), -1L);
            if (slice.from() <= bad && bad < slice.to()) {
              return new Outcome.Failed(task.id(), new Failure(slice.design(), bad, "Boom", "log"));
            }
          }
          return healthy.apply(task);
        };
  }

  @Test
  void tasksGrowToAFifthOfASecondWhateverEachDesignCosts() {
    SimulatedWorker worker = rig.addWorker(2, 0);
    worker.nanosEach = slice -> slice.design() == 0 ? MILLISECOND / 50 : 10 * MILLISECOND;
    rig.finish(submit(pair("replications: 3000")));

    List<Long> millis =
        worker.assigned.stream()
            .map(
                task ->
                    task.slices().stream()
                            .mapToLong(s -> (s.to() - s.from()) * worker.nanosEach.applyAsLong(s))
                            .sum()
                        / MILLISECOND)
            .sorted()
            .toList();
    assertThat(millis.get(millis.size() / 2)).isBetween(150L, 200L);
    assertThat(millis.get(millis.size() - 1)).isLessThan(700);
  }

  @Test
  void manySmallDesignsShareTasks() {
    SimulatedWorker worker = rig.addWorker(2, MILLISECOND / 100);
    String yaml = "{model: normal, grid: {mean: {from: 1, to: 500, step: 1}}, replications: 10}";

    Result result = rig.finish(rig.submit(yaml));

    assertThat(result.digest()).isEqualTo(SchedulerRig.direct(StudyFiles.parse(yaml)).digest());
    assertThat(worker.assigned).hasSizeLessThan(50);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.95 | grid: {mean: [1, 2, 3, 4]}, replications: 3000",
        "0.85 | grid: {mean: {from: 0, to: 0.7, step: 0.07}}, select: {output: value, goal: min, delta: 0.06, procedure: kim-nelson}"
      })
  void twoHundredWorkersAreKeptBusyInSimulatedTime(double share, String keys) {
    rig.tick = 50 * MILLISECOND;
    rig.runFor(SECOND);
    long start = rig.now;
    rig.latency = 6 * MILLISECOND;
    for (int i = 0; i < 200; i++) {
      rig.addWorker(1, 100 * MILLISECOND);
    }

    rig.finish(rig.submit("{model: normal, " + keys + "}"));

    double busy = rig.workers.stream().mapToLong(worker -> worker.busyNanos).sum();
    assertThat(busy / 200 / (double) (rig.now - start)).isGreaterThan(share);
  }

  @Test
  void aQuickStudyDoesNotWaitBehindANightsWork() {
    rig.addWorker(2, 10 * MILLISECOND);
    long night = submit(pair("replications: 5000000"));
    rig.runFor(60 * SECOND);

    rig.finish(submit(pair("replications: 100")), 4 * SECOND);

    assertThat(rig.row(night).state()).isEqualTo(State.RUNNING);
  }

  @Test
  void eachStepOfPriorityDoublesAStudysShareOfTime() {
    rig.addWorker(3, 0).nanosEach =
        slice -> slice.designName().equals("slow") ? 50 * MILLISECOND : 10 * MILLISECOND;
    long plain = submit(pair("replications: 1000000"));
    long urgent =
        rig.submit(
            StudyFiles.parse("{model: normal, designs: {slow: {}}, replications: 1000000}"),
            new Timing(null, false, null, 2));

    rig.runFor(100 * SECOND);

    double urgentMillis = 50.0 * rig.row(urgent).progress().replications();
    double plainMillis = 10.0 * rig.row(plain).progress().replications();
    assertThat(urgentMillis / plainMillis).isCloseTo(4, withinPercentage(5));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 8})
  void theFailureReportedIsTheFirstWhicheverArrivesFirst(int workers) {
    rig.latency = 300 * MILLISECOND;
    for (int i = 0; i < workers; i++) {
      rig.addWorker(2, (1 + 7 * i) * MILLISECOND);
    }
    failAt(Map.of(0, 170L, 1, 3L));

    FailureReport failure = rig.finish(submit(pair("replications: 200"))).failure();

    assertThat(failure.design()).isEqualTo("a");
    assertThat(failure.replication()).isEqualTo(170);
    assertThat(failure.replay()).isEqualTo("repfarm replay 1 --design a --replication 170");
  }

  @Test
  void workAheadOfADecisionIsCountedAndItsFailuresDoNotMatter() {
    Study study = pair("select: {output: value, goal: min, delta: 0.2, procedure: kim-nelson}");
    Result expected = SchedulerRig.direct(study);
    failAt(Map.of(1, expected.designs().get(1).replications()));
    rig.latency = 50 * MILLISECOND;
    rig.addWorker(64, 100 * MILLISECOND);
    long id = submit(study);

    assertThat(rig.finish(id).digest()).isEqualTo(expected.digest());
    assertThat(rig.row(id).discarded())
        .isPositive()
        .isEqualTo(rig.scheduler.status().replications() - expected.replications());
  }

  @Test
  void aDeadlineStopsOnAnUnbrokenPrefixAndAnExtensionRedoesNothing() {
    rig.addWorker(3, 10 * MILLISECOND);
    SimulatedWorker stuck = rig.addWorker(1, 10 * MILLISECOND);
    Study study = pair("replications: 3000");
    long id = rig.submit(study, new Timing(null, false, rig.epochMillis() + 8000, 0));
    rig.runFor(4 * SECOND);
    stuck.freeze(3600 * SECOND);

    Result stopped = rig.finish(id, 5 * SECOND);

    assertThat(stopped.state()).isEqualTo(State.STOPPED);
    assertThat(stopped.warnings().get(0).code()).isEqualTo("deadline");
    for (int design = 0; design < 2; design++) {
      long had = stopped.designs().get(design).replications();
      assertThat(had).isBetween(100L, 2999L);
      assertThat(stopped.designs().get(design).outputs().get("value").mean())
          .isEqualTo(
              SchedulerRig.direct(pair("replications: " + had))
                  .designs()
                  .get(design)
                  .outputs()
                  .get("value")
                  .mean());
    }
    rig.store.transitions().extend(rig.row(id), study, null, rig.epochMillis());
    assertThat(rig.finish(id).digest()).isEqualTo(SchedulerRig.direct(study).digest());
    // Only the few tasks that were out at the deadline are run again.
    assertThat(rig.executed()).isBetween(6000L, 6100L);
  }

  @Test
  void theTimeLimitCountsAcrossRestartsAndLeavesPausesOut() {
    rig.addWorker(1, 10 * MILLISECOND);
    long id = submit(pair("replications: 100000, limits: {time: 20s}"));
    rig.runFor(8 * SECOND);
    rig.store.transitions().pause(id, null);
    rig.runFor(100 * SECOND);
    rig.store.transitions().resume(id, rig.epochMillis());
    rig.runFor(8 * SECOND);
    rig.crash(100 * SECOND);
    rig.runFor(101 * SECOND);
    assertThat(rig.row(id).state()).isEqualTo(State.RUNNING);

    assertThat(rig.finish(id, 6 * SECOND).warnings().get(0).code()).isEqualTo("time-limit");
  }

  @Test
  void pausingFreesTheWorkers() {
    SimulatedWorker worker = rig.addWorker(2, 1000 * SECOND);
    long id = submit(pair("replications: 10"));
    rig.runFor(SECOND);
    assertThat(worker.holds()).isEqualTo(2);

    rig.store.transitions().pause(id, null);
    rig.runFor(SECOND);

    assertThat(worker.holds()).isZero();
  }

  @Test
  void extendingARunningStudyKeepsTheReplicationsUnderWay() {
    SimulatedWorker worker = rig.addWorker(4, 100 * SECOND);
    long id = submit(pair("replications: 2"));
    rig.runFor(50 * SECOND);

    Study more = pair("replications: 4");
    rig.store.transitions().extend(rig.row(id), more, null, rig.epochMillis());

    assertThat(rig.finish(id).digest()).isEqualTo(SchedulerRig.direct(more).digest());
    assertThat(worker.assigned).hasSize(8);
  }

  @Test
  void aFullDiskHoldsWorkUpAndLosesNothing() {
    SimulatedWorker worker = rig.addWorker(2, 10 * MILLISECOND);
    Study study = pair("replications: 1000");
    long id = submit(study);
    rig.runFor(3 * SECOND);
    rig.diskFull = true;
    rig.runFor(SECOND);
    int assigned = worker.assigned.size();
    rig.runFor(100 * SECOND);
    assertThat(rig.scheduler.status().problem()).isEqualTo("The disk is full.");
    assertThat(worker.assigned).hasSize(assigned);

    rig.diskFull = false;

    assertThat(rig.finish(id).digest()).isEqualTo(SchedulerRig.direct(study).digest());
    assertThat(rig.executed()).isEqualTo(2000);
    assertThat(rig.scheduler.status().problem()).isNull();
  }

  @Test
  void theHistoryShowsIntervalsNarrowingAndStaysShort() {
    rig.addWorker(1, 100 * MILLISECOND);
    long id = submit(pair("replications: 1500"));
    rig.runFor(20 * SECOND);
    assertThat(rig.result(id).provisional()).isTrue();
    assertThat(rig.row(id).summary().secondsLeft()).isCloseTo(280, withinPercentage(10));
    rig.finish(id);

    List<Snapshot> history = rig.store.catalogue().history(id);

    assertThat(history).hasSizeBetween(30, 150);
    assertThat(history).extracting(Snapshot::replications).isSorted().endsWith(3000L);
  }

  @Test
  void aProcedureThatBreaksFailsItsOwnStudyAlone() {
    rig.addWorker(1, MILLISECOND);
    Function<Study, Procedure> real = rig.procedures;
    rig.procedures =
        study -> {
          if (study.seed() == 13) {
            throw new ArithmeticException("a test's deliberate fault");
          }
          return real.apply(study);
        };
    long broken = submit(pair("seed: 13"));
    long sound = submit(pair("seed: 1"));

    assertThat(rig.finish(broken).failure().cause()).contains("deliberate fault");
    assertThat(rig.finish(sound).state()).isEqualTo(State.DONE);
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 300, 2000})
  void threadsStayWithALoadedModelAndStudiesEndOneAfterAnother(int millis) {
    rig.tick = 100 * MILLISECOND;
    rig.model = task -> SchedulerRig.failing(task, "", (design, replication) -> false);
    SimulatedWorker worker = rig.addWorker(4, millis * MILLISECOND);
    List<Long> ids = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      ids.add(
          rig.submit("{model: {command: [model-%s, '{seed}']}, replications: 10}".formatted(i)));
    }
    rig.runFor(55L * millis * MILLISECOND + SECOND);
    assertThat(ids.stream().filter(id -> rig.row(id).state() == State.DONE).count())
        .isGreaterThanOrEqualTo(16);
    ids.forEach(rig::finish);
    assertThat(worker.loads).isLessThanOrEqualTo(100);
  }

  @Test
  void studiesThatWaitWriteNothing() {
    long id = submit(pair("replications: 10"));
    rig.runFor(5 * SECOND);
    assertThat(rig.row(id).progress().note()).isEqualTo("Waiting for a worker.");
    long writes = rig.writes;
    rig.runFor(100 * SECOND);
    assertThat(rig.writes).isEqualTo(writes);
  }

  @Test
  void aStoredStudyThatCannotBeHeldFailsAndStopsNoOther() {
    SimulatedWorker worker = rig.addWorker(1, 10 * SECOND);
    long sound = submit(pair("replications: 2"));
    rig.runFor(5 * SECOND);
    rig.tooLarge = submit(pair("seed: 13"));
    assertThat(rig.finish(rig.tooLarge, 5 * SECOND).failure().cause())
        .contains("not enough memory");
    assertThat(rig.finish(sound).state()).isEqualTo(State.DONE);
    assertThat(worker.started).isEqualTo(4);
  }

  @Test
  void aFirstReplicationThatTakesLongIsReportedUntilItEnds() {
    rig.addWorker(1, 60 * SECOND);
    long id = submit(pair("replications: 10"));
    rig.runFor(10 * SECOND);
    assertThat(rig.row(id).progress().note()).isNull();
    rig.runFor(10 * SECOND);
    assertThat(rig.row(id).progress().note()).startsWith("No replication has ended");
    rig.runFor(400 * SECOND);
    assertThat(rig.row(id).progress().note()).isNull();
  }

  @Test
  void largeStudiesTakeTurnsInASmallHeapAndOnePastItIsRefused() {
    rig.heapBytes = 1L << 28;
    rig.crash(SECOND);
    rig.addWorker(1, SECOND);
    String grid = "{model: normal, grid: {mean: {from: 1, to: %s, step: 1}}, replications: 2}";
    long first = rig.submit(grid.formatted(8_000));
    long second = rig.submit(grid.formatted(8_000));
    long huge = rig.submit(grid.formatted(16_000));
    assertThat(rig.finish(submit(pair("replications: 2")), 30 * SECOND).state())
        .isEqualTo(State.DONE);
    assertThat(rig.row(first).progress().note()).isNull();
    assertThat(rig.row(second).progress().note()).contains("memory");
    rig.store.transitions().pause(first, null);
    rig.runFor(3 * SECOND);
    assertThat(rig.row(second).progress().note()).isNull();
    rig.store.transitions().pause(second, null);
    assertThat(rig.finish(huge, 3 * SECOND).failure().cause()).contains("too large", "-Xmx1g");
  }
}
