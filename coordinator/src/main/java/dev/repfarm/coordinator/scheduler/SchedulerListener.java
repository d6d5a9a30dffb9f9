package dev.repfarm.coordinator.scheduler;

import dev.repfarm.coordinator.store.StudyRow;
import dev.repfarm.study.result.Result;
import org.jspecify.annotations.Nullable;

/** Hears what a scheduler does, on the scheduler's thread. */
public interface SchedulerListener {
  default void taskTook(long nanos) {}

  default void commitTook(long nanos) {}

  /** The store has taken this progress, and this result if there is one. */
  default void reported(StudyRow row, @Nullable Result result) {}

  /** The store has no study for this scheduler: each has ended, or a command took it away. */
  default void idle() {}

  /** All work is held up for this reason, or with null, goes on again. */
  default void blocked(@Nullable String reason) {}
}
