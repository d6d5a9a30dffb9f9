package dev.repfarm.coordinator.store;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far a study has come, as its scheduler last reported.
 *
 * @param note why it is paused or waiting, or null
 * @param millis how long it has run, pauses left out
 * @param mismatch in words, the first replication that gave two different observations, or null
 */
public record Progress(
    String stage,
    @Nullable String note,
    long replications,
    long expected,
    int contenders,
    double perSecond,
    long millis,
    List<String> workers,
    @Nullable String mismatch,
    RunNotes notes) {
  public Progress withNote(String other) {
    return new Progress(
        stage, other, replications, expected, contenders, 0, millis, workers, mismatch, notes);
  }
}
