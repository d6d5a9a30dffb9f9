package dev.repfarm.coordinator.trial;

import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.procedure.MemoryEvidence;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.procedure.Step;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;

/**
 * The step of a study that is worth trying, and what was spent to reach it.
 *
 * <p>A steady-state study begins with very short pilot runs, which say little of its outputs or its
 * cost. So its procedure is led through them for as long as a trial can afford.
 */
record Opening(Step.Need step, long replicationsBefore, double secondsBefore) {
  private static final Duration MOST_PILOTING = Duration.ofSeconds(5);

  /** The first step, before anything has run. */
  static Opening of(Procedure procedure, MemoryEvidence evidence) {
    if (procedure.advance(evidence) instanceof Step.Need first) {
      return new Opening(first, 0, 0);
    }
    throw BadInput.at("limits", "The limits leave the study nothing to run. Raise them.");
  }

  /** The model's own series in the step, rather than its companion's. */
  Series series() {
    return step.needed().stream()
        .map(Prefix::series)
        .min(Comparator.comparing(Series::companion))
        .orElseThrow();
  }

  boolean isPilot() {
    return series().stream() != 0 && !series().isOfSearch();
  }

  /** The first step of the main sample, or else the last pilot that there was time to reach. */
  Opening pastPilots(Procedure procedure, MemoryEvidence evidence, Probe probe) {
    Opening reached = this;
    long replications = 0;
    long busyNanos = 0;
    while (reached.isPilot()) {
      for (Prefix prefix : reached.step.needed()) {
        for (long next = evidence.available(prefix.series(), prefix.design());
            next < prefix.replications();
            next++) {
          if (busyNanos > MOST_PILOTING.toNanos()) {
            return reached;
          }
          Outcome.Completed outcome =
              probe.run(prefix.series(), List.of(prefix.design()), next, next + 1);
          outcome
              .slices()
              .get(0)
              .forEach(block -> evidence.add(prefix.series(), prefix.design(), block));
          replications++;
          busyNanos += outcome.busyNanos();
        }
      }
      if (!(procedure.advance(evidence) instanceof Step.Need next)) {
        return reached;
      }
      reached = new Opening(next, replications, busyNanos / 1e9);
    }
    return reached;
  }
}
