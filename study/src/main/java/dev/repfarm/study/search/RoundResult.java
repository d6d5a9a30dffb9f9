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
  private final Study study;
  private final Select select;
  private final long each;
  private final double[] objective;

  /** By constraint and design. */
  private final MeanEstimate[][] values;

  private final double[] tolerances;

  /** The study holds just the round's designs. */
  RoundResult(Study study, Feed feed, Evidence evidence, long each) {
    this.study = study;
    this.each = each;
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

  long each() {
    return each;
  }

  double objective(int design) {
    return objective[design];
  }

  double value(int constraint, int design) {
    return values[constraint][design].mean();
  }

  /** By how many tolerances a figure with this standard error falls short of a margin. */
  double shortfall(int c, double value, double error, Margin margin) {
    Constraint constraint = select.subjectTo().get(c);
    double tolerance = tolerances[c];
    double mostToAsk =
        constraint.event() != null
            ? constraint.mostChance() / tolerance
            : study.derived().fixes(constraint.output()) ? 0 : Double.POSITIVE_INFINITY;
    return margin.shortfall(constraint.excess(value) / tolerance, error / tolerance, mostToAsk);
  }

  private double violation(int design, Margin margin) {
    double total = 0;
    for (int c = 0; c < values.length; c++) {
      total += shortfall(c, value(c, design), values[c][design].stdError(), margin);
    }
    return Double.isNaN(total) ? Double.POSITIVE_INFINITY : total;
  }

  private double badness(int design) {
    return select.goal().badness(Known.or(objective[design]));
  }

  private Comparator<Integer> order(Margin margin) {
    return Comparator.<Integer>comparingDouble(d -> violation(d, margin))
        .thenComparingDouble(this::badness);
  }

  /** The most promising first. */
  Comparator<Integer> order() {
    return order(Margin.AIM);
  }

  /**
   * These designs, the best at each margin, and the safest of those that would beat a safe one.
   * Then the best of the rest.
   */
  List<Integer> finalists(List<Integer> favoured) {
    List<Integer> all = IntStream.range(0, objective.length).boxed().toList();
    double safe = badness(Collections.min(all, order(Margin.SAFE)));
    return Stream.of(
            favoured.stream(),
            Margin.LADDER.stream().map(margin -> Collections.min(all, order(margin))),
            all.stream().filter(d -> badness(d) < safe).sorted(order(Margin.WIDEST)),
            all.stream().sorted(order()))
        .flatMap(part -> part)
        .distinct()
        .limit(Rounds.FINALISTS)
        .sorted(order())
        .toList();
  }

  SearchReport.Round report(int number, List<String> searched) {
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
        (int) all.stream().filter(d -> violation(d, Margin.NONE) == 0).count(),
        tried,
        study.designName(best),
        Known.or(objective[best]),
        Arrays.stream(values).map(row -> Known.or(row[best].mean())).toList());
  }
}
