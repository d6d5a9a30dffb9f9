package dev.repfarm.coordinator.study;

import dev.repfarm.worker.task.Sampling;
import org.jspecify.annotations.Nullable;

/**
 * The sampling that a study asks for.
 *
 * @param scheme null to let a pilot choose
 * @param group the replications in one group, reflections included; null to let the procedure
 *     choose
 */
public record SamplingChoice(Sampling.@Nullable Scheme scheme, @Nullable Integer group) {}
