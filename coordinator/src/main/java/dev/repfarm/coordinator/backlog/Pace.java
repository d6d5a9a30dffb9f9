package dev.repfarm.coordinator.backlog;

/** What a replication has cost lately, in time and in memory. */
public final class Pace {
  private double nanos;
  private double bytes;
  private double replications;

  /** Earlier tasks count half as much each time, so a cold start is soon forgotten. */
  public void add(long moreReplications, double moreNanos, double moreBytes) {
    replications = replications / 2 + (double) moreReplications;
    nanos = nanos / 2 + moreNanos;
    bytes = bytes / 2 + moreBytes;
  }

  public boolean known() {
    return replications > 0;
  }

  public double nanosEach() {
    return Math.max(1, nanos / replications);
  }

  double bytesEach() {
    return Math.max(1, bytes / replications);
  }
}
