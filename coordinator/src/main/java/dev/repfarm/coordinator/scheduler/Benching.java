package dev.repfarm.coordinator.scheduler;

import dev.repfarm.protocol.task.Failure;
import dev.repfarm.study.run.WorkerFault;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Keeps one study from the workers that cannot run it, for a while, and remembers why. */
final class Benching {
  private static final int MOST_FAULTS = 100;
  private static final int MOST_CAUSE = 500;

  private final long study;
  private final String model;
  private final Map<String, WorkerFault> faults = new TreeMap<>();
  private boolean nobodyElse;
  private boolean anyBenched;

  Benching(long study, String model, List<WorkerFault> earlier) {
    this.study = study;
    this.model = model;
    earlier.forEach(fault -> faults.put(fault.worker(), fault));
  }

  TrackRecord of(WorkerState member) {
    return member.trackRecords.computeIfAbsent(study, unused -> new TrackRecord(model));
  }

  /** Whether the worker is not sitting out its time on the bench. */
  boolean admits(WorkerState member, long now) {
    TrackRecord track = member.trackRecords.get(study);
    return track == null || track.nanosOut(nobodyElse, now) == 0;
  }

  /** A replication that failed on this worker has succeeded, there or elsewhere. */
  void blame(WorkerState member, Failure failure, boolean bench, long failedAt, long now) {
    String lastLine = failure.log().strip().lines().reduce((first, second) -> second).orElse("");
    String cause =
        failure.cause().contains(lastLine)
            ? failure.cause()
            : failure.cause() + " Its log ends: " + lastLine;
    record(member, cause, bench);
    if (bench) {
      bench(member, cause, false, failedAt, now);
    }
  }

  void declined(Lease lease, String reason, long now) {
    record(lease.member, reason, true);
    bench(lease.member, reason, true, lease.assignedAt, now);
  }

  /** Notes whether any worker is left that is not benched. */
  void survey(Collection<WorkerState> members) {
    nobodyElse = anyBenched && refusal(members, track -> true) != null;
  }

  /** Why the model cannot run, if every active worker is benched in this way; otherwise null. */
  @Nullable String refusal(Collection<WorkerState> members, Predicate<TrackRecord> counts) {
    String reason = null;
    for (WorkerState member : members) {
      if (member.isActive()) {
        TrackRecord track = member.trackRecords.get(study);
        if (track == null || track.cause() == null || !counts.test(track)) {
          return null;
        }
        reason = track.cause();
      }
    }
    return reason;
  }

  List<WorkerFault> faults() {
    return List.copyOf(faults.values());
  }

  private void bench(WorkerState member, String cause, boolean declined, long faultAt, long now) {
    anyBenched = true;
    boolean news = of(member).cause() == null;
    if (of(member).bench(shortened(cause), declined, faultAt, now)
        && news
        && member.worker.isRemote()) {
      LoggerFactory.getLogger(Benching.class)
          .warn("Worker {} is benched for study {}: {}", member.name, study, shortened(cause));
    }
  }

  private void record(WorkerState member, String cause, boolean benched) {
    WorkerFault last = faults.get(member.name);
    if (last != null || faults.size() < MOST_FAULTS) {
      faults.put(
          member.name,
          new WorkerFault(
              member.name,
              shortened(cause),
              last == null ? 1 : last.failures() + 1,
              benched || (last != null && last.benched())));
    }
  }

  private static String shortened(String cause) {
    return cause.length() > MOST_CAUSE ? cause.substring(0, MOST_CAUSE) + "…" : cause;
  }
}
