package dev.repfarm.protocol.task;

import java.util.List;

/** What a worker is asked to do in one go. Many small designs can share a task. */
public record Task(long id, Job job, List<Slice> slices) {}
