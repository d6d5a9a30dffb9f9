package dev.repfarm.coordinator.scheduler;

import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/** A machine in a {@link SchedulerRig}. Its observations are real, and its time is simulated. */
final class SimulatedWorker {
  final String name;
  final List<Task> assigned = new ArrayList<>();
  ToLongFunction<Slice> nanosEach;
  UnaryOperator<Outcome> alter = outcome -> outcome;
  Predicate<Task> killedBy = task -> false;
  boolean accepting = true;
  long executed;
  long busyNanos;

  private final SchedulerRig rig;
  private final int threads;
  private Connection connection;
  private long frozenUntil;
  private long cutOffUntil;

  SimulatedWorker(SchedulerRig rig, String name, int threads, long nanos) {
    this.rig = rig;
    this.name = name;
    this.threads = threads;
    nanosEach = slice -> nanos;
    connect();
    rig.every(() -> 2 * SchedulerRig.SECOND, this::beat);
  }

  void freeze(long nanos) {
    frozenUntil = rig.now + nanos;
  }

  /** It works on, but nothing reaches it or leaves it. */
  void cutOff(long nanos) {
    cutOffUntil = rig.now + nanos;
  }

  void kill(long downNanos) {
    Connection dead = connection;
    if (dead != null) {
      connection = null;
      rig.tell(workforce -> workforce.left(dead, false));
      rig.after(downNanos, this::connect);
    }
  }

  void drain() {
    accepting = false;
    if (connection != null) {
      connection.waiting.clear();
    }
    beat();
  }

  int holds() {
    return connection.held().size();
  }

  private void connect() {
    Connection fresh = new Connection();
    connection = fresh;
    rig.tell(workforce -> workforce.joined(fresh));
  }

  private void beat() {
    Connection present = connection;
    if (present != null && rig.now >= frozenUntil) {
      Set<Long> held = present.held();
      boolean willing = accepting;
      say(workforce -> workforce.heard(present, held, willing));
    }
  }

  private void say(Consumer<WorkerEvents> news) {
    if (rig.now >= cutOffUntil) {
      rig.tell(news);
    }
  }

  private final class Connection implements Worker {
    final Map<Long, Task> waiting = new LinkedHashMap<>();
    final Set<Long> running = new HashSet<>();

    @Override
    public String name() {
      return name;
    }

    @Override
    public int threads() {
      return threads;
    }

    @Override
    public void assign(Task task) {
      assigned.add(task);
      receive(
          () -> {
            if (accepting && !running.contains(task.id())) {
              waiting.put(task.id(), task);
            }
          });
    }

    @Override
    public void revoke(long taskId) {
      receive(
          () -> {
            waiting.remove(taskId);
            running.remove(taskId);
          });
    }

    Set<Long> held() {
      Set<Long> held = new TreeSet<>(running);
      held.addAll(waiting.keySet());
      return held;
    }

    private void receive(Runnable order) {
      if (rig.now >= cutOffUntil) {
        rig.send(() -> whenAwake(order));
      }
    }

    private void whenAwake(Runnable action) {
      if (rig.now < frozenUntil) {
        rig.after(frozenUntil - rig.now, () -> whenAwake(action));
      } else if (equals(connection)) {
        action.run();
        while (equals(connection) && running.size() < threads && !waiting.isEmpty()) {
          begin(waiting.remove(waiting.keySet().iterator().next()));
        }
      }
    }

    private void begin(Task task) {
      if (killedBy.test(task)) {
        kill(SchedulerRig.SECOND);
        return;
      }
      running.add(task.id());
      long nanos =
          task.slices().stream()
              .mapToLong(slice -> (slice.to() - slice.from()) * nanosEach.applyAsLong(slice))
              .sum();
      rig.after(nanos, () -> whenAwake(() -> end(task, nanos)));
    }

    private void end(Task task, long nanos) {
      if (running.remove(task.id())) {
        executed += task.slices().stream().mapToLong(slice -> slice.to() - slice.from()).sum();
        busyNanos += nanos;
        Outcome real = rig.model.apply(task);
        Outcome outcome =
            alter.apply(
                real instanceof Outcome.Completed done
                    ? new Outcome.Completed(task.id(), done.slices(), done.skipped(), nanos)
                    : real);
        say(workforce -> workforce.returned(this, outcome));
      }
    }
  }
}
