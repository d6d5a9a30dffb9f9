package dev.repfarm.protocol.task;

import dev.repfarm.protocol.observation.Observations;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A worker's answer to a task. */
public sealed interface Outcome {
  long taskId();

  /**
   * Every replication ran, or was skipped.
   *
   * @param slices for each of the task's slices, its blocks in order
   * @param skipped the failures that the job chose to skip; each has a block with no rows
   * @param busyNanos time spent on the replications, without loading the model
   */
  record Completed(
      long taskId, List<List<Observations>> slices, List<Failure> skipped, long busyNanos)
      implements Outcome {}

  /** A replication failed. Only a witness can tell whether the model or the machine is at fault. */
  record Failed(long taskId, Failure failure) implements Outcome {}

  /**
   * What the model declares, or else why it refuses the parameters.
   *
   * @param parameter the one at fault, if that is known
   */
  record Described(
      long taskId,
      @Nullable Description description,
      @Nullable String problem,
      @Nullable String parameter)
      implements Outcome {}

  /** This worker cannot run the model, as when it lacks the runtime; another may. */
  record Declined(long taskId, String reason) implements Outcome {}
}
