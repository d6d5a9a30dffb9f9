package dev.repfarm.study.definition;

import dev.repfarm.study.keys.Key;
import dev.repfarm.study.keys.KeyTable;
import dev.repfarm.study.keys.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Caps on what a procedure may ask for. They never cut a size that the study states.
 *
 * @param replications for each design
 * @param length simulated time for each design; when null, a run stops growing at {@link #EVENTS}
 * @param millis by the clock, for the study
 * @param replicationMillis by the clock, for one replication
 */
public record Limits(
    long replications,
    @Nullable Double length,
    @Nullable Long millis,
    @Nullable Long replicationMillis) {
  private static final KeyTable KEYS = new KeyTable();
  private static final Key<Long> REPLICATIONS =
      KEYS.withDefault("replications", ValueType.REPLICATIONS, "10_000_000")
          .help("For each design.");
  private static final Key<Double> LENGTH =
      KEYS.optional("length", ValueType.POSITIVE)
          .help("Simulated time for each design. Without it, a design may take a billion events.");
  private static final Key<Long> TIME =
      KEYS.optional("time", ValueType.MILLIS)
          .help(
              "By the clock. The study stops, and reports the unbroken prefix of replications that it has. `--repeat` ignores it.");
  private static final Key<Long> REPLICATION_TIME =
      KEYS.optional("replication_time", ValueType.MILLIS)
          .help("By the clock. A replication that takes longer fails.");

  static final ValueType<Limits> TYPE =
      KEYS.section(
          Limits.class,
          given ->
              new Limits(
                  given.get(REPLICATIONS),
                  given.find(LENGTH),
                  given.find(TIME),
                  given.find(REPLICATION_TIME)));

  public static final long EVENTS = 1_000_000_000;
}
