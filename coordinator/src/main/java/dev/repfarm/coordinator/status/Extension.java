package dev.repfarm.coordinator.status;

import org.jspecify.annotations.Nullable;

/**
 * What {@code extend} changes; null keeps what the study has. With nothing set, a study that was
 * cut short carries on to its goal.
 *
 * @param replications the new total for each design
 * @param budget the new total of a search
 * @param relative a half-width to reach, as a fraction of the estimate
 * @param absolute a half-width to reach, in the output's units
 * @param limitMillis the new limit on the study's whole running time
 * @param deadline as in {@link SubmitOptions}; the old one is dropped
 */
public record Extension(
    @Nullable Long replications,
    @Nullable Long budget,
    @Nullable Double relative,
    @Nullable Double absolute,
    @Nullable Long limitReplications,
    @Nullable Double limitLength,
    @Nullable Long limitMillis,
    @Nullable String deadline,
    @Nullable String zone) {}
