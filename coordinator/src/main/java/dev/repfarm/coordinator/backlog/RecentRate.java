package dev.repfarm.coordinator.backlog;

/** An amount per second, averaged over about the last ten seconds. */
public final class RecentRate {
  private static final double MEMORY_SECONDS = 5;

  private double amount;
  private double seconds;

  public void add(double more) {
    amount += more;
  }

  public void pass(long nanos) {
    double passed = nanos / 1e9;
    double kept = MEMORY_SECONDS / (MEMORY_SECONDS + passed);
    amount *= kept;
    seconds = (seconds + passed) * kept;
  }

  public double perSecond() {
    return seconds > 0 ? amount / seconds : 0;
  }
}
