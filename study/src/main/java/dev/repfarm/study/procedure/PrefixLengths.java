package dev.repfarm.study.procedure;

import dev.repfarm.protocol.task.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** For each series and design, how many replications; 0 for one that has not been met. */
public final class PrefixLengths {
  private final Map<Series, long[]> lengths = new LinkedHashMap<>();

  public long of(Series series, int design) {
    long[] ofSeries = lengths.get(series);
    return ofSeries == null || design >= ofSeries.length ? 0 : ofSeries[design];
  }

  /** Makes a length at least this. */
  public void raise(Series series, int design, long length) {
    long[] ofSeries = lengths.getOrDefault(series, new long[0]);
    if (design >= ofSeries.length) {
      ofSeries = Arrays.copyOf(ofSeries, 2 * design + 1);
      lengths.put(series, ofSeries);
    }
    ofSeries[design] = Math.max(ofSeries[design], length);
  }

  /** Those that are not empty, by series in order of first use. */
  public List<Prefix> prefixes() {
    List<Prefix> prefixes = new ArrayList<>();
    lengths.forEach(
        (series, ofSeries) ->
            IntStream.range(0, ofSeries.length)
                .filter(design -> ofSeries[design] > 0)
                .forEach(design -> prefixes.add(new Prefix(series, design, ofSeries[design]))));
    return prefixes;
  }
}
