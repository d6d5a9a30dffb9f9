package dev.repfarm.coordinator.trial;

import dev.repfarm.coordinator.scheduler.Worker;
import dev.repfarm.coordinator.scheduler.WorkerEvents;
import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Has workers run tasks that belong to no study, while someone waits. It stands between the workers
 * and the scheduler, which hears nothing of these tasks.
 */
public final class UrgentTasks implements WorkerEvents {
  /** Enough to fetch a model's files and run its setup. */
  private static final long PATIENCE_SECONDS = 120;

  /** One worker's failure may be its own. */
  private static final int MOST_TRIES = 3;

  /** A worker that has just joined takes tasks from its first heartbeat. */
  private static final Duration JOINING = Duration.ofSeconds(2);

  private final WorkerEvents scheduler;

  /**
   * Those that take tasks. The one that last succeeded comes first, since it has the model loaded.
   */
  private final Deque<Worker> workers = new ArrayDeque<>();

  private final Map<Long, Awaited> awaited = new ConcurrentHashMap<>();

  /** An outcome from before a restart must not be taken for a new task's. */
  private final AtomicLong lastId = new AtomicLong(-(System.currentTimeMillis() << 20));

  private record Awaited(Worker worker, Blobs files, CompletableFuture<Outcome> outcome) {}

  public UrgentTasks(WorkerEvents scheduler) {
    this.scheduler = scheduler;
  }

  /** A file of a model that is being tried, or null. */
  public byte @Nullable [] file(String sha256) {
    return awaited.values().stream()
        .map(task -> task.files().get(sha256))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Waits for the outcome. If no worker can give one, it says so as a refusal. */
  Outcome run(Task task, Blobs files) {
    Outcome outcome =
        new Outcome.Declined(
            task.id(),
            "No worker is connected, and this coordinator runs no models itself (--threads 0). Start a worker, and try again.");
    for (Worker worker : candidates()) {
      Outcome answer =
          runOn(worker, new Task(lastId.decrementAndGet(), task.job(), task.slices()), files);
      if (answer instanceof Outcome.Described
          || (answer instanceof Outcome.Completed done && done.skipped().isEmpty())) {
        prefer(worker);
        return answer;
      }
      outcome =
          answer instanceof Outcome.Declined && !(outcome instanceof Outcome.Declined)
              ? outcome
              : answer;
    }
    return outcome;
  }

  @Override
  public void joined(Worker worker, Set<Long> heldTasks) {
    scheduler.joined(worker, ofStudies(worker, heldTasks));
  }

  @Override
  public void heard(Worker worker, Set<Long> heldTasks, boolean accepting) {
    setAccepting(worker, accepting);
    scheduler.heard(worker, ofStudies(worker, heldTasks), accepting);
  }

  @Override
  public void returned(Worker worker, Outcome outcome) {
    if (!Task.isUrgent(outcome.taskId())) {
      scheduler.returned(worker, outcome);
      return;
    }
    worker.acknowledge(Set.of(outcome.taskId()));
    Awaited task = awaited.get(outcome.taskId());
    if (task != null) {
      task.outcome().complete(outcome);
    }
  }

  @Override
  public void identified(Worker worker, Task task) {
    scheduler.identified(worker, task);
  }

  @Override
  public void left(Worker worker, boolean orderly) {
    setAccepting(worker, false);
    awaited.forEach(
        (id, task) -> {
          if (task.worker().equals(worker)) {
            task.outcome()
                .complete(
                    new Outcome.Declined(
                        id,
                        "Worker " + worker.name() + " left before it had answered. Try again."));
          }
        });
    scheduler.left(worker, orderly);
  }

  private Outcome runOn(Worker worker, Task task, Blobs files) {
    CompletableFuture<Outcome> outcome =
        new CompletableFuture<Outcome>()
            .completeOnTimeout(
                new Outcome.Declined(
                    task.id(),
                    "Worker %s did not answer within %s s."
                        .formatted(worker.name(), PATIENCE_SECONDS)),
                PATIENCE_SECONDS,
                TimeUnit.SECONDS);
    awaited.put(task.id(), new Awaited(worker, files, outcome));
    try {
      worker.assign(task);
      return outcome.join();
    } finally {
      awaited.remove(task.id());
    }
  }

  /** Leaves out the urgent tasks, and stops those for which nobody waits any longer. */
  private Set<Long> ofStudies(Worker worker, Set<Long> held) {
    Set<Long> others = new LinkedHashSet<>();
    for (long id : held) {
      if (!Task.isUrgent(id)) {
        others.add(id);
      } else if (!awaited.containsKey(id)) {
        worker.revoke(id);
      }
    }
    return others;
  }

  private synchronized List<Worker> candidates() {
    long end = System.nanoTime() + JOINING.toNanos();
    try {
      while (workers.isEmpty() && end - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return workers.stream().limit(MOST_TRIES).toList();
  }

  private synchronized void prefer(Worker worker) {
    if (workers.remove(worker)) {
      workers.addFirst(worker);
    }
  }

  private synchronized void setAccepting(Worker worker, boolean accepting) {
    if (!accepting) {
      workers.remove(worker);
    } else if (!workers.contains(worker)) {
      workers.add(worker);
      notifyAll();
    }
  }
}
