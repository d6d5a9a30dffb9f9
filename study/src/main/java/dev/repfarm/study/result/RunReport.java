package dev.repfarm.study.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When and where a study ran. Times are ISO 8601, in UTC.
 *
 * @param id null for a study that was not stored
 * @param discarded replications that ran ahead of a decision and were not used
 */
public record RunReport(
    @Nullable String id,
    String version,
    @Nullable String started,
    @Nullable String finished,
    double seconds,
    List<String> workers,
    long discarded) {}
