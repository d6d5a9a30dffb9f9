package dev.repfarm.study.result;

import org.jspecify.annotations.Nullable;

/**
 * How to read the differences.
 *
 * @param with {@code all}, {@code best} or {@code baseline}
 * @param reference the design in every difference, or null where all pairs are given
 * @param together whether an output's intervals hold all at once, and not only singly
 */
public record Comparison(
    String with, @Nullable String reference, boolean paired, boolean together) {}
