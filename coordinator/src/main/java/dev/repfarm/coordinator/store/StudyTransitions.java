package dev.repfarm.coordinator.store;

import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.result.Result;
import org.jspecify.annotations.Nullable;

/**
 * Creates studies and moves them between states. Each move is one transaction, which any process
 * may make; the scheduler that had the study finds out at its next look.
 */
public interface StudyTransitions {
  /** The note on a study whose process went away. */
  String ABANDONED = "The 'repfarm run' that had it was interrupted.";

  /** The note on a study that is paused while its last result is worked out. */
  String CANCELLING = "It is being cancelled.";

  /** Adds a study for the coordinator to run. */
  StudyRow submit(Submission submission, Timing timing, long nowMillis);

  /** Adds a study that the process with this claim will run by itself. */
  StudyRow submitClaimed(Submission submission, long claim, long nowMillis);

  /** Gives a study that nothing is running to the process with this claim. */
  StudyRow claim(long id, long claim, long nowMillis);

  /** Pausing a paused study does nothing. */
  StudyRow pause(long id, @Nullable String note);

  /** Pauses the study if the process with this claim still has it. */
  StudyRow release(long id, long claim, String note);

  /** A paused study whose start is still to come waits for it again; any other runs now. */
  StudyRow resume(long id, long nowMillis);

  /** Starts a study if it still waits for its time. */
  void start(long id, @Nullable Long deadline);

  /** Ends a study that no scheduler has, unless it has changed since {@code row} was read. */
  StudyRow end(StudyRow row, PreparedResult report, @Nullable String note, long nowMillis);

  /** Replaces the plan. A scheduler that is running the study keeps it, and its tasks. */
  StudyRow extend(StudyRow row, Study plan, @Nullable Long deadline, long nowMillis);

  /**
   * Replaces the plan and the result of a study that has ended, unless it has changed since {@code
   * row} was read.
   */
  StudyRow reword(StudyRow row, Study plan, Result result);

  void delete(long id);

  /** Pauses the studies whose {@code repfarm run} was killed. */
  void pauseAbandoned();

  /** Whether the row says that a {@code repfarm run} has the study, but that process is gone. */
  boolean isAbandoned(StudyRow row);
}
