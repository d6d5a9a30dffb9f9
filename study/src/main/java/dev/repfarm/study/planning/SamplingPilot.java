package dev.repfarm.study.planning;

import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Sampling.Scheme;
import dev.repfarm.study.definition.FixedSize;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.inference.Fit;
import dev.repfarm.study.inference.Measure;
import dev.repfarm.study.inference.Pairing.Pair;
import dev.repfarm.study.inference.ReplicationFits;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.SamplingReport;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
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
import org.jspecify.annotations.Nullable;

/**
 * Tries every sampling scheme on streams of its own, then leads the study's procedure with the
 * best.
 *
 * <p>A pilot can afford only small stratified groups, and few of them, so it understates Sobol's
 * points and measures them roughly. They are therefore kept unless another scheme clearly beats
 * them.
 */
public final class SamplingPilot implements Procedure {
  /** The replications of each scheme: a multiple of every group size that a pilot uses. */
  private static final int FEWEST = 48;

  private static final int MOST = 1536;
  private static final int WITHOUT_A_COUNT = 96;
  private static final int GROUPS = 12;

  /** Each of the six schemes gets at most this share of a stated count, unless that is too few. */
  private static final int SHARES = 50;

  private static final int MOST_DESIGNS = 3;

  /** The smallest count for which a pilot leaves enough for the main sample. */
  private static final long SMALLEST_BUDGET = 500;

  /** By how many standard errors of the logarithm of its variance a scheme must beat Sobol's. */
  private static final double CLEARLY = 2;

  private static final double MOST_FACTOR = 1e6;

  /** Makes the procedure that follows, given its scheme and what the pilot cost each design. */
  @FunctionalInterface
  public interface Sequel {
    Procedure after(Scheme scheme, long spent);
  }

  private final Study study;
  private final Sequel sequel;
  private final List<Feed> feeds = new ArrayList<>();
  private final long[] counts;
  private final List<Prefix> pilot = new ArrayList<>();
  private final List<SamplingReport.Trial> trials = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  private final long budget;
  private @Nullable Procedure main;
  private boolean asked;

  SamplingPilot(Study study, Sequel sequel) {
    Long count = study.question() instanceof FixedSize size ? size.replications() : null;
    this.study = study;
    this.sequel = sequel;
    budget = count == null ? study.limits().replications() : count;
    counts = new long[study.designs().size()];
    // Made now in any case, so that a study that cannot be done is refused before its pilot.
    Procedure unpiloted = sequel.after(Scheme.INDEPENDENT, 0);
    if (budget < SMALLEST_BUDGET) {
      main = unpiloted;
      warnings.add(
          WarningCode.NO_PILOT.saying(
              "Sampling is independent, since a pilot for 'sampling: auto' needs at least "
                  + SMALLEST_BUDGET
                  + " replications of each design. Run more, or name a scheme."));
      return;
    }
    long wanted =
        count == null ? Math.min(WITHOUT_A_COUNT, budget / 10) : Math.min(MOST, budget / SHARES);
    long each = FEWEST * Math.max(1, Long.highestOneBit(wanted / FEWEST));
    Arrays.fill(counts, 0, Math.min(MOST_DESIGNS, counts.length), each);
    for (Scheme scheme : Scheme.values()) {
      Feed feed =
          new Feed(study, Schemes.samplingPilot(study, Schemes.forGroups(scheme, each / GROUPS)));
      feeds.add(feed);
      pilot.addAll(feed.prefixes(counts));
    }
  }

  @Override
  public Step advance(Evidence evidence) {
    if (main == null) {
      if (!asked) {
        asked = true;
        long expected = study.question() instanceof FixedSize ? budget * counts.length : 0;
        return new Step.Need(
            "trying the sampling schemes",
            pilot,
            List.of(),
            Math.max(expected, 2 * Prefix.total(pilot)),
            counts.length);
      }
      main = sequel.after(choose(evidence), counts[0] * feeds.size());
    }
    Step step = main.advance(evidence);
    if (step instanceof Step.Need need) {
      return need.afterPilot(pilot);
    }
    Step.Conclude end = (Step.Conclude) step;
    return new Step.Conclude(withPilot(end.findings()), end.reachedGoal());
  }

  @Override
  public Findings soFar(Evidence evidence) {
    if (main != null) {
      return withPilot(main.soFar(evidence));
    }
    List<Prefix> used =
        feeds.stream()
            .flatMap(feed -> feed.prefixes(feed.observed(evidence, counts)).stream())
            .toList();
    return Findings.nothing(counts.length).afterPilot(used);
  }

  private Findings withPilot(Findings findings) {
    SamplingReport used = Objects.requireNonNull(findings.section(SamplingReport.class));
    return findings
        .afterPilot(pilot)
        .warning(warnings)
        .with(
            new SamplingReport(
                used.scheme(),
                used.group(),
                used.commonRandomNumbers(),
                List.copyOf(trials),
                used.unseenChance()));
  }

  private Scheme choose(Evidence evidence) {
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
