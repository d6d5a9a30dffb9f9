package dev.repfarm.coordinator.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.coordinator.status.Page;
import dev.repfarm.coordinator.status.StudyQuery;
import dev.repfarm.coordinator.status.SubmitOptions;
import dev.repfarm.coordinator.status.WrongState;
import dev.repfarm.coordinator.store.sqlite.SqliteStore;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.PackedObservations;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.ModelFile;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.conclusion.Results;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What every store must do. A store's own test extends this. */
public abstract class StoreContract {
  /** Opens the test's one store, which is empty at first, as another process would. */
  protected abstract Store open();

  protected static final Series MAIN =
      new Series("main", 0, Sampling.INDEPENDENT, new Horizon.UntilDone(), true, false, false);

  protected static final Layout LAYOUT = new Layout(List.of("x"), List.of());

  protected static Submission submission(String name, byte[] file) {
    Study study = StudyFiles.parse("{model: normal, name: \"" + name + "\"}");
    return new Submission(study, "a.yaml", "text", List.of(), Map.of(ModelFile.hash(file), file));
  }

  protected static Delivery delivery(long study, Series series, long from, long to) {
    Recording recording = new Recording(from);
    for (long r = from; r < to; r++) {
      recording.add(LAYOUT, new double[] {(double) r, 1, 0}, 1, 0, 0);
    }
    return new Delivery(study, new Span(series, 0, from, to), recording.blocks(), List.of());
  }

  protected static long running(Store store, ClaimedStudies claims) {
    long id = store.transitions().submit(submission("a", new byte[1]), Timing.NOW, 0).id();
    claims.claimMore(0);
    return id;
  }

  @Test
  void evidenceIsTheUnbrokenPrefixInOrderHoweverItArrived() {
    try (Store store = open()) {
      ClaimedStudies claims = store.coordinate();
      long id = running(store, claims);
      claims.commit(List.of(delivery(id, MAIN, 90_000, 90_010), delivery(id, MAIN, 7, 80_000)));
      assertThat(store.observations().evidence(id).available(MAIN, 0)).isZero();
      claims.commit(List.of(delivery(id, MAIN, 0, 7), delivery(id, MAIN, 0, 7)));

      Evidence evidence = store.observations().evidence(id);
      List<Double> values = new ArrayList<>();
      for (long from = 3; from < 79_000; from += 1000) {
        evidence.read(
            MAIN,
            0,
            from,
            from + 1000,
            block ->
                IntStream.range(0, block.rows()).forEach(row -> values.add(block.value(row, 0))));
      }

      assertThat(evidence.available(MAIN, 0)).isEqualTo(80_000);
      assertThat(values).isEqualTo(IntStream.range(3, 79_003).asDoubleStream().boxed().toList());
    }
  }

  @Test
  void aSeriesThatWouldRunDifferentlyDoesNotInheritObservationsByItsName() {
    Series antithetic =
        new Series("main", 0, Sampling.ANTITHETIC, new Horizon.UntilDone(), true, false, false);
    try (Store store = open()) {
      ClaimedStudies claims = store.coordinate();
      long id = running(store, claims);
      claims.commit(List.of(delivery(id, MAIN, 0, 10)));

      assertThat(store.observations().evidence(id).available(antithetic, 0)).isZero();
    }
  }

  @Test
  void nothingIsTakenForAStudyThatHasBeenPaused() {
    try (Store store = open()) {
      ClaimedStudies claims = store.coordinate();
      long id = running(store, claims);
      StudyRow row = claims.claimed().get(0);
      store.transitions().pause(id, null);

      assertThat(claims.commit(List.of(delivery(id, MAIN, 0, 10)))).containsExactly(id);
      assertThat(claims.report(row, row.progress(), null, 0)).isEmpty();
      assertThat(claims.spans(id)).isEmpty();
    }
  }

  @Test
  void aSecondCoordinatorIsRefusedUntilTheFirstHasGone() {
    try (Store second = open()) {
      try (Store first = open()) {
        first.coordinate();
        assertThatThrownBy(second::coordinate).hasMessageContaining("Another coordinator");
        assertThat(second.hasCoordinator()).isTrue();
      }
      assertThat(second.hasCoordinator()).isFalse();
      assertThat(second.coordinate().claimed()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"'', 3", "ÉTÉ, 1", "%, 1", "_, 0", "2, 1", "norm, 3", "''' OR 1=1 --', 0"})
  void aSearchIsPlainTextInAnyCase(String search, int found) {
    try (Store store = open()) {
      for (String name : List.of("été", "99% sure", "third")) {
        store.transitions().submit(submission(name, new byte[1]), Timing.NOW, 0);
      }

      Page<StudyRow> page =
          store.catalogue().list(new StudyQuery(search, Set.of(State.RUNNING), 0, 2));

      assertThat(page.total()).isEqualTo(found);
      assertThat(page.items()).hasSize(Math.min(2, found));
    }
  }

  @Test
  void whatWasSubmittedIsThereForTheNextProcess() {
    byte[] file = {1, 2, 3};
    Submission submission = submission("été", file);
    try (Store store = open()) {
      store.transitions().submit(submission, new Timing(5L, true, 9L, 2), 1);
    }
    try (Store store = open()) {
      assertThat(store.catalogue().plan(1)).isEqualTo(submission.study());
      assertThat(store.catalogue().source(1).text()).isEqualTo("text");
      assertThat(store.catalogue().blob(ModelFile.hash(file))).isEqualTo(file);
      assertThat(store.catalogue().inState(State.SCHEDULED))
          .singleElement()
          .extracting(StudyRow::timing)
          .isEqualTo(new Timing(5L, true, 9L, 2));
      assertThatThrownBy(() -> store.catalogue().row(2)).isInstanceOf(NotFound.class);
    }
  }

  @Test
  void aStudysEndIsStoredTogetherWithItsResultAndItsNotice() {
    try (Store store = open()) {
      ClaimedStudies claimed = store.coordinate();
      long id = running(store, claimed);
      StudyRow row = claimed.claimed().get(0);
      Result result = Results.empty(claimed.plan(row), State.DONE);

      claimed.report(
          row,
          row.progress(),
          PreparedResult.of(claimed.plan(row), result, List.of(new Prefix(MAIN, 0, 3)), null),
          7);

      assertThat(store.catalogue().standing(id).result().verdict()).isEqualTo(result.verdict());
      assertThat(store.catalogue().used(id)).containsExactly(new Prefix(MAIN, 0, 3));
      assertThat(claimed.claimed()).isEmpty();
      assertThatThrownBy(() -> store.transitions().pause(id, null)).isInstanceOf(WrongState.class);
      NoticeQueue.Notice notice = store.notices().dueBy(7).get(0);
      store.notices().postpone(notice, 9);
      assertThat(store.notices().dueBy(8)).isEmpty();
      assertThat(store.notices().dueBy(9))
          .singleElement()
          .extracting(NoticeQueue.Notice::tries)
          .isEqualTo(1);
    }
  }

  @Test
  void aReportOnThePlanFromBeforeAnExtensionIsRefused() {
    try (Store store = open()) {
      ClaimedStudies claimed = store.coordinate();
      running(store, claimed);
      StudyRow before = claimed.claimed().get(0);
      Study more = claimed.plan(before).with(StudyKeys.REPLICATIONS, 500L);

      StudyRow after = store.transitions().extend(before, more, null, 0);

      assertThat(claimed.report(before, before.progress(), null, 0)).isEmpty();
      assertThat(claimed.report(after, after.progress(), null, 0)).isPresent();
      assertThat(claimed.plan(after)).isEqualTo(more);
      assertThatThrownBy(() -> store.transitions().extend(before, more, null, 0))
          .isInstanceOf(WrongState.class);
    }
  }

  @Test
  void aStudyWhoseProcessHasGoneIsPausedAndEveryChangeCanBeFollowed() {
    try (Store store = open()) {
      try (Store run = open()) {
        StudyRow row =
            run.transitions().submitClaimed(submission("a", new byte[1]), run.newClaim(), 0);
        assertThat(store.transitions().isAbandoned(row)).isFalse();
        assertThatThrownBy(() -> store.transitions().delete(1)).isInstanceOf(WrongState.class);
      }
      long seen = store.catalogue().version();
      store.transitions().pauseAbandoned();
      assertThat(store.catalogue().changesAfter(seen).studies())
          .extracting(StudyRow::state)
          .containsExactly(State.PAUSED);
      store.transitions().delete(1);
      assertThat(store.catalogue().changesAfter(seen).deleted()).containsExactly(1L);
    }
  }

  @Test
  void aStartThatIsSettledTwiceMakesOneStudy() {
    try (Store store = open()) {
      ScheduleStore schedules = store.schedules();
      long id = schedules.add(submission("a", new byte[1]), SubmitOptions.NOW, 10);
      ScheduleStore.Schedule due = schedules.dueBy(10).get(0);
      ScheduleStore.Decision start =
          new ScheduleStore.Decision(10, schedules.plan(id), Timing.NOW, null);

      schedules.settle(due, start, 20, 10);
      schedules.settle(due, start, 20, 10);

      assertThat(store.catalogue().inState(State.RUNNING)).hasSize(1);
    }
  }

  @Test
  void aBackupHoldsWhatTheStoreDoesAndNeverGivesOutADeletedId(@TempDir Path folder) {
    Delivery observed = delivery(1, MAIN, 0, 5);
    try (Store store = open()) {
      ClaimedStudies claims = store.coordinate();
      running(store, claims);
      Failure binary = new Failure(0, 2, "it crashed", "a zero byte: \0");
      claims.commit(List.of(new Delivery(1, observed.span(), observed.blocks(), List.of(binary))));
      running(store, claims);
      claims.commit(LongStream.range(0, 300).mapToObj(i -> delivery(2, MAIN, i, i + 1)).toList());
      store.transitions().pause(2, null);
      store.transitions().delete(2);

      store.backup(folder.resolve(SqliteStore.FILE));

      try (Store copy = SqliteStore.open(folder)) {
        assertThat(copy.catalogue().row(1)).isEqualTo(store.catalogue().row(1));
        assertThat(copy.observations().read(copy.observations().seriesId(1, MAIN), observed.span()))
            .containsExactly(PackedObservations.pack(observed.blocks()));
        assertThat(copy.observations().failures(1, new Prefix(MAIN, 0, 5), 0, 9))
            .extracting(Failure::log)
            .containsExactly("a zero byte: \uFFFD");
        assertThat(running(copy, copy.coordinate())).isEqualTo(3);
      }
    }
  }

  @Test
  void aScheduleMovesOnTogetherWithTheStudyThatItStarts() {
    try (Store store = open()) {
      ScheduleStore schedules = store.schedules();
      long id = schedules.add(submission("a", new byte[1]), SubmitOptions.NOW, 10);
      assertThat(schedules.dueBy(9)).isEmpty();

      schedules.settle(
          schedules.dueBy(10).get(0),
          new ScheduleStore.Decision(10, schedules.plan(id), Timing.NOW, null),
          20,
          10);

      assertThat(schedules.dueBy(19)).isEmpty();
      assertThat(schedules.starts(id, 5))
          .containsExactly(new ScheduleStore.Start(10, 1L, State.RUNNING, 1L, null));
      schedules.remove(id);
      assertThat(schedules.all()).isEmpty();
      assertThat(store.catalogue().source(1).text()).isEqualTo("text");
    }
  }

  @Test
  void aPausedScheduleNeverFallsDueAndAnEditedOneKeepsItsPause() {
    try (Store store = open()) {
      ScheduleStore schedules = store.schedules();
      long id = schedules.add(submission("a", new byte[1]), SubmitOptions.NOW, 10);
      ScheduleStore.Schedule due = schedules.dueBy(10).get(0);
      SubmitOptions other = new SubmitOptions(null, "0 3 * * *", "UTC", null, null, true, "2h", 1);

      schedules.pause(id);
      schedules.settle(due, new ScheduleStore.Decision(10, null, null, "late"), 20, 10);
      schedules.edit(id, other, false, 30L);

      assertThat(schedules.dueBy(99)).isEmpty();
      assertThat(schedules.starts(id, 5)).isEmpty();
      assertThat(schedules.find(id))
          .contains(
              new ScheduleStore.Schedule(
                  id, due.source(), due.name(), due.model(), other, 30, false, true));

      schedules.resume(id, 40);
      schedules.resume(id, 50);
      schedules.edit(id, other, true, null);

      assertThat(schedules.dueBy(39)).isEmpty();
      assertThat(schedules.dueBy(40)).singleElement().matches(ScheduleStore.Schedule::asCrontab);
      assertThatThrownBy(() -> schedules.pause(id + 1)).isInstanceOf(NotFound.class);
    }
  }
}
