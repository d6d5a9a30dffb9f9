package dev.repfarm.coordinator.scheduler;

import dev.repfarm.protocol.task.ModelSource;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Lets a thread stay with the model that it has loaded. Among many users' models, changing after
 * every task would start a process for each, and have all the studies end last.
 */
final class LoadedTurns {
  private static final long TURN_NANOS = TimeUnit.SECONDS.toNanos(30);

  /** A worker keeps an unused model loaded for longer than this. */
  private static final long WARM_NANOS = TimeUnit.SECONDS.toNanos(3);

  /** So few models can take turns by the task, and still stay loaded. */
  private static final int FEW_MODELS = 3;

  /** For each worker, the last task of each load that is now unused, the latest first. */
  private final Map<WorkerState, Deque<Unused>> unused = new HashMap<>();

  private record Unused(Lease last, long since) {}

  static boolean isCrowd(Collection<ActiveStudy> studies) {
    return studies.stream()
            .filter(LoadedTurns::needsProcess)
            .map(study -> study.model)
            .distinct()
            .limit(FEW_MODELS + 1)
            .count()
        > FEW_MODELS;
  }

  void completed(Lease lease, long now) {
    if (needsProcess(lease.study)) {
      unused
          .computeIfAbsent(lease.member, member -> new ArrayDeque<>())
          .addFirst(new Unused(lease, now));
    }
  }

  /** The new task will use one of its worker's loads of that model, if there is one. */
  void taken(Lease lease) {
    Deque<Unused> loads = unused.get(lease.member);
    if (loads != null) {
      loads.stream()
          .filter(load -> load.last().study.equals(lease.study))
          .findFirst()
          .ifPresent(loads::remove);
    }
  }

  /** The task whose turn the worker should go on with, although another study is next; or null. */
  @Nullable Lease stayFor(
      WorkerState member, ActiveStudy next, Predicate<ActiveStudy> hasWork, long now) {
    Deque<Unused> loads = unused.get(member);
    if (loads != null && needsProcess(next)) {
      for (Unused load : loads) {
        Lease last = load.last();
        if (now - last.turnBeganAt < TURN_NANOS
            && last.study.row.timing().priority() >= next.row.timing().priority()
            && hasWork.test(last.study)) {
          return last;
        }
      }
    }
    return null;
  }

  void forgetCold(long now) {
    unused.values().forEach(loads -> loads.removeIf(load -> now - load.since() > WARM_NANOS));
    unused.values().removeIf(Deque::isEmpty);
  }

  private static boolean needsProcess(ActiveStudy study) {
    ModelSource model = study.plan.model();
    return !(model instanceof ModelSource.BuiltIn || model instanceof ModelSource.Network);
  }
}
