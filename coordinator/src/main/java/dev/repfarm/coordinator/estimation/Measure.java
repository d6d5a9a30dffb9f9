package dev.repfarm.coordinator.estimation;

import dev.repfarm.coordinator.result.Estimate;
import dev.repfarm.stats.estimation.Critical;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Skew;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The mean of one output of one design, or of a difference, before it is put into a result.
 *
 * @param best with every technique
 * @param plain with the sampling scheme, but no controls
 * @param crude as independent replications would give it
 * @param skewness that of the best estimate, not of one observation
 * @param replications those that recorded the output
 * @param observations the independent groups that recorded it
 */
public record Measure(
    MeanEstimate best,
    MeanEstimate plain,
    MeanEstimate crude,
    List<String> controls,
    double skewness,
    long replications,
    long observations,
    Estimate.@Nullable Spread spread) {

  public static final Measure NOTHING =
      new Measure(
          MeanEstimate.UNKNOWN,
          MeanEstimate.UNKNOWN,
          MeanEstimate.UNKNOWN,
          List.of(),
          0,
          0,
          0,
          null);

  /** Whether several replications recorded it, and all gave one value but for rounding. */
  public boolean isConstant() {
    return spread != null
        && replications > 1
        && spread.max() - spread.min() <= 16 * Math.ulp(Math.abs(spread.max()));
  }

  /** The lower end of its interval: Student's, or if {@code cautious} one that allows for skew. */
  public double low(double confidence, boolean cautious) {
    return best.mean() - reach(confidence, cautious ? -skewness : 0);
  }

  public double high(double confidence, boolean cautious) {
    return best.mean() + reach(confidence, cautious ? skewness : 0);
  }

  private double reach(double confidence, double lean) {
    return Skew.reachAbove(Critical.t(best.df(), (1 - confidence) / 2), lean) * best.stdError();
  }

  /** This less another that is independent of it. */
  Measure minus(Measure other, boolean pooled, List<String> bothControls) {
    Function<Function<Measure, MeanEstimate>, MeanEstimate> difference =
        part ->
            pooled
                ? MeanEstimate.pooled(
                    part.apply(this), observations, part.apply(other), other.observations)
                : MeanEstimate.welch(part.apply(this), part.apply(other));
    MeanEstimate gap = difference.apply(Measure::best);
    double third = thirdMoment() - other.thirdMoment();
    boolean constant = isConstant() && other.isConstant();
    return new Measure(
        gap,
        difference.apply(Measure::plain),
        difference.apply(Measure::crude),
        bothControls,
        gap.variance() > 0 ? third / gap.variance() / gap.stdError() : 0,
        Math.min(replications, other.replications),
        Math.min(observations, other.observations),
        constant ? new Estimate.Spread(0.0, gap.mean(), gap.mean()) : null);
  }

  private double thirdMoment() {
    return skewness * best.variance() * best.stdError();
  }
}
