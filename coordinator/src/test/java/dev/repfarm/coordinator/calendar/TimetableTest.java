package dev.repfarm.coordinator.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.coordinator.status.ScheduleEdit;
import dev.repfarm.coordinator.status.ScheduleSummary;
import dev.repfarm.coordinator.status.SubmitOptions;
import dev.repfarm.coordinator.status.SubmitOptions.Missed;
import dev.repfarm.coordinator.status.SubmitOptions.Overlap;
import dev.repfarm.coordinator.store.Store;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.coordinator.store.Timing;
import dev.repfarm.coordinator.store.sqlite.SqliteStore;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.result.State;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimetableTest {
  private static final Instant NOON = Instant.parse("2027-01-10T12:00:00Z");
  private static final Submission STUDY = StudyFiles.read("a.yaml", "model: normal", Map.of());

  @TempDir Path data;
  private Store store;

  @BeforeEach
  void open() {
    store = SqliteStore.open(data);
  }

  @AfterEach
  void close() {
    store.close();
  }

  private void hourly(Missed missed, Overlap overlap, boolean newSeed) {
    Starts starts =
        Starts.check(
            new SubmitOptions(null, "0 * * * *", "UTC", missed, overlap, newSeed, "30m", 3), NOON);
    store.schedules().add(STUDY, starts.settled(), starts.timing(NOON).startAt());
  }

  /** Each look is by a coordinator that has just started. */
  private void lookAt(double hours) {
    store.close();
    store = SqliteStore.open(data);
    new Timetable(store).startWhatIsDue(at(hours));
  }

  private static Instant at(double hours) {
    return NOON.plusSeconds(Math.round(hours * 3600));
  }

  private List<ScheduleSummary.Run> runs() {
    return new Timetable(store).summaries(NOON).get(0).runs();
  }

  private List<StudyRow> running() {
    return store.catalogue().inState(State.RUNNING);
  }

  @Test
  void eachStartHappensOnceWithItsOwnRecordedSeedAndDeadline() {
    hourly(null, Overlap.ALLOW, true);
    for (double hours : new double[] {0.99, 1, 1, 1.5, 2, 2.001}) {
      lookAt(hours);
    }

    assertThat(running()).hasSize(2);
    StudyRow second = running().get(1);
    assertThat(second.seed())
        .isNotEqualTo(running().get(0).seed())
        .isBetween(0L, 1L << 53)
        .isEqualTo(runs().get(0).seed())
        .isEqualTo(store.catalogue().plan(second.id()).seed());
    assertThat(second.timing().deadline()).isEqualTo(at(2.5).toEpochMilli());
    assertThat(second.timing().priority()).isEqualTo(3);
  }

  @Test
  void startsMissedWhileDownBecomeOneLateStart() {
    hourly(null, null, false);
    lookAt(3.5);
    lookAt(3.6);

    assertThat(running()).extracting(StudyRow::seed).containsExactly(1L);
    assertThat(runs())
        .singleElement()
        .satisfies(run -> assertThat(run.note()).contains("3 starts were missed"));
  }

  @Test
  void missedStartsCanBeSkippedButOneThatIsOnTimeRuns() {
    hourly(Missed.SKIP, null, false);
    lookAt(2.5);
    assertThat(running()).isEmpty();
    assertThat(runs().get(0).note()).startsWith("Skipped: 2 starts");

    lookAt(5000.001);
    assertThat(running()).hasSize(1);
  }

  @Test
  void aStartIsSkippedWhileTheLastStillRuns() {
    hourly(null, null, false);
    lookAt(1);
    lookAt(2);

    assertThat(running()).hasSize(1);
    assertThat(runs().get(0).note()).isEqualTo("Skipped: study 1 was still running.");
  }

  @Test
  void oneStartCanQueueBehindTheLast() {
    hourly(null, Overlap.QUEUE, false);
    lookAt(1);
    lookAt(2);
    lookAt(3);
    assertThat(runs())
        .extracting(ScheduleSummary.Run::state)
        .containsExactly(null, State.SCHEDULED, State.RUNNING);

    store.transitions().pause(1, null);
    lookAt(3.25);

    assertThat(running()).extracting(StudyRow::id).containsExactly(2L);
    assertThat(running().get(0).timing().deadline()).isEqualTo(at(3.75).toEpochMilli());
  }

  @Test
  void aSingleStartThatWasMissedRunsLateUnlessToldToSkip() {
    long startAt = at(1).toEpochMilli();
    long late = store.transitions().submit(STUDY, new Timing(startAt, false, null, 0), 0).id();
    long skipped = store.transitions().submit(STUDY, new Timing(startAt, true, null, 0), 0).id();
    lookAt(0.9);
    assertThat(running()).isEmpty();

    lookAt(2);

    assertThat(running()).extracting(StudyRow::id).containsExactly(late);
    assertThat(store.catalogue().row(skipped).state()).isEqualTo(State.CANCELLED);
    assertThat(store.catalogue().row(skipped).progress().note()).contains("missed");
  }

  @Test
  void removingAScheduleKeepsItsStudies() {
    hourly(null, null, false);
    lookAt(1);
    store.schedules().remove(1);
    lookAt(2);

    assertThat(running()).hasSize(1);
    assertThat(store.catalogue().source(1).text()).isEqualTo("model: normal");
  }

  @Test
  void startsThatFallInAPauseAreNeitherRunNorMissed() {
    hourly(null, null, false);
    assertThat(new Timetable(store).pause(1, at(0.5)).nextStarts()).isEmpty();
    lookAt(3);
    new Timetable(store).resume(1, at(3.5));
    lookAt(3.6);
    assertThat(runs()).isEmpty();

    lookAt(4);
    assertThat(runs()).singleElement().satisfies(run -> assertThat(run.note()).isNull());
  }

  @Test
  void anEditChangesWhatItNamesAndMovesTheNextStart() {
    hourly(null, Overlap.ALLOW, true);
    Timetable timetable = new Timetable(store);
    assertThat(timetable.summaries(NOON).get(0).startsInNextDay()).isEqualTo(24);
    assertThatThrownBy(
            () ->
                timetable.edit(
                    1, new ScheduleEdit("often", null, null, null, null, null, null), NOON))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("'often' cannot be read");

    ScheduleSummary edited =
        timetable.edit(
            1, new ScheduleEdit("* * * * *", null, null, null, null, "none", null), NOON);
    lookAt(1.0 / 60);

    assertThat(edited.startsInNextDay()).isEqualTo(1440);
    assertThat(edited.newSeed()).isTrue();
    assertThat(running())
        .singleElement()
        .satisfies(row -> assertThat(row.timing()).isEqualTo(new Timing(null, false, null, 3)));
  }
}
