package dev.repfarm.coordinator.status;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One replication, as people browse them.
 *
 * @param outputs over all its batches or cycles; null for one that is missing
 * @param failure the cause, or null if it ran
 * @param log the end of what the model logged when it failed
 * @param replay the command that runs it again
 */
public record ReplicationRow(
    String series,
    String design,
    long replication,
    Map<String, @Nullable Double> outputs,
    @Nullable String failure,
    @Nullable String log,
    String replay) {}
