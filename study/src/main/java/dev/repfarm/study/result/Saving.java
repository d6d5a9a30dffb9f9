package dev.repfarm.study.result;

import org.jspecify.annotations.Nullable;

/**
 * What one technique bought.
 *
 * @param technique a sampling scheme, {@code controls}, {@code common-random-numbers} or {@code
 *     null-effects}
 * @param factor the variance without it over the variance with it; below 1 where it hurt
 * @param crudeReplications the crude replications that would give the precision reached with this
 *     technique and those listed before it
 * @param correlation what antithetic pairs or common random numbers achieved; otherwise null
 */
public record Saving(
    String technique,
    @Nullable Double factor,
    @Nullable Double crudeReplications,
    @Nullable Double correlation) {

  public static final String COMMON_NUMBERS = "common-random-numbers";
}
