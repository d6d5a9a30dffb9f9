package dev.repfarm.study.selection;

import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Sampling.Scheme;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.inference.Fit;
import dev.repfarm.study.inference.Measure;
import dev.repfarm.study.inference.Pairing.Pair;
import dev.repfarm.study.inference.ReplicationFits;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.SamplingReport;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.sample.Schemes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Tries every sampling scheme on streams of its own.
 *
 * <p>A pilot can afford only small stratified groups, and few of them, so it understates Sobol's
 * points and measures them roughly. They are therefore kept unless another scheme clearly beats
 * them.
 */
public final class SchemeTrial {
  private static final int GROUPS = 12;
  private static final int MOST_DESIGNS = 3;

  /** By how many standard errors of the logarithm of its variance a scheme must beat Sobol's. */
  private static final double CLEARLY = 2;

  private static final double MOST_FACTOR = 1e6;

  /** The replications of each scheme where the study states no count. */
  public static final int USUAL = 96;

  private final Study study;
  private final List<Feed> feeds = new ArrayList<>();
  private final long[] counts;
  private final List<SamplingReport.Trial> trials = new ArrayList<>();

  public SchemeTrial(Study study, long each) {
    this.study = study;
    counts = new long[study.designs().size()];
    Arrays.fill(counts, 0, Math.min(MOST_DESIGNS, counts.length), each);
    for (Scheme scheme : Scheme.values()) {
      feeds.add(
          new Feed(study, Schemes.samplingPilot(study, Schemes.forGroups(scheme, each / GROUPS))));
    }
  }

  public List<Prefix> prefixes() {
    return feeds.stream().flatMap(feed -> feed.prefixes(counts).stream()).toList();
  }

  public List<Prefix> observed(Evidence evidence) {
    return feeds.stream()
        .flatMap(feed -> feed.prefixes(feed.observed(evidence, counts)).stream())
        .toList();
  }

  /** The replications of a design that takes part. */
  public long costOfADesign() {
    return counts[0] * feeds.size();
  }

  /** The crude variance over that of a scheme, once one has been chosen. */
  double gainOf(Scheme scheme) {
    return Known.orNaN(trials.get(List.of(Scheme.values()).indexOf(scheme)).factor());
  }

  /** The findings, with what this cost and measured. */
  public Findings reportedIn(Findings findings) {
    SamplingReport used = Objects.requireNonNull(findings.section(SamplingReport.class));
    return findings
        .afterPilot(prefixes())
        .with(
            new SamplingReport(
                used.scheme(),
                used.group(),
                used.commonRandomNumbers(),
                List.copyOf(trials),
                used.unseenChance()));
  }

  public Scheme choose(Evidence evidence) {
    List<Map<String, Measure>> measured =
        feeds.stream().map(feed -> measure(evidence, feed)).toList();
    Map<Scheme, Double> merits = new EnumMap<>(Scheme.class);
    for (int i = 0; i < feeds.size(); i++) {
      Sampling sampling = feeds.get(i).series().sampling();
      double logFactor = logFactor(measured.get(i), measured);
      trials.add(
          new SamplingReport.Trial(
              sampling.scheme().keyword(),
              sampling.group(),
              counts[0],
              Known.or(StrictMath.exp(logFactor))));
      double error = Math.sqrt(2.0 * sampling.group() / (double) counts[0] + 2.0 / GROUPS);
      if (!Double.isNaN(logFactor)) {
        merits.put(
            sampling.scheme(),
            logFactor - (sampling.scheme() == Scheme.SOBOL ? 0 : CLEARLY * error));
      }
    }
    return merits.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(Scheme.INDEPENDENT);
  }

  /** The mean logarithm of the crude variance, which every pilot estimates, over this scheme's. */
  private static double logFactor(Map<String, Measure> own, List<Map<String, Measure>> all) {
    double sum = 0;
    int count = 0;
    for (var entry : own.entrySet()) {
      double crude =
          all.stream()
              .map(other -> other.getOrDefault(entry.getKey(), Measure.NOTHING))
              .mapToDouble(
                  measure -> measure.isConstant() ? 0 : measure.stages().crude().variance())
              .filter(Double::isFinite)
              .average()
              .orElse(0);
      double variance = entry.getValue().best().variance();
      if (crude > 0 && Double.isFinite(variance) && !entry.getValue().isConstant()) {
        sum += StrictMath.log(Math.min(MOST_FACTOR, crude / variance));
        count++;
      }
    }
    return sum / count;
  }

  /**
   * What the study is after: the differences for a selection or a goal on them, else the outputs.
   */
  private Map<String, Measure> measure(Evidence evidence, Feed feed) {
    boolean ofDifferences = study.question().restsOnDifferences();
    List<String> outputs =
        study.question().namedOutputs().values().stream().flatMap(List::stream).toList();
    int designs = Math.min(MOST_DESIGNS, counts.length);
    List<Pair> pairs =
        IntStream.range(1, ofDifferences ? designs : 1).mapToObj(b -> new Pair(0, b)).toList();
    ReplicationFits measurements = ReplicationFits.unguarded(study, feed);
    measurements.update(evidence, counts, pairs);
    Map<String, Measure> measures = new LinkedHashMap<>();
    for (int d = ofDifferences ? 1 : 0; d < designs; d++) {
      Fit fit = ofDifferences ? measurements.difference(new Pair(0, d)) : measurements.design(d);
      for (var entry : fit.measures().entrySet()) {
        if (outputs.isEmpty() || outputs.contains(entry.getKey())) {
          measures.put(d + " " + entry.getKey(), entry.getValue());
        }
      }
    }
    return measures;
  }
}
