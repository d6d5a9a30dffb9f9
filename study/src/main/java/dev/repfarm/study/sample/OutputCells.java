package dev.repfarm.study.sample;

import dev.repfarm.stats.cycles.Ratio;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * One output of one design as a series of cells. Its estimate is its total sum over its total
 * count, so a cell in which nothing was recorded is no obstacle.
 */
public final class OutputCells {
  /** Values closer than this, relative to their mean, differ only by rounding. */
  private static final double ROUNDING = 1e-11;

  public final String name;
  public final LongRuns sample;
  public final int column;
  public final double[] counts;
  public final Ratio ratio;

  /** Their mean is the ratio, and they vary as it does. */
  public final double[] values;

  public final boolean constant;
  private final double meanCount;

  private OutputCells(String name, LongRuns sample, int column, double[] counts) {
    this.name = name;
    this.sample = sample;
    this.column = column;
    this.counts = counts;
    ratio = new Ratio(sample.cells.column(column), counts);
    meanCount = StatUtils.mean(counts);
    values = ratio.linearised();
    double mean = ratio.value();
    constant = Arrays.stream(values).allMatch(v -> Math.abs(v - mean) <= ROUNDING * Math.abs(mean));
    if (constant) {
      Arrays.fill(values, mean);
    }
  }

  /** Null where nothing has been recorded. */
  public static @Nullable OutputCells of(LongRuns sample, String name) {
    Integer column = sample.columns.outputs().get(name);
    if (column == null) {
      return null;
    }
    double[] counts = sample.cells.column(column + 1);
    return StatUtils.sum(counts) > 0 ? new OutputCells(name, sample, column, counts) : null;
  }

  /** The cells in which something was recorded. */
  public long filled() {
    return Arrays.stream(counts).filter(count -> count > 0).count();
  }

  /**
   * What each cell of one of the sample's tables holds beyond this mean, on the scale of the
   * values.
   */
  public double[] excess(Cells table, double mean) {
    double[] sums = table.column(column);
    double[] tableCounts = table.column(column + 1);
    Arrays.setAll(sums, i -> (sums[i] - mean * tableCounts[i]) / meanCount);
    return sums;
  }

  /** A control's column in one of the sample's tables, on the scale of the values. */
  public double[] control(Cells table, int controlColumn) {
    return Arrays.stream(table.column(controlColumn)).map(sum -> sum / meanCount).toArray();
  }

  /**
   * The third Walsh component of each group of runs, scaled so that their sum over the cells'
   * number is the mean's.
   */
  public double[] endEffects() {
    return excess(sample.ends, ratio.value());
  }
}
