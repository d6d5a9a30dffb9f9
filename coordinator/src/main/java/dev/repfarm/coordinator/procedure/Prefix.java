package dev.repfarm.coordinator.procedure;

import dev.repfarm.worker.task.Series;
import java.util.List;

/** The first so many replications of one design in one series. */
public record Prefix(Series series, int design, long replications) {
  /** The replications of them all. */
  public static long total(List<Prefix> prefixes) {
    return prefixes.stream().mapToLong(Prefix::replications).sum();
  }
}
