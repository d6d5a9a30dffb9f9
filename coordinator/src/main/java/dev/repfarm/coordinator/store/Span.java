package dev.repfarm.coordinator.store;

import dev.repfarm.protocol.task.Series;

/**
 * Consecutive replications of one design that the store holds, up to but not including the last.
 */
public record Span(Series series, int design, long from, long to) {}
