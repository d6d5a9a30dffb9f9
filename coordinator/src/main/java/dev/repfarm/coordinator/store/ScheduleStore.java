package dev.repfarm.coordinator.store;

import dev.repfarm.coordinator.status.SubmitOptions;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.study.result.State;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stored schedules, and the starts that fell due on each. */
public interface ScheduleStore {
  /**
   * A recurring study. Its options name their zone.
   *
   * @param asCrontab false if release 0.1.0 made it, which read the fields of days otherwise
   */
  record Schedule(
      long id,
      long source,
      String name,
      String model,
      SubmitOptions options,
      long nextDue,
      boolean asCrontab,
      boolean paused) {}

  /** A start that fell due. The study is null if it was skipped, or has been deleted. */
  record Start(
      long due,
      @Nullable Long study,
      @Nullable State state,
      @Nullable Long seed,
      @Nullable String note) {}

  /** What to do about a start: make this study with this timing, or with null for both, skip it. */
  record Decision(
      long due, @Nullable Study study, @Nullable Timing timing, @Nullable String note) {}

  static NotFound noSchedule(String id) {
    return new NotFound("There is no schedule '" + id + "'. 'repfarm schedules' lists them.");
  }

  long add(Submission submission, SubmitOptions options, long firstDue);

  void remove(long id);

  void pause(long id);

  /** Does nothing to one that is not paused. */
  void resume(long id, long nextDue);

  /** With null, the next start stays as it is. */
  void edit(long id, SubmitOptions options, boolean asCrontab, @Nullable Long nextDue);

  List<Schedule> all();

  /** Those that are paused never fall due. */
  List<Schedule> dueBy(long millis);

  Optional<Schedule> find(long id);

  Study plan(long id);

  /** Newest first. */
  List<Start> starts(long id, int limit);

  /** Carries out the decision and moves the schedule on together, so no crash repeats a start. */
  void settle(Schedule schedule, Decision decision, long nextDue, long nowMillis);
}
