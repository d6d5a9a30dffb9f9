package dev.repfarm.worker.network.definition;

import dev.repfarm.model.Distribution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What can interrupt a station's services.
 *
 * @param restarts whether an interrupted service starts again, or resumes
 */
public record Interruptions(boolean preemptive, @Nullable Failures breakdowns, boolean restarts) {
  /**
   * How each server fails.
   *
   * @param byWear whether only the time spent serving counts as time up
   */
  public record Failures(Distribution up, Distribution repair, boolean byWear) {}

  /** Null for a station whose services are never interrupted. */
  static @Nullable Interruptions read(Entry station, boolean preemptive) {
    if (!preemptive && !station.has("breakdowns")) {
      // It may wait for a design whose parameter makes the order preemptive.
      if (!station.has("order")) {
        station.forbid(
            "has no effect without 'breakdowns' or 'order: preemptive'. Add one, or remove it.",
            "when_interrupted");
      }
      restarts(station);
      return null;
    }
    return new Interruptions(
        preemptive,
        station.find("breakdowns").map(Interruptions::failures).orElse(null),
        restarts(station));
  }

  private static boolean restarts(Entry station) {
    return isSecond(station, "when_interrupted", "resume", "restart");
  }

  private static Failures failures(Entry entry) {
    entry.allowOnly("up", "repair", "while");
    Distribution up = Durations.read(entry.get("up"));
    if (up.mean() == 0) {
      throw entry.get("up").refuse("is always 0, so nobody would ever be served. Lengthen it.");
    }
    return new Failures(
        up, Durations.read(entry.get("repair")), isSecond(entry, "while", "always", "busy"));
  }

  private static boolean isSecond(Entry entry, String key, String usual, String other) {
    return entry
        .find(key)
        .filter(given -> given.oneOf("choice", List.of(usual, other)).equals(other))
        .isPresent();
  }

  /**
   * Whether times up have a greatest value, which a service could exceed and so restart for ever.
   */
  boolean canNeverEnd(Distribution service) {
    if (!restarts || breakdowns == null) {
      return false;
    }
    Distribution up = breakdowns.up();
    double longest = up.quantile(1 - 1e-9);
    boolean bounded = longest - up.quantile(1 - 1e-6) <= 1e-3 * up.mean();
    return bounded && longest < service.quantile(1 - 1e-9);
  }
}
