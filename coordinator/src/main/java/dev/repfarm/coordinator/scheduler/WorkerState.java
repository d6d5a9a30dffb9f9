package dev.repfarm.coordinator.scheduler;

import dev.repfarm.coordinator.backlog.Demand;
import dev.repfarm.coordinator.backlog.RecentRate;
import dev.repfarm.coordinator.status.WorkerStatus;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** A worker as the scheduler knows it. */
final class WorkerState {
  /** A task that has run this long counts towards the busy share without waiting for its end. */
  private static final long LONG_TASK_NANOS = TimeUnit.SECONDS.toNanos(1);

  /**
   * A bench is shown this long after its study has gone, unless the worker runs that model again.
   */
  private static final long BENCH_SHOWN_NANOS = TimeUnit.HOURS.toNanos(1);

  private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final int MOST_BENCHES_SHOWN = 10;

  /** Its present connection. */
  Worker worker;

  final String name;
  final int threads;

  /** In the order assigned, which is the order in which they begin. */
  final Map<Long, Lease> leases = new LinkedHashMap<>();

  final Strays strays = new Strays();

  /** By study. */
  final Map<Long, TrackRecord> trackRecords = new HashMap<>();

  /** The tasks whose outcomes it is keeping until they are in the store. */
  final Set<Long> unacknowledged = new LinkedHashSet<>();

  /** While it is lost, when its tasks go to others, and whether they are then suspects. */
  long graceEndsAt;

  boolean lostWithoutNotice;

  WorkerStatus.Presence presence = WorkerStatus.Presence.ACTIVE;
  long heardAt;
  long activeAt;
  long retries;
  long mismatches;

  private final String joined;
  private final RecentRate busySeconds = new RecentRate();
  private final RecentRate rate = new RecentRate();
  private final Map<Long, TrackRecord> pastBenches = new HashMap<>();
  private final Set<Lease> queued = new LinkedHashSet<>();
  private long replications;
  private long releasedAt;
  private int suspects;

  WorkerState(Worker worker, long now, long epochMillis) {
    this.worker = worker;
    name = worker.name();
    threads = worker.threads();
    heardAt = now;
    activeAt = now;
    releasedAt = now;
    joined = Instant.ofEpochMilli(epochMillis).toString();
  }

  boolean isActive() {
    return presence == WorkerStatus.Presence.ACTIVE;
  }

  boolean hasIdleThread() {
    return isActive() && leases.size() + strays.size() < threads;
  }

  /** A few tasks wait at the worker, so that no thread waits for the round trip. */
  boolean hasRoomToQueue() {
    return isActive() && leases.size() + strays.size() < threads + (threads + 1) / 2;
  }

  int suspects() {
    return suspects;
  }

  /** Each further strike halves the share of its threads that suspects may have. */
  int mostStrikes() {
    if (suspects == 0) {
      return Integer.MAX_VALUE;
    }
    int halvings = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(threads / (suspects + 1));
    return Demand.SUSPECT_STRIKES - 1 + halvings;
  }

  void hold(Lease lease, long now) {
    leases.put(lease.id, lease);
    queued.add(lease);
    suspects += lease.suspect ? 1 : 0;
    lease.study.leases.add(lease);
    markBegun(now);
  }

  /** Returns whether it was held. */
  boolean release(Lease lease, long now) {
    if (!leases.remove(lease.id, lease)) {
      return false;
    }
    releasedAt = now;
    queued.remove(lease);
    suspects -= lease.suspect ? 1 : 0;
    lease.study.leases.remove(lease);
    markBegun(now);
    return true;
  }

  /** The study is no longer running. */
  void forget(long study) {
    TrackRecord track = trackRecords.remove(study);
    if (track != null && track.cause() != null) {
      ranWell(track.model);
      track.test = null;
      pastBenches.put(study, track);
    }
  }

  void ranWell(String model) {
    pastBenches.values().removeIf(past -> past.model.equals(model));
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
    pastBenches.values().removeIf(past -> now - past.benchedAt() > BENCH_SHOWN_NANOS);
    busySeconds.pass(nanos);
    rate.pass(nanos);
  }

  WorkerStatus status(long now) {
    // An average only fades, and an idle worker would seem to be doing a little for ever.
    boolean idle = leases.isEmpty() && now - releasedAt > IDLE_NANOS;
    List<WorkerStatus.Bench> benches = new ArrayList<>();
    for (Map<Long, TrackRecord> byStudy : List.of(trackRecords, pastBenches)) {
      byStudy.forEach(
          (study, track) -> {
            String cause = track.cause();
            if (cause != null && benches.size() < MOST_BENCHES_SHOWN) {
              benches.add(new WorkerStatus.Bench(study.toString(), cause));
            }
          });
    }
    return new WorkerStatus(
        name,
        isActive() && !benches.isEmpty() ? WorkerStatus.Presence.BENCHED : presence,
        threads,
        leases.size(),
        idle ? 0 : Math.min(1, busySeconds.perSecond() / Math.max(1, threads)),
        idle ? 0 : rate.perSecond(),
        replications,
        retries,
        mismatches,
        joined,
        Math.max(0, now - heardAt) / 1e9,
        benches);
  }

  private void markBegun(long now) {
    while (!queued.isEmpty() && leases.size() - queued.size() < threads) {
      Lease next = queued.iterator().next();
      queued.remove(next);
      if (!next.begun) {
        next.begun = true;
        next.begunAt = now;
      }
    }
  }
}
