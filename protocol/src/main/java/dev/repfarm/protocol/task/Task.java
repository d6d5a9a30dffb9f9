package dev.repfarm.protocol.task;

import java.util.List;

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
}
