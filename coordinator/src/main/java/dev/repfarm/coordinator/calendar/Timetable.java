package dev.repfarm.coordinator.calendar;

import dev.repfarm.coordinator.status.ScheduleEdit;
import dev.repfarm.coordinator.status.ScheduleSummary;
import dev.repfarm.coordinator.status.SubmitOptions;
import dev.repfarm.coordinator.status.WrongState;
import dev.repfarm.coordinator.store.PreparedResult;
import dev.repfarm.coordinator.store.ScheduleStore;
import dev.repfarm.coordinator.store.ScheduleStore.Decision;
import dev.repfarm.coordinator.store.ScheduleStore.Schedule;
import dev.repfarm.coordinator.store.Store;
import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.coordinator.store.Timing;
import dev.repfarm.study.conclusion.Results;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.study.result.State;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Starts the studies and schedules whose time has come. */
public final class Timetable {
  private static final int RUNS_SHOWN = 20;
  private static final int MOST_MISSED_COUNTED = 1000;

  private final Store store;

  public Timetable(Store store) {
    this.store = store;
  }

  public void startWhatIsDue(Instant now) {
    for (StudyRow row : store.catalogue().inState(State.SCHEDULED)) {
      Long startAt = row.timing().startAt();
      if (startAt == null || startAt <= now.toEpochMilli()) {
        unlessChanged(() -> start(row, now));
      }
    }
    for (Schedule schedule : store.schedules().dueBy(now.toEpochMilli())) {
      unlessChanged(() -> settle(schedule, now));
    }
  }

  public List<ScheduleSummary> summaries(Instant now) {
    return store.schedules().all().stream().map(schedule -> summary(schedule, now)).toList();
  }

  public ScheduleSummary pause(long id, Instant now) {
    store.schedules().pause(id);
    return summary(schedule(id), now);
  }

  /** The starts that fell during the pause were not wanted, so they do not count as missed. */
  public ScheduleSummary resume(long id, Instant now) {
    store.schedules().resume(id, Starts.of(schedule(id)).next(now).toEpochMilli());
    return summary(schedule(id), now);
  }

  public ScheduleSummary edit(long id, ScheduleEdit edit, Instant now) {
    Schedule schedule = schedule(id);
    SubmitOptions old = schedule.options();
    SubmitOptions options = edit.appliedTo(old);
    boolean sameCron = Objects.equals(options.cron(), old.cron());
    boolean asCrontab = schedule.asCrontab() || !sameCron;
    Starts starts = Starts.check(options, asCrontab, now);
    boolean sameTimes = sameCron && Objects.equals(options.zone(), old.zone());
    store
        .schedules()
        .edit(
            id,
            starts.settled(),
            asCrontab,
            sameTimes ? null : Long.valueOf(starts.next(now).toEpochMilli()));
    return summary(schedule(id), now);
  }

  private Schedule schedule(long id) {
    return store.schedules().find(id).orElseThrow(() -> ScheduleStore.noSchedule("s" + id));
  }

  private void start(StudyRow row, Instant now) {
    Long schedule = row.schedule();
    Long startAt = row.timing().startAt();
    if (schedule != null) {
      startQueued(row, schedule, now);
    } else if (startAt != null
        && row.timing().skipIfMissed()
        && isLate(Instant.ofEpochMilli(startAt), now)) {
      Study plan = store.catalogue().plan(row.id());
      store
          .transitions()
          .end(
              row,
              PreparedResult.of(plan, Results.empty(plan, State.CANCELLED), List.of(), null),
              "Its start was missed while the coordinator was down.",
              now.toEpochMilli());
    } else {
      store.transitions().start(row.id(), row.timing().deadline());
    }
  }

  private void startQueued(StudyRow row, long schedule, Instant now) {
    if (firstOf(schedule, State.RUNNING).isEmpty()) {
      Long deadline =
          store
              .schedules()
              .find(schedule)
              .map(found -> deadline(found.options(), now))
              .orElse(row.timing().deadline());
      store.transitions().start(row.id(), deadline);
    }
  }

  private void settle(Schedule schedule, Instant now) {
    Starts starts = Starts.of(schedule);
    Instant due = Instant.ofEpochMilli(schedule.nextDue());
    int earlier = 0;
    for (Instant next = starts.next(due);
        !next.isAfter(now) && earlier < MOST_MISSED_COUNTED;
        next = starts.next(next)) {
      due = next;
      earlier++;
    }
    Instant recent = starts.next(now.minus(Starts.GRACE));
    if (recent.isAfter(due) && !recent.isAfter(now)) {
      due = recent;
    }
    Decision decision = decide(schedule, starts, due, earlier, now);
    store
        .schedules()
        .settle(schedule, decision, starts.next(now).toEpochMilli(), now.toEpochMilli());
  }

  private Decision decide(Schedule schedule, Starts starts, Instant due, int earlier, Instant now) {
    long dueMillis = due.toEpochMilli();
    boolean late = isLate(due, now);
    String missed = missedNote(earlier + (late ? 1 : 0));
    if (late && starts.missed() == SubmitOptions.Missed.SKIP) {
      return new Decision(dueMillis, null, null, "Skipped: " + missed);
    }
    String note =
        late ? "Started late, once: " + missed : earlier > 0 ? "Before it, " + missed : null;
    Optional<StudyRow> running = firstOf(schedule.id(), State.RUNNING);
    Long startAt = null;
    if (running.isPresent() && starts.overlap() != SubmitOptions.Overlap.ALLOW) {
      String busy = "study " + running.get().id() + " was still running";
      if (starts.overlap() == SubmitOptions.Overlap.SKIP) {
        return new Decision(dueMillis, null, null, "Skipped: " + busy + ".");
      }
      if (firstOf(schedule.id(), State.SCHEDULED).isPresent()) {
        return new Decision(dueMillis, null, null, "Skipped: " + busy + ", with another queued.");
      }
      startAt = dueMillis;
      note = "Queued: " + busy + ".";
    }
    SubmitOptions options = schedule.options();
    Study study = store.schedules().plan(schedule.id());
    return new Decision(
        dueMillis,
        options.newSeed() ? study.withSeed(seed(study.seed(), schedule.id(), due)) : study,
        new Timing(
            startAt, false, startAt == null ? deadline(options, now) : null, options.priority()),
        note);
  }

  /** Distinct for every start of one schedule, and small enough for any JSON reader. */
  private static long seed(long base, long schedule, Instant due) {
    long scattered = (base * 0x9E3779B97F4A7C15L + schedule) * 0xBF58476D1CE4E5B9L;
    return (scattered >>> 16) + due.getEpochSecond() / 60;
  }

  private static String missedNote(int missed) {
    return (missed >= MOST_MISSED_COUNTED ? "at least " : "")
        + missed
        + (missed == 1 ? " start was" : " starts were")
        + " missed while the coordinator was down.";
  }

  private static @Nullable Long deadline(SubmitOptions options, Instant start) {
    return Starts.deadline(options.deadline(), options.zone(), start);
  }

  private static boolean isLate(Instant due, Instant now) {
    return due.plus(Starts.GRACE).isBefore(now);
  }

  private Optional<StudyRow> firstOf(long schedule, State state) {
    return store.catalogue().inState(state).stream()
        .filter(row -> Objects.equals(row.schedule(), schedule))
        .findFirst();
  }

  private ScheduleSummary summary(Schedule schedule, Instant now) {
    SubmitOptions options = schedule.options();
    Starts starts = Starts.of(schedule);
    List<ScheduleSummary.Run> runs = new ArrayList<>();
    for (ScheduleStore.Start start : store.schedules().starts(schedule.id(), RUNS_SHOWN)) {
      runs.add(
          new ScheduleSummary.Run(
              starts.show(Instant.ofEpochMilli(start.due())),
              start.study() == null ? null : start.study().toString(),
              start.state(),
              start.seed(),
              start.note()));
    }
    return new ScheduleSummary(
        "s" + schedule.id(),
        schedule.name(),
        schedule.model(),
        Objects.requireNonNull(options.cron()),
        Objects.requireNonNull(options.zone()),
        starts.missed(),
        starts.overlap(),
        options.newSeed(),
        options.deadline(),
        options.priority(),
        schedule.paused(),
        schedule.paused() ? 0 : starts.inNextDay(now),
        schedule.paused() ? List.of() : starts.preview(now),
        runs);
  }

  private static void unlessChanged(Runnable action) {
    try {
      action.run();
    } catch (NotFound | WrongState commandCameFirst) {
      // The user's command stands, and the next look sees what it left.
    }
  }
}
