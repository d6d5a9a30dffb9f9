package dev.repfarm.study.search;

import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.study.definition.Constraint;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Threshold;
import dev.repfarm.study.inference.Measure;
import dev.repfarm.study.inference.ReplicationFits;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.SearchReport;
import dev.repfarm.study.sample.Feed;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one round showed of its designs. These figures steer the search, and flatter its best. */
final class RoundResult {
  /**
   * In tolerances. The finalists span them, since no round can tell how near the limit the best
   * design lies.
   */
  private static final double[] MARGINS = {0, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 6};

  /** Standard errors that are added to each, since a round's luck moves all its designs one way. */
  private static final double[] DOUBTS = {-1.5, -1, -0.6, -0.3, 0, 0.3, 0.6, 1, 1.6, 3};

  private static final double AIM = 0.5;

  private final Study study;
  private final Select select;
  private final double[] objective;

  /** By constraint and design. */
  private final MeanEstimate[][] values;

  private final double[] tolerances;

  /** The study holds just the round's designs. */
  RoundResult(Study study, Feed feed, Evidence evidence, long each) {
    this.study = study;
    select = Select.of(study);
    long[] counts = new long[study.designs().size()];
    Arrays.fill(counts, each);
    ReplicationFits fits = ReplicationFits.unguarded(study, feed);
    fits.update(evidence, counts, List.of());
    feed.requireNamed(evidence);
    // Common numbers cancel the luck between designs, and only controls cancel it against a limit.
    objective =
        IntStream.range(0, counts.length)
            .mapToDouble(d -> measure(fits, d, select.output()).stages().sampled().mean())
            .toArray();
    values =
        select.subjectTo().stream()
            .map(
                constraint ->
                    IntStream.range(0, counts.length)
                        .mapToObj(d -> valueOf(constraint, fits, d, each))
                        .toArray(MeanEstimate[]::new))
            .toArray(MeanEstimate[][]::new);
    tolerances = IntStream.range(0, values.length).mapToDouble(this::tolerance).toArray();
  }

  private static Measure measure(ReplicationFits fits, int design, String output) {
    return fits.design(design).measures().getOrDefault(output, Measure.NOTHING);
  }

  private static MeanEstimate valueOf(
      Constraint constraint, ReplicationFits fits, int design, long each) {
    Threshold event = constraint.event();
    if (event == null) {
      return measure(fits, design, constraint.output()).best();
    }
    Moments hits = new Moments(1);
    fits.values(design, constraint.output())
        .read(
            0,
            each,
            value -> {
              if (!Double.isNaN(value)) {
                hits.add(new double[] {event.holdsFor(value) ? 1 : 0});
              }
            });
    return MeanEstimate.of(hits, 0);
  }

  /** A limit of 0 has no tolerance yet, and takes its scale from the designs. */
  private double tolerance(int constraint) {
    double usual = select.subjectTo().get(constraint).usualTolerance();
    return usual > 0
        ? usual
        : Math.max(
            Double.MIN_NORMAL,
            Arrays.stream(values[constraint])
                    .mapToDouble(MeanEstimate::mean)
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .average()
                    .orElse(1)
                / 40);
  }

  /**
   * By how many tolerances a design falls short of clearing its limits by this many, and so many
   * standard errors.
   */
  private double violation(int design, double margin, double doubt) {
    double total = 0;
    for (int c = 0; c < values.length; c++) {
      Constraint constraint = select.subjectTo().get(c);
      MeanEstimate value = values[c][design];
      double spare = margin + (value.stdError() > 0 ? doubt * value.stdError() / tolerances[c] : 0);
      boolean exact = study.derived().fixes(constraint.output());
      double wanted =
          constraint.event() != null
              ? Math.min(spare, constraint.mostChance() / tolerances[c])
              : exact ? 0 : spare;
      total += Math.max(0, constraint.excess(value.mean()) / tolerances[c] + wanted - 1e-9);
    }
    return Double.isNaN(total) ? Double.POSITIVE_INFINITY : total;
  }

  private Comparator<Integer> order(double margin, double doubt) {
    return Comparator.<Integer>comparingDouble(d -> violation(d, margin, doubt))
        .thenComparingDouble(d -> select.goal().badness(Known.or(objective[d])));
  }

  /** The most promising first. */
  Comparator<Integer> order() {
    return order(AIM, 0);
  }

  /** The best design at each margin, and then the best of the rest. */
  List<Integer> finalists() {
    List<Integer> all = IntStream.range(0, objective.length).boxed().toList();
    return Stream.concat(
            IntStream.range(0, MARGINS.length)
                .mapToObj(m -> Collections.min(all, order(MARGINS[m], DOUBTS[m]))),
            all.stream().sorted(order()))
        .distinct()
        .limit(Rounds.FINALISTS)
        .sorted(order())
        .toList();
  }

  SearchReport.Round report(int number, long each, List<String> searched) {
    List<Integer> all = IntStream.range(0, objective.length).boxed().toList();
    int best = Collections.min(all, order());
    Map<String, SearchReport.Span> tried = new LinkedHashMap<>();
    for (String name : searched) {
      DoubleSummaryStatistics span =
          study.designs().stream()
              .map(design -> design.parameters().get(name))
              .filter(Number.class::isInstance)
              .mapToDouble(value -> ((Number) value).doubleValue())
              .summaryStatistics();
      if (span.getCount() > 0) {
        tried.put(name, new SearchReport.Span(span.getMin(), span.getMax()));
      }
    }
    return new SearchReport.Round(
        number,
        objective.length,
        each,
        (int) all.stream().filter(d -> violation(d, 0, 0) == 0).count(),
        tried,
        study.designName(best),
        Known.or(objective[best]),
        Arrays.stream(values).map(row -> Known.or(row[best].mean())).toList());
  }
}
