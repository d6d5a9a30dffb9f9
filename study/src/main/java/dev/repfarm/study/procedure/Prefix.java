package dev.repfarm.study.procedure;

import dev.repfarm.protocol.task.Series;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The first so many replications of one design in one series. */
public record Prefix(Series series, int design, long replications) {
  /** The replications of them all. */
  public static long total(List<Prefix> prefixes) {
    return prefixes.stream().mapToLong(Prefix::replications).sum();
  }

  /** By design, the main sample among these. A run that was lengthened is a later one. */
  public static Map<Integer, Prefix> mainSample(List<Prefix> used) {
    Map<Integer, Prefix> byDesign = new TreeMap<>();
    used.stream()
        .filter(prefix -> prefix.series.isMainSample() && prefix.replications > 0)
        .forEach(prefix -> byDesign.put(prefix.design, prefix));
    return byDesign;
  }
}
