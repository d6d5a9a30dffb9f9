package dev.repfarm.coordinator.scheduling;

/** What a replication has cost lately, in time and in memory. */
final class Pace {
  private double nanos;
  private double bytes;
  private double replications;

  /** Earlier tasks count half as much each time, so a cold start is soon forgotten. */
  void add(long moreReplications, double moreNanos, double moreBytes) {
    replications = replications / 2 + (double) moreReplications;
    nanos = nanos / 2 + moreNanos;
    bytes = bytes / 2 + moreBytes;
  }

  boolean known() {
    return replications > 0;
  }

  double nanosEach() {
    return Math.max(1, nanos / replications);
  }

  double bytesEach() {
    return Math.max(1, bytes / replications);
  }
}
