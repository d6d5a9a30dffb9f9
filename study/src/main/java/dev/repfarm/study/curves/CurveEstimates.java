package dev.repfarm.study.curves;

import dev.repfarm.protocol.observation.CurveColumns;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.result.DesignResult.CurvePoint;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Gathers the curves of each design's main sample. */
public final class CurveEstimates {
  /** Over all designs, so that a result stays small enough to store and send. */
  private static final int MOST_IN_ALL = 500_000;

  private final double confidence;
  private final Map<Integer, Prefix> mainSample;
  private final Map<Integer, Map<String, SortedMap<Double, PointSums>>> sums = new HashMap<>();
  private final Set<String> tooLarge = new TreeSet<>();
  private final Map<Integer, Long> replications = new HashMap<>();
  private long points;

  public CurveEstimates(double confidence, List<Prefix> used) {
    this.confidence = confidence;
    this.mainSample = Prefix.mainSample(used);
  }

  /** Takes the blocks of each prefix in order, and passes over those of other samples. */
  public void add(Prefix prefix, Observations block) {
    int design = prefix.design();
    if (!prefix.equals(mainSample.get(design)) || block.rows() == 0) {
      return;
    }
    if (block.from() == 0) {
      // The same prefix may be listed twice among those used.
      sums.remove(design);
      replications.remove(design);
    }
    replications.merge(design, (long) block.replications(), Long::sum);
    for (CurveColumns curve : CurveColumns.in(block.layout())) {
      if (!tooLarge.contains(curve.name())) {
        SortedMap<Double, PointSums> byTime =
            sums.computeIfAbsent(design, absent -> new TreeMap<>())
                .computeIfAbsent(curve.name(), absent -> new TreeMap<>());
        points -= byTime.size();
        add(curve, block, prefix.series().sampling().group(), byTime);
        points += byTime.size();
        if (byTime.size() > CurveColumns.MOST_POINTS || points > MOST_IN_ALL) {
          drop(curve.name());
        }
      }
    }
  }

  private static void add(
      CurveColumns curve, Observations block, int group, Map<Double, PointSums> byTime) {
    for (int point = 0; point < curve.times().size(); point++) {
      PointSums kept = null;
      for (int r = 0; r < block.replications(); r++) {
        double value = block.extra(block.firstRow(r), curve.firstExtra() + point);
        if (!Double.isNaN(value)) {
          if (kept == null) {
            kept = byTime.computeIfAbsent(curve.times().get(point), absent -> new PointSums());
          }
          kept.add((block.from() + r) / group, value);
        }
      }
    }
  }

  private void drop(String name) {
    tooLarge.add(name);
    for (Map<String, SortedMap<Double, PointSums>> curves : sums.values()) {
      SortedMap<Double, PointSums> dropped = curves.remove(name);
      points -= dropped == null ? 0 : dropped.size();
    }
  }

  /** Those that have a value at some time. */
  public Map<String, List<CurvePoint>> of(int design) {
    Map<String, List<CurvePoint>> curves = new TreeMap<>();
    sums.getOrDefault(design, Map.of())
        .forEach(
            (name, byTime) ->
                curves.put(
                    name,
                    byTime.entrySet().stream()
                        .map(point -> point.getValue().estimate(point.getKey(), confidence))
                        .toList()));
    curves.values().removeIf(List::isEmpty);
    return curves;
  }

  public List<Warning> warnings() {
    Set<String> uneven = new TreeSet<>();
    replications.forEach(
        (design, all) ->
            sums.getOrDefault(design, Map.of())
                .forEach(
                    (name, byTime) -> {
                      if (byTime.values().stream().anyMatch(point -> point.values() < all)) {
                        uneven.add(name);
                      }
                    }));
    List<String> sentences = new ArrayList<>();
    if (!uneven.isEmpty()) {
      sentences.add(
          "Some replications have no value at some points of the curve of %s. Each point is the mean of those that have one."
              .formatted(String.join(", ", uneven)));
    }
    if (!tooLarge.isEmpty()) {
      sentences.add(
          "The curve of %s is left out, since it has over %s times in a design, or the study over %s. Give fewer, at the same times in every replication."
              .formatted(
                  String.join(", ", tooLarge),
                  Figures.whole(CurveColumns.MOST_POINTS),
                  Figures.whole(MOST_IN_ALL)));
    }
    return sentences.isEmpty()
        ? List.of()
        : List.of(WarningCode.UNEVEN_CURVE.saying(String.join(" ", sentences)));
  }
}
