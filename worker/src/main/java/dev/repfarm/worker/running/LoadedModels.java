package dev.repfarm.worker.running;

import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.worker.simulator.Simulator;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Keeps loaded models between tasks, and closes those that no task has wanted for a while. */
final class LoadedModels implements AutoCloseable {
  private static final long IDLE_SECONDS = 5;
  private static final int MOST_IDLE = Math.max(16, 4 * Runtime.getRuntime().availableProcessors());

  private record Idle(ModelSource source, Simulator simulator, long since) {}

  /** The most recently used come first. */
  private final Deque<Idle> idle = new ArrayDeque<>();

  private boolean sweepDue;
  private boolean closed;

  synchronized @Nullable Simulator take(ModelSource source) {
    for (Iterator<Idle> entries = idle.iterator(); entries.hasNext(); ) {
      Idle entry = entries.next();
      if (entry.source().equals(source)) {
        entries.remove();
        return entry.simulator();
      }
    }
    return null;
  }

  void put(ModelSource source, Simulator simulator) {
    synchronized (this) {
      idle.addFirst(new Idle(source, simulator, System.nanoTime()));
    }
    closeUnwanted();
  }

  private void closeUnwanted() {
    for (Idle entry = nextUnwanted(); entry != null; entry = nextUnwanted()) {
      entry.simulator().close();
    }
  }

  private synchronized @Nullable Idle nextUnwanted() {
    Idle oldest = idle.peekLast();
    if (oldest == null) {
      return null;
    }
    if (closed
        || idle.size() > MOST_IDLE
        || System.nanoTime() - oldest.since() > TimeUnit.SECONDS.toNanos(IDLE_SECONDS)) {
      return idle.removeLast();
    }
    if (!sweepDue) {
      sweepDue = true;
      CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(this::sweep);
    }
    return null;
  }

  private void sweep() {
    synchronized (this) {
      sweepDue = false;
    }
    closeUnwanted();
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    closeUnwanted();
  }
}
