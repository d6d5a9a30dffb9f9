package dev.repfarm.worker.running;

import dev.repfarm.protocol.task.Blobs;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs tasks in the order given, on threads of its own. Only {@link #close} blocks. */
public final class TaskPool implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TaskPool.class);
  private static final long CLOSE_PATIENCE_SECONDS = 5;

  private final TaskRunner runner;
  private final Consumer<Outcome> outcomes;
  private final List<Thread> threads = new ArrayList<>();
  private final Map<Long, Task> waiting = new LinkedHashMap<>();
  private final Map<Long, Thread> running = new HashMap<>();
  private boolean closed;

  /** Each outcome is passed on from the thread that made it, with no lock held. */
  public TaskPool(int threadCount, Blobs blobs, Consumer<Outcome> outcomes) {
    this.runner = new TaskRunner(new RecentBlobs(blobs));
    this.outcomes = outcomes;
    for (int i = 1; i <= threadCount; i++) {
      Thread thread = new Thread(this::work, "replications-" + i);
      thread.setDaemon(true);
      threads.add(thread);
    }
    threads.forEach(Thread::start);
  }

  /** Queues the task, unless it is already held or the pool is closed. */
  public synchronized void submit(Task task) {
    if (!closed && !running.containsKey(task.id())) {
      waiting.putIfAbsent(task.id(), task);
      notifyAll();
    }
  }

  /** Drops the task, stopping it if it has begun. Unless it has just ended, it gives no outcome. */
  public synchronized void revoke(long taskId) {
    waiting.remove(taskId);
    Thread thread = running.remove(taskId);
    if (thread != null) {
      thread.interrupt();
    }
  }

  /** The tasks that are waiting or running. */
  public synchronized Set<Long> held() {
    Set<Long> ids = new HashSet<>(waiting.keySet());
    ids.addAll(running.keySet());
    return ids;
  }

  /** Drops the tasks that have not begun, and names them. The others run to their end. */
  public synchronized Set<Long> drain() {
    Set<Long> ids = Set.copyOf(waiting.keySet());
    waiting.clear();
    return ids;
  }

  private void work() {
    for (Task task = next(); task != null; task = next()) {
      Outcome outcome = run(task);
      if (finish(task)) {
        try {
          outcomes.accept(outcome);
        } catch (RuntimeException | Error e) {
          LOG.error("The outcome of task {} could not be passed on", task.id(), e);
        }
      }
    }
  }

  private synchronized @Nullable Task next() {
    while (waiting.isEmpty() && !closed) {
      try {
        wait();
      } catch (InterruptedException e) {
        LOG.debug("An interrupt came with no task to stop", e);
      }
    }
    if (closed) {
      return null;
    }
    Task task = waiting.values().iterator().next();
    waiting.remove(task.id());
    running.put(task.id(), Thread.currentThread());
    return task;
  }

  private Outcome run(Task task) {
    try {
      return runner.run(task);
    } catch (CancellationException e) {
      return new Outcome.Declined(task.id(), "The worker was interrupted.");
    } catch (OutOfMemoryError e) {
      return TaskRunner.failedAtStart(
          task,
          "The worker ran out of memory for the observations. Record less, or give it more with JAVA_OPTS=-Xmx.");
    } catch (RuntimeException | Error e) {
      LOG.error("Task {} met a fault in the worker", task.id(), e);
      return TaskRunner.failedAtStart(task, "The worker met a fault of its own: " + e);
    }
  }

  /** Whether the task is still wanted. An interrupt that revoked it must not reach the next. */
  private synchronized boolean finish(Task task) {
    Thread.interrupted();
    return running.remove(task.id(), Thread.currentThread());
  }

  /** Stops every task, and ends the models' processes. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      held().forEach(this::revoke);
      notifyAll();
    }
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(CLOSE_PATIENCE_SECONDS);
    try {
      for (Thread thread : threads) {
        if (!thread.equals(Thread.currentThread())) {
          TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      runner.close();
    }
  }
}
