package dev.repfarm.coordinator.review;

import dev.repfarm.coordinator.status.Snapshot;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.selection.SelectionSection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Picks from a result the few figures that a study's history keeps. */
final class Snapshots {
  private static final int MOST_DESIGNS = 12;

  private Snapshots() {}

  /** Null until something has been estimated. */
  static @Nullable Snapshot of(Result result, double seconds) {
    Selection select = result.selection();
    String output = followed(result);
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
      Map<String, Integer> places = new HashMap<>();
      result.designs().stream()
          .sorted(new SelectionSection(select).ranking())
          .forEach(design -> places.put(design.name(), places.size()));
      bands.sort(Comparator.comparing(band -> places.get(band.design())));
    }
    return bands.isEmpty()
        ? null
        : new Snapshot(
            seconds,
            result.replications(),
            output,
            List.copyOf(bands.subList(0, Math.min(MOST_DESIGNS, bands.size()))));
  }

  /**
   * The output that matters most and is not known beforehand. It must not change as the study runs.
   */
  private static String followed(Result result) {
    Selection select = result.selection();
    Map<String, Estimate> outputs =
        result.designs().stream()
            .map(DesignResult::outputs)
            .max(Comparator.comparingInt(Map::size))
            .orElse(Map.of());
    Stream<String> asked =
        select == null
            ? Stream.empty()
            : Stream.concat(
                Stream.of(select.output()),
                select.subjectTo().stream().map(Selection.Limit::output));
    Stream<String> others =
        outputs.keySet().stream()
            .sorted(Comparator.comparing(name -> result.labels().get(name).better() == null));
    return Stream.concat(asked, others)
        .filter(
            name -> outputs.containsKey(name) && !outputs.get(name).method().equals(Estimate.KNOWN))
        .findFirst()
        .orElse("");
  }
}
