package dev.repfarm.coordinator.scheduler;

/** An amount per second, averaged over about the last ten seconds. */
final class RecentRate {
  private static final double MEMORY_SECONDS = 5;

  private double amount;
  private double seconds;

  void add(double more) {
    amount += more;
  }

  void pass(long nanos) {
    double passed = nanos / 1e9;
    double kept = MEMORY_SECONDS / (MEMORY_SECONDS + passed);
    amount *= kept;
    seconds = (seconds + passed) * kept;
  }

  double perSecond() {
    return seconds > 0 ? amount / seconds : 0;
  }
}
