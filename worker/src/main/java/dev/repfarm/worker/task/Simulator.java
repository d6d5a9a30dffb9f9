package dev.repfarm.worker.task;

import dev.repfarm.worker.observation.Recording;
import java.util.Map;

/** One loaded model, of any form. One thread uses it at a time. */
public interface Simulator extends AutoCloseable {
  /**
   * What the model declares under these parameters. Those that it does not know are left out, for
   * the caller to report.
   *
   * @throws InvalidModel if a value is of the wrong type or out of range, or the model cannot be
   *     built
   */
  Description describe(Map<String, Object> parameters);

  /**
   * Runs one replication of the slice's design and appends it to the recording, whole or not at
   * all.
   *
   * @throws ReplicationFailed if the model fails
   * @throws java.util.concurrent.CancellationException soon after the calling thread is interrupted
   */
  void replicate(Job job, Slice slice, long replication, Recording into);

  @Override
  void close();
}
