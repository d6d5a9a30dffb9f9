package dev.repfarm.model;

/** A total divided by the time over which it arose, such as throughput or cost for each hour. */
public interface Rate extends Recorder {
  /** Adds a finite amount to the total. */
  void add(double amount);
}
