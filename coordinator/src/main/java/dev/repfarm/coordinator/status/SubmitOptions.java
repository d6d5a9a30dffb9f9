package dev.repfarm.coordinator.status;

import dev.repfarm.protocol.names.Keyword;
import org.jspecify.annotations.Nullable;

/**
 * When and how urgently a study runs, as the user wrote it. Null takes the default.
 *
 * @param at {@code 18:00}, {@code 2027-01-31T18:00}, the same with an offset, or a delay such as
 *     {@code 90m}
 * @param cron five fields, from minute to day of the week
 * @param zone such as {@code Europe/Paris}; by default the coordinator's
 * @param newSeed whether each start of a recurring study takes a seed of its own
 * @param deadline in the forms of {@code at}; a time of day or a delay counts from each start
 * @param priority from -10 to 10; each step up doubles the study's share of the workers
 */
public record SubmitOptions(
    @Nullable String at,
    @Nullable String cron,
    @Nullable String zone,
    @Nullable Missed missed,
    @Nullable Overlap overlap,
    boolean newSeed,
    @Nullable String deadline,
    int priority) {
  public static final SubmitOptions NOW =
      new SubmitOptions(null, null, null, null, null, false, null, 0);

  /** What follows starts that fell while the coordinator was down; by default, one late start. */
  public enum Missed implements Keyword {
    RUN_ONCE,
    SKIP
  }

  /** What follows a start that falls while the last one still runs; by default it is skipped. */
  public enum Overlap implements Keyword {
    SKIP,
    QUEUE,
    ALLOW
  }
}
