package dev.repfarm.coordinator.status;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The whole farm. Totals are since the coordinator started.
 *
 * @param threads those of the active workers
 * @param backlog replications that running studies are expected still to need
 * @param retries tasks given out again after a worker lost them
 * @param duplicates tasks given to a second worker because the first was slow
 * @param mismatches tasks that returned twice with different observations
 * @param discarded replications that ran ahead of a decision and were not used
 * @param problem why all work is held up, such as a full disk, or null
 */
public record FarmStatus(
    List<WorkerStatus> workers,
    int threads,
    double busyShare,
    double replicationsPerSecond,
    int runningStudies,
    long backlog,
    long replications,
    long tasks,
    long retries,
    long duplicates,
    long mismatches,
    long discarded,
    @Nullable String problem) {}
