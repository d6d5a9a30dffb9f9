package dev.repfarm.coordinator.procedure;

import dev.repfarm.worker.task.Series;

/** The first so many replications of one design in one series. */
public record Prefix(Series series, int design, long replications) {}
