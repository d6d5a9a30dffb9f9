package dev.repfarm.protocol.task;

import java.util.List;
import java.util.Map;

/**
 * What a worker is asked to do in one go. Many small designs can share a task.
 *
 * @param study the number under which it is stored, by which any coordinator can adopt the task
 */
public record Task(long id, long study, Job job, List<Slice> slices) {
  /** A task of no stored study. */
  public Task(long id, Job job, List<Slice> slices) {
    this(id, 0, job, slices);
  }

  /** Asks what a model declares under these parameters, by a slice that holds no replication. */
  public static Task describing(long id, ModelSource model, Map<String, Object> parameters) {
    Series none =
        new Series(
            Series.MAIN, 0, Sampling.INDEPENDENT, new Horizon.UntilDone(), true, false, false);
    return new Task(
        id, new Job(model, 0, 1, none, null, false), List.of(new Slice(0, "", parameters, 0, 0)));
  }

  public boolean onlyDescribes() {
    return slices.size() == 1 && slices.get(0).to() == 0;
  }

  /** Whether someone is waiting for it at a form. Such tasks have negative ids, and no lease. */
  public static boolean isUrgent(long id) {
    return id < 0;
  }
}
