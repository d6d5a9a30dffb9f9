package dev.repfarm.study.sample;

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
 * @param controls 0 where a replication did not report one
 * @param skipped the replications, counted from the stretch's first, whose controls are unknown
 */
public record Stretch(
    long from,
    int size,
    Map<String, double[]> outputs,
    Map<String, double[]> controls,
    BitSet skipped) {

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
        cut(controls, first, last),
        skipped.get(first, last));
  }

  /**
   * This design less another over the same replications. An output is missing where either lacks
   * it, and the controls of both are kept, each named for its design.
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
    controls.forEach((control, values) -> both.put(nameIn(control, name), values));
    other.controls.forEach(
        (control, values) -> both.put(nameIn(control, otherName), negated(values)));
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
}
