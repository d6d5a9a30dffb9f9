package dev.repfarm.coordinator.replay;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one replication gave when it was run again. These names are a released format.
 *
 * @param outputs over all its batches or cycles; null for one that is missing
 * @param matchesStored null where nothing is stored to compare with
 * @param failure the cause, or null if it ran
 */
public record Replay(
    String design,
    String series,
    long replication,
    long seed,
    Map<String, @Nullable Double> outputs,
    Map<String, Double> controls,
    @Nullable Boolean matchesStored,
    @Nullable String failure,
    String log) {}
