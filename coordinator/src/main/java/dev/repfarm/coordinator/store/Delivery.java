package dev.repfarm.coordinator.store;

import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Failure;
import java.util.List;

/**
 * Consecutive replications of one design, on their way into the store.
 *
 * @param skipped those among them that failed, in a study that skips failures
 */
public record Delivery(long study, Span span, List<Observations> blocks, List<Failure> skipped) {}
