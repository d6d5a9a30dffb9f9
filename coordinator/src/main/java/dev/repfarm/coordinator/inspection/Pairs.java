package dev.repfarm.coordinator.inspection;

import dev.repfarm.stats.estimation.Moments;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The differences between two designs that ran on the same random numbers, one for each independent
 * group.
 */
final class Pairs {
  /**
   * This keeps the answer within a second or so. It is fixed in advance, so the interval still
   * holds.
   */
  static final long MOST_REPLICATIONS = 500_000;

  private static final int STEP = 1 << 15;

  private final Map<String, Moments> differences = new LinkedHashMap<>();
  private final long replications;
  private final int group;

  Pairs(Sample a, Sample b, List<String> outputs) {
    group = Objects.requireNonNull(a.prefix()).series().sampling().group();
    replications =
        Math.min(MOST_REPLICATIONS, Math.min(a.replications(), b.replications())) / group * group;
    outputs.forEach(output -> differences.put(output, new Moments(1)));
    int step = Math.max(1, STEP / group) * group;
    double[] row = new double[1];
    for (long from = 0; from < replications; from += step) {
      long to = Math.min(replications, from + step);
      double[][] left = groupMeans(a, outputs, from, to);
      double[][] right = groupMeans(b, outputs, from, to);
      for (int output = 0; output < outputs.size(); output++) {
        Moments moments = of(outputs.get(output));
        for (int g = 0; g < left[output].length; g++) {
          row[0] = left[output][g] - right[output][g];
          if (Double.isFinite(row[0])) {
            moments.add(row);
          }
        }
      }
    }
  }

  /** Those of each design that were read. */
  long replications() {
    return replications;
  }

  long groups() {
    return replications / group;
  }

  /** A group with a value missing on either side is left out. */
  Moments of(String output) {
    return Objects.requireNonNull(differences.get(output));
  }

  private double[][] groupMeans(Sample sample, List<String> outputs, long from, long to) {
    double[][] means = new double[outputs.size()][(int) ((to - from) / group)];
    sample.read(
        from,
        to,
        block -> {
          for (int output = 0; output < means.length; output++) {
            int column = block.layout().outputs().indexOf(outputs.get(output));
            for (int r = 0; r < block.replications(); r++) {
              means[output][(int) ((block.from() + r - from) / group)] +=
                  Sample.value(block, column, block.firstRow(r), block.endRow(r)) / group;
            }
          }
        });
    return means;
  }
}
