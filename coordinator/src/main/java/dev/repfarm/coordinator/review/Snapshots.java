package dev.repfarm.coordinator.review;

import dev.repfarm.coordinator.status.Snapshot;
import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Selection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks from a result the few figures that a study's history keeps. */
final class Snapshots {
  private static final int MOST_DESIGNS = 12;

  private Snapshots() {}

  /** Null until something has been estimated. */
  static @Nullable Snapshot of(Result result, double seconds) {
    Selection select = result.selection();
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
      bands.sort(
          Comparator.comparingDouble(band -> Goal.named(select.goal()).badness(band.mean())));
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
