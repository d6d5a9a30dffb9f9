package dev.repfarm.coordinator.scheduler;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** How one worker has fared with one study. Times are the scheduler's nanoseconds. */
final class TrackRecord {
  /** So many failed tasks in a row cast doubt on a worker. */
  private static final int DOUBTFUL_STREAK = 3;

  private static final long FIRST_BENCH_NANOS = TimeUnit.SECONDS.toNanos(30);
  private static final int MOST_DOUBLINGS = 3;
  private static final long LONE_BENCH_NANOS = TimeUnit.SECONDS.toNanos(5);

  final String model;

  /** The replication, known to be sound, that it was last given as a test. */
  @Nullable Lease test;

  private boolean proven;
  private long passedAt;
  private boolean unvouched;
  private long failedAt;
  private int streak;
  private @Nullable String cause;
  private boolean declined;
  private long benchedAt;
  private int benchings;

  /** {@code model} tells the study's model from others. */
  TrackRecord(String model) {
    this.model = model;
  }

  /** A task that was given at this time has had a replication succeed. */
  void passed(long assignedAt) {
    passedAt = proven && passedAt - assignedAt > 0 ? passedAt : assignedAt;
    proven = true;
    streak = 0;
    unvouched &= assignedAt - failedAt < 0;
    if (assignedAt - benchedAt > 0) {
      cause = null;
    }
  }

  void failed(boolean wholeTask, long now) {
    streak += wholeTask ? 1 : 0;
    failedAt = now;
    unvouched = true;
  }

  /** Its failure has turned out to be the model's. */
  void excuse() {
    streak = 0;
  }

  /** Benches it for what it did at {@code faultAt}, and returns false if it already was. */
  boolean bench(String why, boolean declining, long faultAt, long now) {
    if (cause != null && faultAt - benchedAt <= 0) {
      return false;
    }
    cause = why;
    declined = declining;
    benchedAt = now;
    benchings++;
    streak = 0;
    return true;
  }

  /** Why it is benched, which it is until a replication succeeds on it; otherwise null. */
  @Nullable String cause() {
    return cause;
  }

  long benchedAt() {
    return benchedAt;
  }

  /** How long until it is tried again. That comes sooner where nobody else can do the work. */
  long nanosOut(boolean nobodyElse, long now) {
    if (cause == null) {
      return 0;
    }
    long term =
        nobodyElse
            ? (declined ? FIRST_BENCH_NANOS : LONE_BENCH_NANOS)
            : FIRST_BENCH_NANOS << Math.min(MOST_DOUBLINGS, benchings - 1);
    return Math.max(0, benchedAt + term - now);
  }

  /** Whether trying it again has not helped, or could not. */
  boolean isHopeless() {
    return cause != null && (declined || benchings >= DOUBTFUL_STREAK);
  }

  boolean keepsFailing() {
    return streak >= DOUBTFUL_STREAK;
  }

  boolean isDoubted() {
    return cause != null || keepsFailing() || (!proven && streak > 0);
  }

  boolean isTrusted() {
    return proven && !isDoubted();
  }

  /** Whether no task that it was given after its last failure has succeeded yet. */
  boolean isUnvouched() {
    return unvouched;
  }

  boolean hasPassedSince(long time) {
    return proven && passedAt - time >= 0;
  }
}
