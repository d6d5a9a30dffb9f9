package dev.repfarm.coordinator.farm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.coordinator.scheduler.Worker;
import dev.repfarm.coordinator.scheduler.WorkerEvents;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** Stands where the scheduler would, and keeps what it is told. */
final class RecordedEvents implements WorkerEvents {
  record Beat(Worker worker, Set<Long> held, boolean accepting) {}

  record Departure(Worker worker, boolean orderly) {}

  final BlockingQueue<Worker> arrivals = new LinkedBlockingQueue<>();
  volatile boolean acknowledges = true;
  final BlockingQueue<Task> identified = new LinkedBlockingQueue<>();
  final BlockingQueue<Beat> beats = new LinkedBlockingQueue<>();
  final BlockingQueue<Outcome> outcomes = new LinkedBlockingQueue<>();
  final BlockingQueue<Departure> departures = new LinkedBlockingQueue<>();

  @Override
  public void joined(Worker worker, Set<Long> heldTasks) {
    arrivals.add(worker);
  }

  @Override
  public void identified(Worker worker, Task task) {
    identified.add(task);
  }

  @Override
  public void heard(Worker worker, Set<Long> heldTasks, boolean accepting) {
    beats.add(new Beat(worker, heldTasks, accepting));
  }

  @Override
  public void returned(Worker worker, Outcome outcome) {
    outcomes.add(outcome);
    if (acknowledges) {
      worker.acknowledge(Set.of(outcome.taskId()));
    }
  }

  @Override
  public void left(Worker worker, boolean orderly) {
    departures.add(new Departure(worker, orderly));
  }

  static <T> T next(BlockingQueue<T> queue) throws InterruptedException {
    return next(queue, any -> true);
  }

  static <T> T next(BlockingQueue<T> queue, Predicate<T> wanted) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(90);
    while (true) {
      T item = queue.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      assertThat(item).as("what was awaited").isNotNull();
      if (wanted.test(item)) {
        return item;
      }
    }
  }
}
