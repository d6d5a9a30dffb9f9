package dev.repfarm.coordinator.scheduling;

import dev.repfarm.coordinator.result.DesignResult;
import dev.repfarm.coordinator.result.Estimate;
import dev.repfarm.coordinator.result.Result;
import dev.repfarm.coordinator.status.Snapshot;
import dev.repfarm.coordinator.study.Goal;
import dev.repfarm.coordinator.study.Select;
import dev.repfarm.coordinator.study.Study;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Picks from a result the few figures that a study's history keeps. */
final class Snapshots {
  private static final int MOST_DESIGNS = 12;

  private Snapshots() {}

  /** Null until something has been estimated. */
  static @Nullable Snapshot of(Study study, Result result, double seconds) {
    Select select = study.select();
    String output =
        select != null
            ? select.output()
            : result.designs().stream()
                .flatMap(design -> design.outputs().keySet().stream())
                .findFirst()
                .orElse("");
    List<Snapshot.Band> bands = new ArrayList<>();
    for (DesignResult design : result.designs()) {
      Estimate estimate = design.outputs().get(output);
      if (estimate != null && estimate.mean() != null) {
        bands.add(
            new Snapshot.Band(
                design.name(),
                design.replications(),
                estimate.mean(),
                estimate.low(),
                estimate.high()));
      }
    }
    if (select != null && bands.size() > MOST_DESIGNS) {
      Comparator<Snapshot.Band> byMean =
          Comparator.comparingDouble(band -> Objects.requireNonNull(band.mean()));
      bands.sort(select.goal() == Goal.MIN ? byMean : byMean.reversed());
    }
    return bands.isEmpty()
        ? null
        : new Snapshot(
            seconds,
            result.replications(),
            output,
            List.copyOf(bands.subList(0, Math.min(MOST_DESIGNS, bands.size()))));
  }
}
