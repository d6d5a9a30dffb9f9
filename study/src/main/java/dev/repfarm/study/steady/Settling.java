package dev.repfarm.study.steady;

import dev.repfarm.stats.warmup.Growth;
import dev.repfarm.stats.warmup.Period;
import dev.repfarm.stats.warmup.Runs;
import dev.repfarm.stats.warmup.Transient;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.SteadyStateReport;
import dev.repfarm.study.sample.LongRuns;
import dev.repfarm.study.sample.OutputCells;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * What one design's pilot runs show of its outputs, in simulated time.
 *
 * @param cut the latest of MSER's cuts
 * @param memory the longest time that is worth one independent value
 * @param period the longest of a pattern that follows the clock, or 0
 * @param unsettled an output for which the runs were too short to believe those, or null
 * @param growing an output that looks as if it grows without end, or null
 * @param quiet whether some output was seldom recorded or hardly changed, so that little is known
 *     of it
 */
record Settling(
    double cut,
    double memory,
    double period,
    @Nullable String unsettled,
    @Nullable String growing,
    boolean quiet,
    List<SteadyStateReport.WelchCurve> welch) {
  private static final int FEWEST_CHANGES = 32;

  /**
   * The share of steps that must hold a value; with few values, their own noise hides the memory.
   */
  private static final double FILLED = 0.95;

  private static final int WELCH_RADIUS = 4;

  /** The sample's cells are the steps of its runs, from time zero. */
  static Settling of(LongRuns sample, Collection<String> outputs, String design, double length) {
    int runs = (int) sample.runs();
    double step = length * runs / sample.cells.size();
    int cut = 0;
    double memory = 1;
    double period = 0;
    String unsettled = null;
    String growing = null;
    boolean quiet = outputs.isEmpty();
    List<SteadyStateReport.WelchCurve> welch = new ArrayList<>();
    for (String name : outputs) {
      OutputCells output = OutputCells.of(sample, name);
      quiet |=
          output == null
              || changes(output) < FEWEST_CHANGES
              || output.filled() < FILLED * output.values.length;
      if (output == null) {
        continue;
      }
      welch.add(curve(output, design, step, WELCH_RADIUS));
      Transient found = Transient.of(output.values, runs);
      cut = Math.max(cut, found.cut());
      memory = Math.max(memory, found.memory());
      period = Math.max(period, Period.longest(Runs.after(output.values, runs, found.cut()), runs));
      if (!found.settled()) {
        unsettled = unsettled == null ? name : unsettled;
        growing =
            growing == null && Growth.isLikely(Runs.total(output.values, runs)) ? name : growing;
      }
    }
    return new Settling(cut * step, memory * step, period * step, unsettled, growing, quiet, welch);
  }

  /** Welch's moving average over the sample's runs, to six digits. */
  static SteadyStateReport.WelchCurve curve(
      OutputCells output, String design, double step, int radius) {
    int runs = (int) output.sample.runs();
    double[] sums = Runs.total(output.sample.cells.column(output.column), runs);
    List<@Nullable Double> points = new ArrayList<>();
    for (double value : Runs.welch(sums, Runs.total(output.counts, runs), radius)) {
      points.add(
          Double.isFinite(value)
              ? new BigDecimal(value).round(new MathContext(6)).doubleValue()
              : null);
    }
    return new SteadyStateReport.WelchCurve(
        design, output.name, step, points, runs, Known.or(noise(output, runs, radius)));
  }

  /**
   * The standard error of a point of that curve, from how far the runs lie apart at equal times.
   */
  private static double noise(OutputCells output, int runs, int radius) {
    int steps = output.counts.length / runs;
    double[] sums = output.sample.cells.column(output.column);
    double[][] curves = new double[runs][];
    Arrays.setAll(
        curves,
        run ->
            Runs.welch(
                Arrays.copyOfRange(sums, run * steps, (run + 1) * steps),
                Arrays.copyOfRange(output.counts, run * steps, (run + 1) * steps),
                radius));
    double variance =
        IntStream.range(0, runs > 1 ? steps : 0)
            .mapToDouble(
                i ->
                    StatUtils.variance(
                        Arrays.stream(curves).mapToDouble(each -> each[i]).toArray()))
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
    return Math.sqrt(variance / runs);
  }

  /** How often the output differs from its last recorded value. */
  private static int changes(OutputCells output) {
    double[] sums = output.sample.cells.column(output.column);
    int changes = 0;
    double last = Double.NaN;
    for (int i = 0; i < sums.length; i++) {
      if (output.counts[i] > 0) {
        double value = sums[i] / output.counts[i];
        changes += Math.abs(value - last) > 1e-9 * Math.abs(value + last) ? 1 : 0;
        last = value;
      }
    }
    return changes;
  }
}
