package dev.repfarm.study.result;

import org.jspecify.annotations.Nullable;

/**
 * How near the study came to its precision.
 *
 * @param widest the widest half-width among those that the goal covers, in the goal's own terms
 */
public record PrecisionReport(
    double goal, boolean relative, String of, @Nullable Double widest, boolean reached) {}
