package dev.repfarm.model.kernel;

/** Busy time over time on duty. Its count is the elapsed time while the servers stay as many. */
final class Utilisation extends Accumulator {
  private final int firstServers;
  private final Accumulator.TimeAverage busy;
  private final Accumulator.TimeAverage extraOnDuty;

  Utilisation(String name, Clock clock, int firstServers) {
    this.firstServers = firstServers;
    busy = new Accumulator.TimeAverage(name, clock);
    extraOnDuty = new Accumulator.TimeAverage(name, clock);
  }

  void change(int busyServers) {
    busy.change(busyServers);
  }

  void changeOnDuty(int servers) {
    extraOnDuty.change(servers - firstServers);
  }

  @Override
  double sum() {
    return busy.sum() / firstServers;
  }

  @Override
  double count() {
    return Math.max(0, busy.count() + extraOnDuty.sum() / firstServers);
  }

  @Override
  void restart() {
    busy.restart();
    extraOnDuty.restart();
  }
}
