package dev.repfarm.coordinator.scheduler;

import dev.repfarm.coordinator.status.WorkerStatus;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A worker as the scheduler knows it. */
final class WorkerState {
  /** A task that has run this long counts towards the busy share without waiting for its end. */
  private static final long LONG_TASK_NANOS = TimeUnit.SECONDS.toNanos(1);

  final Worker worker;
  final String name;
  final int threads;

  /** In the order assigned, which is the order in which they begin. */
  final Map<Long, Lease> leases = new LinkedHashMap<>();

  WorkerStatus.Presence presence = WorkerStatus.Presence.ACTIVE;
  long heardAt;
  long retries;
  long mismatches;

  private final String joined;
  private final RecentRate busySeconds = new RecentRate();
  private final RecentRate rate = new RecentRate();
  private long replications;

  WorkerState(Worker worker, long now, long epochMillis) {
    this.worker = worker;
    name = worker.name();
    threads = worker.threads();
    heardAt = now;
    joined = Instant.ofEpochMilli(epochMillis).toString();
  }

  boolean isActive() {
    return presence == WorkerStatus.Presence.ACTIVE;
  }

  boolean hasIdleThread() {
    return isActive() && leases.size() < threads;
  }

  /** A few tasks wait at the worker, so that no thread waits for the round trip. */
  boolean hasRoomToQueue() {
    return isActive() && leases.size() < threads + (threads + 1) / 2;
  }

  boolean holdsSuspect() {
    for (Lease lease : leases.values()) {
      if (lease.suspect) {
        return true;
      }
    }
    return false;
  }

  void hold(Lease lease, long now) {
    leases.put(lease.id, lease);
    markBegun(now);
  }

  /** Returns whether it was held. */
  boolean release(Lease lease, long now) {
    boolean held = leases.remove(lease.id) != null;
    markBegun(now);
    return held;
  }

  void completed(Lease lease, long count, long busyNanos) {
    replications += count;
    rate.add((double) count);
    busySeconds.add(Math.max(0, busyNanos - lease.creditedNanos) / 1e9);
  }

  void pass(long nanos, long now) {
    for (Lease lease : leases.values()) {
      long running = now - lease.begunAt;
      if (lease.begun && running > LONG_TASK_NANOS) {
        busySeconds.add((running - lease.creditedNanos) / 1e9);
        lease.creditedNanos = running;
      }
    }
    busySeconds.pass(nanos);
    rate.pass(nanos);
  }

  WorkerStatus status(long now) {
    return new WorkerStatus(
        name,
        presence,
        threads,
        leases.size(),
        Math.min(1, busySeconds.perSecond() / Math.max(1, threads)),
        rate.perSecond(),
        replications,
        retries,
        mismatches,
        joined,
        Math.max(0, now - heardAt) / 1e9);
  }

  private void markBegun(long now) {
    int free = threads;
    for (Lease lease : leases.values()) {
      if (free-- > 0 && !lease.begun) {
        lease.begun = true;
        lease.begunAt = now;
      }
    }
  }
}
