package dev.repfarm.coordinator.scheduler;

import static dev.repfarm.coordinator.scheduler.SchedulerRig.MILLISECOND;
import static dev.repfarm.coordinator.scheduler.SchedulerRig.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.coordinator.status.FarmStatus;
import dev.repfarm.coordinator.store.ClaimedStudies;
import dev.repfarm.coordinator.store.Store;
import dev.repfarm.coordinator.store.Timing;
import dev.repfarm.coordinator.store.sqlite.SqliteStore;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultScheduleTest {
  private static final int SCHEDULES = Integer.getInteger("schedules", 200);

  private static final String DESIGNS =
      "model: normal, designs: {a: {mean: 0}, b: {mean: 0.4}, c: {mean: 1.5}}, ";

  /** A fixed size, two stages, and two whose stopping point depends on every observation. */
  private static final List<String> STUDIES =
      List.of(
          "replications: 40",
          "select: {output: value, goal: min, delta: 0.6, first_stage: 10}",
          "select: {output: value, goal: min, delta: 0.4, first_stage: 10, procedure: kim-nelson}",
          "precision: {absolute: 0.3}");

  @TempDir Path data;

  private long retries;
  private long duplicates;
  private long faultsWhileRunning;
  private long benched;
  private boolean hadSpell;

  @Test
  void aThousandSeededFaultSchedulesAllReachTheFaultFreeResult() {
    List<Study> studies = new ArrayList<>();
    for (int seed = 1; seed <= 5; seed++) {
      for (String keys : STUDIES) {
        studies.add(
            StudyFiles.parse(
                "{%s%s, seed: %s, on_failure: %s}"
                    .formatted(DESIGNS, keys, seed, seed % 2 == 0 ? "skip" : "fail")));
      }
    }
    List<Result> expected = studies.stream().map(SchedulerRig::direct).toList();
    assertThat(expected).allMatch(result -> result.state() == State.DONE);

    try (Store store = SqliteStore.open(data)) {
      ClaimedStudies claims = store.coordinate();
      for (int seed = 0; seed < SCHEDULES; seed++) {
        int which = seed % studies.size();
        Result result = runWithFaults(studies.get(which), new SchedulerRig(store, claims, seed));
        assertThat(result.digest())
            .as("schedule %s: %s", seed, result.verdict())
            .isEqualTo(expected.get(which).digest());
        assertThat(Json.write(result))
            .as("schedule %s", seed)
            .isEqualTo(Json.write(expected.get(which)));
      }
      assertThat(store.catalogue().inState(State.DONE)).hasSize(SCHEDULES);
    }

    assertThat(faultsWhileRunning).isGreaterThan(2L * SCHEDULES);
    assertThat(benched).isGreaterThan(SCHEDULES / 10);
    assertThat(retries).isGreaterThan(SCHEDULES / 4);
    assertThat(duplicates).isGreaterThan(SCHEDULES / 4);
  }

  private Result runWithFaults(Study study, SchedulerRig rig) {
    SplittableRandom random = rig.random;
    hadSpell = false;
    rig.tick = SECOND;
    rig.loss = random.nextDouble(0.12);
    rig.repetition = random.nextDouble(0.2);
    rig.latency = MILLISECOND << random.nextInt(10);
    rig.reviewDelay = MILLISECOND << random.nextInt(9);
    rig.storeFaults = random.nextDouble(0.04);
    for (int i = new int[] {1, 2, 3, 8}[random.nextInt(4)]; i > 0; i--) {
      rig.addWorker(1 + random.nextInt(3), MILLISECOND << (3 + random.nextInt(5)));
    }
    if (random.nextInt(3) == 0) {
      // With every message lost, the scheduler could not know that it has other workers.
      while (rig.scheduler.status().workers().isEmpty()) {
        rig.runFor(100 * MILLISECOND);
      }
      rig.addWorker(1 + random.nextInt(3), 0).broken = "No module named 'simpy'";
    }
    long id = rig.submit(study, Timing.NOW);
    for (int fault = 0; fault < 5; fault++) {
      rig.runFor(random.nextLong(1500 * MILLISECOND));
      if (!rig.row(id).state().ended()) {
        faultsWhileRunning++;
        injectFault(rig, id);
      }
    }
    Result result = rig.finish(id);
    benched += rig.row(id).progress().notes().faults().isEmpty() ? 0 : 1;
    FarmStatus farm = rig.scheduler.status();
    retries += farm.retries();
    duplicates += farm.duplicates();
    assertThat(farm.mismatches()).isZero();
    return result;
  }

  private void injectFault(SchedulerRig rig, long id) {
    SimulatedWorker worker = rig.workers.get(rig.random.nextInt(rig.workers.size()));
    long length =
        MILLISECOND + rig.random.nextLong(rig.random.nextBoolean() ? SECOND : 20 * SECOND);
    switch (rig.random.nextInt(10)) {
      case 0 -> worker.kill(length);
      case 1 -> worker.freeze(length);
      case 2 -> worker.cutOff(length);
      case 3 -> {
        worker.drain();
        rig.after(length, () -> worker.accepting = true);
      }
      case 4 -> {
        rig.store.transitions().pause(id, null);
        rig.runFor(length / 20);
        rig.store.transitions().resume(id, rig.epochMillis());
      }
      case 5 -> worker.reset(length / 4);
      case 6 -> rig.failOver(15 * SECOND + length);
      case 7 -> breakForAWhile(rig, id, worker, length);
      default -> rig.crash(length / 4);
    }
  }

  /**
   * Once, and after a success: otherwise a worker that fails cannot be told from a model that does.
   */
  private void breakForAWhile(SchedulerRig rig, long id, SimulatedWorker worker, long nanos) {
    if (!hadSpell && worker.broken == null && !rig.store.observations().spans(id).isEmpty()) {
      hadSpell = true;
      worker.broken = "No space left on device";
      rig.after(nanos, () -> worker.broken = null);
    }
  }
}
