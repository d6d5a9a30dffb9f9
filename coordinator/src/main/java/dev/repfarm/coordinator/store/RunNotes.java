package dev.repfarm.coordinator.store;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.run.WorkerFault;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one scheduler must pass to the next about the running of a study.
 *
 * @param releases those whose workers have given observations, in order
 * @param holders the workers that are running its long tasks
 */
public record RunNotes(List<WorkerFault> faults, List<String> releases, List<String> holders) {
  public static final RunNotes NONE = new RunNotes(List.of(), List.of(), List.of());

  public RunNotes {
    faults = Objects.requireNonNullElse(faults, List.of());
    releases = Objects.requireNonNullElse(releases, List.of());
    holders = Objects.requireNonNullElse(holders, List.of());
  }

  /** Null stands for none. */
  public static RunNotes fromJson(@Nullable String json) {
    return json == null ? NONE : Json.read(json, RunNotes.class);
  }
}
