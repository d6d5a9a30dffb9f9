package dev.repfarm.worker.simulator;

import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.observation.Versions;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelLoader;
import dev.repfarm.protocol.task.Slice;
import java.util.concurrent.CancellationException;

/** One loaded model, of any form. One thread uses it at a time. */
public interface Simulator extends ModelLoader.Loaded {

  /**
   * Runs one replication of the slice's design and appends it to the recording, whole or not at
   * all.
   *
   * @throws ReplicationFailed if the model fails
   * @throws CancellationException soon after the calling thread is interrupted
   */
  void replicate(Job job, Slice slice, long replication, Recording into);

  /**
   * Runs what the recording still lacks of the slice. If that fails, the replication at fault is
   * the recording's next one.
   */
  default void replicateRest(Job job, Slice slice, Recording into) {
    for (long replication = into.next(); replication < slice.to(); replication++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      replicate(job, slice, replication, into);
    }
  }

  /**
   * Does now the loading that the next replication would otherwise begin with.
   *
   * @throws CannotRunHere if this machine lacks what the model needs
   */
  default void load() {}

  /** Tells it what its machine was found to have, to be recorded with its replications. */
  default void runsOn(Versions versions) {}
}
