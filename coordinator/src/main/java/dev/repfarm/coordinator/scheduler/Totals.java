package dev.repfarm.coordinator.scheduler;

/** What a scheduler has counted since it started. */
final class Totals {
  long replications;
  long tasks;
  long retries;
  long duplicates;
  long mismatches;
  long discarded;
}
