package dev.repfarm.study.sample;

import dev.repfarm.protocol.observation.DrawColumn;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;

/**
 * Consecutive replications of one design, or of a difference between two, as a column for each
 * name.
 *
 * @param outputs in order of first appearance; NaN where a replication recorded nothing
 * @param weights how many values stand behind each value of a weighted output
 * @param counts the same for another output, where any is not 1
 * @param controls 0 where a replication did not report one
 * @param skipped the replications, counted from the stretch's first, whose controls are unknown
 */
public record Stretch(
    long from,
    int size,
    Map<String, double[]> outputs,
    Map<String, double[]> weights,
    Map<String, double[]> counts,
    Map<String, double[]> controls,
    BitSet skipped) {
  /** One in which every value counts alike. */
  public Stretch(
      long from,
      int size,
      Map<String, double[]> outputs,
      Map<String, double[]> controls,
      BitSet skipped) {
    this(from, size, outputs, new HashMap<>(), new HashMap<>(), controls, skipped);
  }

  /** What each replication weighs in an output's mean; 0 if missing. */
  public double[] weightsOf(String output) {
    double[] values = outputs.get(output);
    double[] given = weights.get(output);
    double[] each = new double[size];
    for (int r = 0; values != null && r < size; r++) {
      each[r] = Double.isNaN(values[r]) ? 0 : given == null ? 1 : given[r];
    }
    return each;
  }

  /** Each replication's controls, summed with these coefficients in their order. */
  public double[] corrections(Map<String, Double> coefficients) {
    double[] sums = new double[size];
    coefficients.forEach(
        (name, coefficient) ->
            Cells.plus(sums, controls.getOrDefault(name, new double[0]), coefficient));
    return sums;
  }

  /** The part between two replication numbers, which must lie within this. */
  public Stretch within(long start, long end) {
    if (start == from && end == from + size) {
      return this;
    }
    int first = (int) (start - from);
    int last = (int) (end - from);
    return new Stretch(
        start,
        last - first,
        cut(outputs, first, last),
        cut(weights, first, last),
        cut(counts, first, last),
        cut(controls, first, last),
        skipped.get(first, last));
  }

  /**
   * This design less another over the same replications. An output is missing where either lacks
   * it, and the plain controls of both are kept, each named for its design.
   */
  public Stretch minus(Stretch other, String name, String otherName) {
    Map<String, double[]> differences = new LinkedHashMap<>();
    outputs.forEach(
        (output, values) -> {
          double[] others = other.outputs.get(output);
          if (others != null) {
            double[] gaps = new double[size];
            for (int r = 0; r < size; r++) {
              gaps[r] = values[r] - others[r];
            }
            differences.put(output, gaps);
          }
        });
    Map<String, double[]> both = new HashMap<>();
    controls.forEach(
        (control, values) -> {
          if (!DrawColumn.isState(control)) {
            both.put(nameIn(control, name), values);
          }
        });
    other.controls.forEach(
        (control, values) -> {
          if (!DrawColumn.isState(control)) {
            both.put(nameIn(control, otherName), negated(values));
          }
        });
    BitSet either = (BitSet) skipped.clone();
    either.or(other.skipped);
    return new Stretch(from, size, differences, both, either);
  }

  /** What a difference calls one design's control. */
  public static String nameIn(String control, String design) {
    return control + " (" + design + ")";
  }

  private static double[] negated(double[] values) {
    double[] negated = new double[values.length];
    for (int r = 0; r < values.length; r++) {
      negated[r] = -values[r];
    }
    return negated;
  }

  private static Map<String, double[]> cut(Map<String, double[]> columns, int first, int last) {
    Map<String, double[]> parts = new LinkedHashMap<>();
    columns.forEach((name, values) -> parts.put(name, Arrays.copyOfRange(values, first, last)));
    return parts;
  }

  /** Hands over an output's values in order, with NaN for those that are missing. */
  public void each(String output, DoubleConsumer reader) {
    double[] values = outputs.get(output);
    for (int r = 0; r < size; r++) {
      reader.accept(values == null ? Double.NaN : values[r]);
    }
  }

  /** The same, without those that are missing. */
  public void eachRecorded(String output, DoubleConsumer reader) {
    each(
        output,
        value -> {
          if (!Double.isNaN(value)) {
            reader.accept(value);
          }
        });
  }

  /**
   * Takes one group: the sum and the weight of its values, and the mean of its weighted controls.
   */
  @FunctionalInterface
  public interface GroupReader {
    void accept(double sum, double count, double correction);
  }

  /** Hands over an output in each of the whole groups that this is made of. */
  public void eachGroup(
      String output, int group, Map<String, Double> coefficients, GroupReader reader) {
    double[] values = outputs.get(output);
    double[] weighing = weightsOf(output);
    double[] controlled = corrections(coefficients);
    for (int start = 0; start < size; start += group) {
      double sum = 0;
      double correction = 0;
      double count = 0;
      for (int r = start; r < start + group; r++) {
        correction += controlled[r];
        if (values != null && !Double.isNaN(values[r])) {
          sum += weighing[r] * values[r];
          count += weighing[r];
        }
      }
      reader.accept(sum, count, correction / group);
    }
  }
}
