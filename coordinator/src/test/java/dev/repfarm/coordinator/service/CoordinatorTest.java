package dev.repfarm.coordinator.service;

import static dev.repfarm.coordinator.service.Fixtures.ENDLESS;
import static dev.repfarm.coordinator.service.Fixtures.coordinator;
import static dev.repfarm.coordinator.service.Fixtures.direct;
import static dev.repfarm.coordinator.service.Fixtures.finish;
import static dev.repfarm.coordinator.service.Fixtures.submission;
import static dev.repfarm.coordinator.service.Fixtures.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.coordinator.status.Extension;
import dev.repfarm.coordinator.status.Page;
import dev.repfarm.coordinator.status.ReplicationRow;
import dev.repfarm.coordinator.status.Snapshot;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.coordinator.status.SubmitOptions;
import dev.repfarm.coordinator.status.WrongState;
import dev.repfarm.coordinator.store.sqlite.SqliteStore;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoordinatorTest {
  private static final String PAIR = "{model: normal, designs: {a: {mean: 5}, b: {mean: 6}}, ";

  @TempDir Path data;
  private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
  private Coordinator coordinator;
  private StudyService service;

  @BeforeEach
  void start() {
    coordinator = Coordinator.start(new Coordinator.Settings(data, 2, meters, null));
    service = coordinator.service();
  }

  @AfterEach
  void stop() {
    coordinator.close();
  }

  private String submit(String yaml) {
    return coordinator.submit(submission(yaml), SubmitOptions.NOW).id();
  }

  private static Extension toReplications(Long total) {
    return new Extension(total, null, null, null, null, null, null, null, null);
  }

  private static void assertSame(Result result, String yaml) {
    assertThat(Json.write(result.withRun(null))).isEqualTo(Json.write(direct(yaml)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{model: clinic, grid: {split: [2, 3]}, replications: 300, quantiles: [0.9], sampling: antithetic}",
        "{model: clinic, grid: {split: [2, 3, 4]}, select: {output: time_in_clinic, goal: min, delta: 0.25}}",
        "{model: lindley, sampling: auto, precision: {relative: 0.02}}",
        "{model: queue, steady_state: {method: batch-means, length: 20000}}",
        "{model: queue, steady_state: {method: regenerative, length: 20000}}"
      })
  void aStoredResultIsTheOneThatNeedsNoStore(String yaml) {
    assertSame(finish(service, submit(yaml)), yaml);
  }

  @Test
  void anExtendedStudyIsTheOneThatWouldHaveBeenWrittenAndRunsOnlyWhatItLacks() {
    String id = submit(PAIR + "replications: 100}");
    finish(service, id);

    service.extend(id, toReplications(250L));
    assertSame(finish(service, id), PAIR + "replications: 250}");
    until(
        "the meter catches up",
        () -> meters.get("repfarm.replications").functionCounter().count() >= 500);
    assertThat(coordinator.farm().replications()).isEqualTo(500);

    service.extend(id, new Extension(null, null, 0.01, null, null, null, null, null, null));
    assertSame(finish(service, id), PAIR + "precision: {relative: 0.01}}");
  }

  @Test
  void aStudyThatEndsAtOnceStillHasAHistoryOfTrueIntervals() {
    String id = submit(PAIR + "replications: 100}");
    finish(service, id);

    List<Snapshot> history = service.history(id);

    assertThat(history)
        .extracting(Snapshot::replications)
        .isSorted()
        .hasSizeGreaterThan(2)
        .endsWith(200L);
    Snapshot.Band early = history.get(0).designs().get(0);
    Estimate expected =
        direct(PAIR + "replications: " + early.replications() + "}")
            .designs()
            .get(0)
            .outputs()
            .get("value");
    assertThat(early.high()).isEqualTo(expected.high());
  }

  @Test
  void anExtensionThatCannotHelpIsRefusedAndChangesNothing() {
    String done = submit(PAIR + "replications: 100}");
    String capped = submit(PAIR + "precision: {absolute: 0.05}, limits: {replications: 200}}");
    finish(service, done);
    assertThat(finish(service, capped).state()).isEqualTo(State.STOPPED);

    assertThatThrownBy(() -> service.extend(done, toReplications(50L)))
        .hasMessageContaining("already has 100");
    assertThatThrownBy(() -> service.extend(done, toReplications(null)))
        .hasMessageContaining("reached its goal");
    assertThatThrownBy(() -> service.extend(capped, toReplications(null)))
        .hasMessageContaining("Raise that limit");
    assertThatThrownBy(() -> service.pause(done)).isInstanceOf(WrongState.class);
    assertThatThrownBy(() -> service.cancel(done)).isInstanceOf(WrongState.class);
    assertThatThrownBy(() -> service.result("../1")).isInstanceOf(NotFound.class);
    assertThat(service.summary(done).state()).isEqualTo(State.DONE);

    service.extend(capped, new Extension(null, null, null, null, 100_000L, null, null, null, null));
    assertSame(finish(service, capped), PAIR + "precision: {absolute: 0.05}}");
  }

  @Test
  void aStudyIsPausedResumedCancelledAndDeletedFromAnotherProcess() {
    List<String> heard = new CopyOnWriteArrayList<>();
    coordinator.subscribe(
        new Coordinator.Listener() {
          @Override
          public void studyChanged(StudySummary summary) {
            heard.add(summary.state().keyword());
          }

          @Override
          public void studyDeleted(String id) {
            heard.add("deleted " + id);
          }
        });
    String id = submit(ENDLESS);
    try (StudyService other = StudyService.open(data)) {
      until("there are estimates", () -> other.result(id).replications() > 10);
      assertThatThrownBy(() -> other.delete(id)).hasMessageContaining("Pause or cancel it first");

      other.pause(id);
      until("the pause is heard", () -> heard.contains("paused"));
      Result paused = other.result(id);
      assertThat(paused.state()).isEqualTo(State.PAUSED);
      assertThat(paused.designs().get(0).outputs()).containsKey("wait");

      other.resume(id);
      until("it goes on", () -> other.result(id).replications() > paused.replications());
      assertThat(other.cancel(id).state()).isEqualTo(State.CANCELLED);
      Result cancelled = other.result(id);
      assertThat(cancelled.digest())
          .isEqualTo(direct(ENDLESS.replace("100000000", "" + cancelled.replications())).digest());

      other.delete(id);
      until("the deletion is heard", () -> heard.contains("deleted " + id));
    }
  }

  @Test
  void aStudyWaitsForItsTimeAndForACoordinator() {
    SubmitOptions tomorrow = new SubmitOptions("24h", null, null, null, null, false, null, 0);
    String id = coordinator.submit(submission(PAIR + "seed: 2}"), tomorrow).id();
    assertThat(service.summary(id).state()).isEqualTo(State.SCHEDULED);
    service.pause(id);
    assertThat(service.resume(id).state()).isEqualTo(State.SCHEDULED);
    coordinator.close();

    try (StudyService offline = StudyService.open(data)) {
      assertThat(offline.resume(id).note()).contains("repfarm serve");
      coordinator = coordinator(data, 1);
      assertSame(finish(offline, id), PAIR + "seed: 2}");
    }
  }

  @Test
  void aRunBesideTheCoordinatorShowsLiveAndIsLeftPausedForEitherToResume() {
    String id;
    try (LocalRun run = LocalRun.start(data, submission(ENDLESS), 1)) {
      id = run.id();
      until("it shows", () -> service.result(id).replications() > 0);
      assertThat(service.summary(id).external()).isTrue();
      assertThat(coordinator.farm().runningStudies()).isZero();
      assertThatThrownBy(() -> LocalRun.resume(data, id, 1))
          .hasMessageContaining("already running");
    }
    assertThat(service.summary(id).state()).isEqualTo(State.PAUSED);

    try (LocalRun again = LocalRun.resume(data, id, 1)) {
      service.cancel(id);
      assertThat(again.await(120_000)).isTrue();
      assertThat(again.result().state()).isEqualTo(State.CANCELLED);
    }
    long total = service.result(id).replications() + 10;
    service.extend(id, toReplications(total));
    assertSame(finish(service, id), ENDLESS.replace("100000000", "" + total));
  }

  @Test
  void aBackupTakenDuringWorkOpensAsADataDirectory(@TempDir Path restored) {
    String done = submit(PAIR + "seed: 3}");
    Result expected = finish(service, done);
    String running = submit(ENDLESS);

    service.backup(restored.resolve(SqliteStore.FILE));

    assertThatThrownBy(() -> service.backup(restored.resolve(SqliteStore.FILE)))
        .hasMessageContaining("already exists");
    try (StudyService copy = StudyService.open(restored)) {
      assertThat(copy.result(done)).isEqualTo(expected);
      assertThat(copy.summary(running).state()).isEqualTo(State.RUNNING);
    }
  }

  @Test
  void replicationsArePagedWithTheFailuresFirst() {
    String script = "[ $(($0 % 4)) -ne 1 ] || { echo oops >&2; exit 3; }; echo x=$0";
    String id =
        submit(
            "{model: {command: [sh, -c, '"
                + script
                + "', '{replication}']}, replications: 10, on_failure: skip}");
    assertThat(finish(service, id).warnings())
        .anyMatch(w -> w.code().equals("skipped-replications"));

    List<ReplicationRow> rows = new ArrayList<>();
    for (int offset = 0; offset < 12; offset += 2) {
      Page<ReplicationRow> page = service.replications(id, null, offset, 2);
      assertThat(page.total()).isEqualTo(10);
      rows.addAll(page.items());
    }

    assertThat(rows)
        .extracting(ReplicationRow::replication)
        .containsExactly(1L, 5L, 9L, 0L, 2L, 3L, 4L, 6L, 7L, 8L);
    assertThat(rows.get(0).log()).contains("oops");
    assertThat(rows.get(9).outputs()).containsEntry("x", 8.0);
  }

  @Test
  void aRunThatThisMachineCannotDoFailsWithTheReason() {
    Submission absent = submission("model: {process: [no-such-program-anywhere]}");
    try (LocalRun run = LocalRun.start(data, absent, 1)) {
      assertThat(run.await(120_000)).isTrue();
      assertThat(run.result().failure().cause()).contains("no-such-program-anywhere");
    }
  }
}
