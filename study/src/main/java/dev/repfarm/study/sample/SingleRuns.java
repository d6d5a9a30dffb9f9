package dev.repfarm.study.sample;

import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Known;

/** How one output varies between single runs, whatever groups they were sampled in. */
public final class SingleRuns {
  /**
   * The sum less the first run's ratio times the count, which keeps digits; the count; the ratio.
   */
  private final Moments moments = new Moments(3);

  private final double[] row = new double[3];
  private double origin;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;

  void add(double sum, double count) {
    if (count == 0) {
      return;
    }
    double ratio = sum / count;
    if (moments.count() == 0) {
      origin = ratio;
    }
    row[0] = sum - origin * count;
    row[1] = count;
    row[2] = ratio;
    moments.add(row);
    min = Math.min(min, ratio);
    max = Math.max(max, ratio);
  }

  /** The runs that recorded the output. */
  public long recorded() {
    return moments.count();
  }

  /** What as many independent runs would give for this total sum over total count. */
  public MeanEstimate ifIndependent(double ratio) {
    MeanEstimate deviation =
        MeanEstimate.of(moments.combine(new double[] {1, origin - ratio, 0}), 0);
    return new MeanEstimate(ratio, deviation.stdError() / moments.mean(1), deviation.df());
  }

  public Estimate.Spread spread() {
    return new Estimate.Spread(Known.or(Math.sqrt(moments.variance(2))), min, max);
  }
}
