package dev.repfarm.study.inspection;

import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.faults.NotFound;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;

/**
 * How single observations of one output spread. Bin i runs from {@code edges[i]} up to {@code
 * edges[i + 1]}.
 *
 * @param unit what is counted: replications, batches or cycles
 * @param counted the first replications, which were read
 * @param total all the replications used
 */
public record Histogram(
    String unit, List<Double> edges, List<Long> counts, long missing, long counted, long total) {
  /** More would not change the picture. */
  static final int MOST_OBSERVATIONS = 100_000;

  private static final int MOST_BINS = 50;

  /** Reads the design's first observations. */
  public static Histogram of(StoredStudy stored, String design, String output) {
    MainSample sample = MainSample.of(stored, design);
    DoubleStream.Builder values = DoubleStream.builder();
    Set<String> outputs = new LinkedHashSet<>();
    AtomicLong seen = new AtomicLong();
    long counted = 0;
    while (counted < sample.replications() && seen.get() < MOST_OBSERVATIONS) {
      // A replication may hold very many rows, so the steps start small.
      long step = sample.byReplication() ? MOST_OBSERVATIONS : Math.max(1, counted);
      long end = Math.min(sample.replications(), counted + step);
      sample.read(
          counted,
          end,
          block -> {
            outputs.addAll(block.layout().outputs());
            int column = block.layout().outputs().indexOf(output);
            int observations = sample.byReplication() ? block.replications() : block.rows();
            for (int i = 0; i < observations; i++) {
              values.add(
                  sample.byReplication()
                      ? block.replicationValue(i, column)
                      : block.value(i, i + 1, column));
            }
            seen.addAndGet(observations);
          });
      counted = end;
    }
    if (!outputs.isEmpty() && !outputs.contains(output)) {
      throw new NotFound(
          "Design '%s' has no output '%s'. %s"
              .formatted(design, output, Spelling.suggest(output, List.copyOf(outputs))));
    }
    return of(unit(sample), values.build().toArray(), counted, sample.replications());
  }

  static Histogram of(String unit, double[] observations, long counted, long total) {
    double[] values = Arrays.stream(observations).filter(Double::isFinite).sorted().toArray();
    List<Double> edges = values.length == 0 ? List.of() : edges(values);
    List<Long> counts = new ArrayList<>();
    int next = 0;
    for (int edge = 1; edge < edges.size(); edge++) {
      int first = next;
      while (next < values.length && (values[next] < edges.get(edge) || edge == edges.size() - 1)) {
        next++;
      }
      counts.add((long) next - first);
    }
    return new Histogram(unit, edges, counts, observations.length - values.length, counted, total);
  }

  private static String unit(MainSample sample) {
    SteadyState steady = sample.study().steadyState();
    if (steady == null || sample.byReplication()) {
      return "replications";
    }
    return steady.method() == SteadyState.Method.REGENERATIVE ? "cycles" : "batches";
  }

  /**
   * Round edges, about as many as Rice's rule gives. Whole numbers sit inside bins that each hold
   * as many of them.
   */
  private static List<Double> edges(double[] sorted) {
    double least = sorted[0];
    double most = sorted[sorted.length - 1];
    boolean whole =
        Arrays.stream(sorted)
            .allMatch(value -> value == Math.rint(value) && Math.abs(value) < 1e12);
    double size = Math.max(Math.abs(least), Math.abs(most));
    if (!whole && most - least <= 1e-12 * size) {
      return List.of(least - size / 100, Math.min(most + size / 100, Double.MAX_VALUE));
    }
    int bins = (int) Math.min(MOST_BINS, Math.ceil(2 * StrictMath.cbrt(sorted.length)));
    BigDecimal width = roundUp(Math.max(whole ? 1 : Double.MIN_NORMAL, most / bins - least / bins));
    BigDecimal edge =
        BigDecimal.valueOf(least)
            .divide(width, 0, RoundingMode.FLOOR)
            .multiply(width)
            .subtract(BigDecimal.valueOf(whole ? 0.5 : 0));
    List<Double> edges = new ArrayList<>(List.of(edge.doubleValue()));
    do {
      edge = edge.add(width);
      edges.add(edge.doubleValue());
    } while (edge.doubleValue() < most);
    return edges;
  }

  /** The next of 1, 2, 5, 10, 20 and so on. */
  private static BigDecimal roundUp(double width) {
    BigDecimal rounded = BigDecimal.valueOf(width).round(new MathContext(1, RoundingMode.CEILING));
    int digit = rounded.unscaledValue().intValue();
    return BigDecimal.valueOf(digit <= 2 ? digit : digit <= 5 ? 5 : 10, rounded.scale());
  }
}
