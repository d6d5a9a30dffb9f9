package dev.repfarm.study.conclusion;

import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.result.Estimate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Finds where most single replications lie, from the first of each design's sample, as the
 * observations go by.
 */
final class MiddleRanges {
  private static final int MOST_VALUES = 2000;
  private static final double TAIL = 0.05;

  private final Map<Integer, Prefix> sample;
  private final Map<Integer, Map<String, double[]>> found = new HashMap<>();
  private final Map<String, DoubleStream.Builder> values = new HashMap<>();

  MiddleRanges(List<Prefix> used) {
    sample = Prefix.mainSample(used);
  }

  void add(Prefix prefix, Observations block) {
    long end = Math.min(MOST_VALUES, prefix.replications());
    if (block.from() >= end || !prefix.equals(sample.get(prefix.design()))) {
      return;
    }
    for (int o = 0; o < block.layout().outputs().size(); o++) {
      DoubleStream.Builder kept =
          values.computeIfAbsent(block.layout().outputs().get(o), name -> DoubleStream.builder());
      for (int r = 0; r < block.replications() && block.from() + r < end; r++) {
        kept.add(block.replicationValue(r, o));
      }
    }
    if (block.to() >= end) {
      Map<String, double[]> ranges =
          found.computeIfAbsent(prefix.design(), design -> new HashMap<>());
      values.forEach(
          (name, kept) -> {
            double[] sorted = kept.build().filter(Double::isFinite).toArray();
            Arrays.sort(sorted);
            int outside = (int) (TAIL * sorted.length);
            if (sorted.length > 0) {
              ranges.put(name, new double[] {sorted[outside], sorted[sorted.length - 1 - outside]});
            }
          });
      values.clear();
    }
  }

  long sampleOf(int design) {
    return sample.containsKey(design) ? sample.get(design).replications() : 0;
  }

  Estimate addedTo(Estimate estimate, int design, String output) {
    double[] range = found.getOrDefault(design, Map.of()).get(output);
    Estimate.Spread spread = estimate.spread();
    return range == null || spread == null
        ? estimate
        : estimate.withSingles(
            new Estimate.Spread(spread.sd(), spread.min(), spread.max(), range[0], range[1]),
            estimate.probabilities());
  }
}
