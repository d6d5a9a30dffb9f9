package dev.repfarm.coordinator.scheduler;

import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The tasks of one worker that this scheduler does not remember giving, as after a restart or a
 * failover. The worker is asked what each is, so that its study can adopt it.
 */
final class Strays {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final Map<Long, Stray> strays = new LinkedHashMap<>();
  private final Set<Long> unasked = new LinkedHashSet<>();

  private static final class Stray {
    @Nullable Task task;
    @Nullable Outcome outcome;
    private long mentionedAt;
  }

  /** Each takes up one of the worker's threads, or did a moment ago. */
  int size() {
    return strays.size();
  }

  void held(long taskId, long now) {
    mentioned(taskId, now);
  }

  void returned(Outcome outcome, long now) {
    mentioned(outcome.taskId(), now).outcome = outcome;
  }

  void identified(Task task) {
    Stray stray = strays.get(task.id());
    if (stray != null) {
      stray.task = task;
    }
  }

  /** Forgets those that the worker no longer has, and will ask again of the rest. */
  void keep(Set<Long> held, long now) {
    strays
        .entrySet()
        .removeIf(
            entry -> {
              Stray stray = entry.getValue();
              return !held.contains(entry.getKey())
                  && (stray.outcome == null
                      || (stray.task == null && now - stray.mentionedAt > PATIENCE_NANOS));
            });
    strays.forEach(
        (id, stray) -> {
          if (stray.task == null) {
            unasked.add(id);
          }
        });
  }

  void clear() {
    strays.clear();
  }

  /** Asks what is unknown, and offers the rest until {@code settles} takes them. */
  void settle(Worker worker, BiPredicate<Task, @Nullable Outcome> settles) {
    if (!unasked.isEmpty()) {
      worker.identify(new LinkedHashSet<>(unasked));
      unasked.clear();
    }
    strays
        .values()
        .removeIf(stray -> stray.task != null && settles.test(stray.task, stray.outcome));
  }

  private Stray mentioned(long taskId, long now) {
    Stray stray =
        strays.computeIfAbsent(
            taskId,
            id -> {
              unasked.add(id);
              return new Stray();
            });
    stray.mentionedAt = now;
    return stray;
  }
}
