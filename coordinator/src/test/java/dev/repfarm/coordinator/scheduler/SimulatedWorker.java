package dev.repfarm.coordinator.scheduler;

import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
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

  /** While it is not null, every replication fails at once with this cause. */
  String broken;

  boolean accepting = true;
  long started;
  long executed;
  long busyNanos;

  /** How often a task found no unused load of its model from the last five seconds. */
  int loads;

  private final SchedulerRig rig;
  private final int threads;
  private final Map<ModelSource, Deque<Long>> unusedLoads = new HashMap<>();
  private Life life;
  private int lives;
  private long frozenUntil;
  private long cutOffUntil;

  SimulatedWorker(SchedulerRig rig, String name, int threads, long nanos) {
    this.rig = rig;
    this.name = name;
    this.threads = threads;
    nanosEach = slice -> nanos;
    start();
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
    if (life != null) {
      hangUp();
      life = null;
      rig.after(downNanos, this::start);
    }
  }

  /** Its connection closes, and it works on until it has made another. */
  void reset(long awayNanos) {
    Life same = life;
    if (same != null && same.connection != null) {
      hangUp();
      rig.after(awayNanos, () -> same.whenAwake(same::connect));
    }
  }

  void drain() {
    accepting = false;
    if (life != null) {
      life.tasks.keySet().removeAll(life.waiting);
      life.waiting.clear();
    }
    beat();
  }

  int holds() {
    return life.held().size();
  }

  /** The outcomes that it is keeping for want of an acknowledgement. */
  int keeps() {
    return life.outcomes.size();
  }

  private void hangUp() {
    Connection dead = life.connection;
    life.connection = null;
    if (dead != null) {
      rig.tell(workforce -> workforce.left(dead, false));
    }
  }

  private void start() {
    life = new Life();
    life.connect();
  }

  private void beat() {
    if (life != null && life.connection != null && rig.now >= frozenUntil) {
      Connection present = life.connection;
      Set<Long> held = life.held();
      boolean willing = accepting;
      say(workforce -> workforce.heard(present, held, willing));
    }
  }

  private void say(Consumer<WorkerEvents> news) {
    if (rig.now >= cutOffUntil) {
      rig.tell(news);
    }
  }

  /** One process, from its start until it is killed. */
  private final class Life {
    final String process = name + "#" + ++lives;
    final Map<Long, Task> tasks = new HashMap<>();
    final Set<Long> waiting = new LinkedHashSet<>();
    final Set<Long> running = new HashSet<>();
    final Map<Long, Outcome> outcomes = new TreeMap<>();
    Connection connection;

    void connect() {
      Connection fresh = new Connection(this);
      connection = fresh;
      Set<Long> held = held();
      held.addAll(outcomes.keySet());
      List<Outcome> kept = List.copyOf(outcomes.values());
      say(
          workforce -> {
            workforce.joined(fresh, held);
            kept.forEach(outcome -> workforce.returned(fresh, outcome));
          });
    }

    Set<Long> held() {
      Set<Long> held = new TreeSet<>(running);
      held.addAll(waiting);
      return held;
    }

    void forget(long id) {
      tasks.remove(id);
      waiting.remove(id);
      running.remove(id);
      outcomes.remove(id);
    }

    void whenAwake(Runnable action) {
      if (rig.now < frozenUntil) {
        rig.after(frozenUntil - rig.now, () -> whenAwake(action));
      } else if (equals(life)) {
        action.run();
        while (equals(life) && running.size() < threads && !waiting.isEmpty()) {
          long id = waiting.iterator().next();
          waiting.remove(id);
          begin(tasks.get(id));
        }
      }
    }

    private void begin(Task task) {
      if (killedBy.test(task)) {
        kill(SchedulerRig.SECOND);
        return;
      }
      running.add(task.id());
      started += replications(task);
      Long since = loadsOf(task).poll();
      loads += since == null || rig.now - since > 5 * SchedulerRig.SECOND ? 1 : 0;
      String cause = broken;
      long nanos =
          cause != null
              ? SchedulerRig.MILLISECOND
              : task.slices().stream()
                  .mapToLong(slice -> (slice.to() - slice.from()) * nanosEach.applyAsLong(slice))
                  .sum();
      rig.after(nanos, () -> whenAwake(() -> end(task, nanos, cause)));
    }

    private void end(Task task, long nanos, String cause) {
      if (running.remove(task.id())) {
        executed += replications(task);
        busyNanos += nanos;
        loadsOf(task).push(rig.now);
        Outcome real =
            cause == null
                ? rig.model.apply(task)
                : SchedulerRig.failing(task, cause, (design, replication) -> true);
        Outcome outcome =
            alter.apply(
                real instanceof Outcome.Completed done
                    ? new Outcome.Completed(task.id(), done.slices(), done.skipped(), nanos)
                    : real);
        outcomes.put(task.id(), outcome);
        Connection present = connection;
        if (present != null) {
          say(workforce -> workforce.returned(present, outcome));
        }
      }
    }

    private Deque<Long> loadsOf(Task task) {
      return unusedLoads.computeIfAbsent(task.job().model(), model -> new ArrayDeque<>());
    }

    private long replications(Task task) {
      return task.slices().stream().mapToLong(slice -> slice.to() - slice.from()).sum();
    }
  }

  private final class Connection implements Worker {
    private final Life owner;

    Connection(Life owner) {
      this.owner = owner;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public String process() {
      return owner.process;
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
            if (accepting && owner.tasks.putIfAbsent(task.id(), task) == null) {
              owner.waiting.add(task.id());
            }
          });
    }

    @Override
    public void revoke(long taskId) {
      receive(() -> owner.forget(taskId));
    }

    @Override
    public void acknowledge(Set<Long> taskIds) {
      receive(() -> taskIds.forEach(owner::forget));
    }

    @Override
    public void identify(Set<Long> taskIds) {
      receive(
          () ->
              taskIds.stream()
                  .map(owner.tasks::get)
                  .filter(Objects::nonNull)
                  .forEach(task -> say(workforce -> workforce.identified(this, task))));
    }

    private void receive(Runnable order) {
      if (rig.now >= cutOffUntil) {
        rig.send(
            () ->
                owner.whenAwake(
                    () -> {
                      if (equals(owner.connection)) {
                        order.run();
                      }
                    }));
      }
    }
  }
}
