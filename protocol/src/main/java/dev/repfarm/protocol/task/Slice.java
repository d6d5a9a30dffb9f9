package dev.repfarm.protocol.task;

import java.util.Map;

/**
 * Replications {@code from} (inclusive, counted from 0) to {@code to} (exclusive) of one design. It
 * may begin or end inside a sampling group.
 *
 * @param design the design's place in its study
 * @param parameters values that are each a Number, String, Boolean, or a List or Map of these
 */
public record Slice(
    int design, String designName, Map<String, Object> parameters, long from, long to) {}
