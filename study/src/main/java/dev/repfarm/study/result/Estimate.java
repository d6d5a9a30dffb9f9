package dev.repfarm.study.result;

import dev.repfarm.study.text.Bounded;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The mean of one output of one design. What cannot be computed is null.
 *
 * @param crude what as many independent replications, without controls, would give
 * @param varianceReduction the fraction of the crude variance removed; negative where it grew
 * @param savings what each technique bought
 * @param missing the replications, or batches, that recorded nothing for this output
 * @param spread how single replications vary, as opposed to the error of their mean
 * @param batching how a long run was cut into observations
 */
public record Estimate(
    @Nullable Double mean,
    @Nullable Double low,
    @Nullable Double high,
    @Nullable Double stdError,
    @Nullable Double df,
    String method,
    List<String> controls,
    @Nullable Double varianceReduction,
    Interval crude,
    List<Saving> savings,
    long missing,
    @Nullable Spread spread,
    List<Quantile> quantiles,
    List<Probability> probabilities,
    @Nullable BatchingReport batching)
    implements Bounded {
  public static final String KNOWN = "known";

  /** How all the state controls together are named among its controls. */
  public static final String STATE_CONTROLS = "state";

  /**
   * The standard deviation and the extremes of single observations.
   *
   * @param low with {@code high}, holds the middle 90% of them; null until the study has ended
   */
  public record Spread(
      @Nullable Double sd, double min, double max, @Nullable Double low, @Nullable Double high) {
    public Spread(@Nullable Double sd, double min, double max) {
      this(sd, min, max, null, null);
    }
  }

  /** A quantile across replications. */
  public record Quantile(
      double level,
      @Nullable Double value,
      @Nullable Double low,
      @Nullable Double high,
      String method) {}

  /** The probability that one replication lies beyond a threshold; one of the two is null. */
  public record Probability(
      @Nullable Double above,
      @Nullable Double below,
      @Nullable Double value,
      @Nullable Double low,
      @Nullable Double high,
      String method) {}

  /** A figure that has no interval. */
  public static Estimate bare(@Nullable Double mean, String method) {
    Interval crude = new Interval(mean, null, null, null);
    return new Estimate(
        mean, null, null, null, null, method, List.of(), null, crude, List.of(), 0, null, List.of(),
        List.of(), null);
  }

  /** An output that a design's parameters fix. */
  public static Estimate known(double value) {
    return new Estimate(
        value,
        value,
        value,
        0.0,
        null,
        KNOWN,
        List.of(),
        null,
        new Interval(value, value, value, 0.0),
        List.of(),
        0,
        null,
        List.of(),
        List.of(),
        null);
  }

  /**
   * The same, where only this share of the replications went into the sample and the rest into
   * pilots.
   */
  public Estimate netOfPilots(double share) {
    return !(share < 1) || savings.isEmpty()
        ? this
        : new Estimate(
            mean,
            low,
            high,
            stdError,
            df,
            method,
            controls,
            Known.or(1 - (1 - Known.orNaN(varianceReduction)) / share),
            crude,
            Saving.netOfPilots(savings, share),
            missing,
            spread,
            quantiles,
            probabilities,
            batching);
  }

  /** The same, knowing more of its single replications. */
  public Estimate withSingles(@Nullable Spread newSpread, List<Probability> chances) {
    return new Estimate(
        mean,
        low,
        high,
        stdError,
        df,
        method,
        controls,
        varianceReduction,
        crude,
        savings,
        missing,
        newSpread,
        quantiles,
        chances,
        batching);
  }

  /** The chance that a replication lies beyond this, if that was worked out. */
  public Optional<Bounded> chance(boolean above, double threshold) {
    return probabilities.stream()
        .filter(each -> Objects.equals(above ? each.above() : each.below(), threshold))
        .findFirst()
        .map(each -> new Interval(each.value(), each.low(), each.high(), null));
  }
}
