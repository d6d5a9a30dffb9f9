package dev.repfarm.study.inference;

import dev.repfarm.stats.estimation.Guard;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Skew;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.result.BatchingReport;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.sample.Stretch;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The mean of one output of one design, or of a difference, from any kind of sample.
 *
 * @param guard what its interval must also contain
 * @param crudeSkew what the crude interval allows for
 */
public record Measure(
    Stages stages,
    Guard guard,
    Skew crudeSkew,
    String method,
    List<String> controls,
    Support support) {

  public static final Measure NOTHING = unrecorded("crude", 0, 0);

  /**
   * What a mean rests on.
   *
   * @param replications those that count for it
   * @param observations the independent groups, batches or blocks that recorded it
   * @param missing the replications, or batches, that recorded nothing
   * @param constant whether several recorded it, and all gave one value but for rounding
   * @param chances how many independent chances a rare event has had to show itself
   * @param thin whether the raw values are constant but for a few
   */
  public record Support(
      long replications,
      long observations,
      long missing,
      boolean constant,
      double chances,
      boolean thin,
      Estimate.@Nullable Spread spread,
      @Nullable BatchingReport batching) {}

  public static Measure unrecorded(String method, long replications, long missing) {
    return new Measure(
        Stages.UNKNOWN,
        new Guard(MeanEstimate.UNKNOWN, Skew.NONE, 0),
        Skew.NONE,
        method,
        List.of(),
        new Support(replications, 0, missing, false, 0, false, null, null));
  }

  public MeanEstimate best() {
    return stages.best();
  }

  public Skew skew() {
    return guard.skew();
  }

  /**
   * The same, allowing for what controls or a sampling scheme may have hidden, up to the width of
   * the crude interval.
   *
   * @param thin whether what they left is nothing, or a few events
   */
  public Measure guarded(boolean thin) {
    MeanEstimate crude = stages.crude();
    double unseen =
        Math.min(
            Guard.room(guard.estimate(), crude),
            Guard.allowance(crude.stdError(), support.chances(), thin));
    return unseen > 0 ? allowing(unseen, crude.stdError()) : this;
  }

  /**
   * This difference, allowing for designs that part only in rare events. Such an event is a part of
   * one that either design meets, so it gets half of their allowance.
   */
  public Measure pairing(Measure a, Measure b) {
    return pairedOf(Math.max(a.rawDeviation(), b.rawDeviation()));
  }

  /** The same, given the larger standard deviation of the two designs' single replications. */
  public Measure pairedOf(double deviation) {
    double stdError = deviation / Math.sqrt(support.chances());
    // No wider than if they had not been paired.
    double unseen =
        Math.min(3 * stdError, Guard.allowance(stdError, support.chances(), support.thin()) / 2);
    return unseen > guard.unseen() ? allowing(unseen, 2 * stdError) : this;
  }

  private double rawDeviation() {
    return stages.crude().stdError() * Math.sqrt(support.chances());
  }

  private Measure allowing(double unseen, double mostStdError) {
    Guard wider = new Guard(guard.estimate(), guard.skew(), unseen);
    MeanEstimate best = best();
    double stdError = Math.min(mostStdError, wider.inclusiveStdError());
    Stages shown =
        wider.restsOnUnseen()
            ? stages.noBetterThan(new MeanEstimate(best.mean(), stdError, best.df()))
            : stages;
    return new Measure(shown, wider, crudeSkew, method, controls, support);
  }

  public long observations() {
    return support.observations();
  }

  public boolean isConstant() {
    return support.constant();
  }

  /** This less another that is independent of it; the names are those of their designs. */
  Measure minus(Measure other, Study study, String name, String otherName) {
    boolean byRuns = Convention.POOLING_BY_RUNS.holdsIn(study);
    boolean pooled =
        study.get(StudyKeys.COMPARE).pooled()
            && (!byRuns || support.replications() == other.support.replications());
    BinaryOperator<MeanEstimate> less =
        (a, b) ->
            pooled
                ? MeanEstimate.pooled(
                    a, byRuns ? 1 : observations(), b, byRuns ? 1 : other.observations())
                : MeanEstimate.welch(a, b);
    BinaryOperator<MeanEstimate> plainLess = byRuns ? MeanEstimate::welch : less;
    MeanEstimate gap = less.apply(best(), other.best());
    MeanEstimate sampled = plainLess.apply(stages.sampled(), other.stages.sampled());
    MeanEstimate crude =
        Convention.SAMPLING_SAVINGS_IN_DIFFERENCES.holdsIn(study)
            ? plainLess.apply(stages.crude(), other.stages.crude())
            : sampled;
    long observations = Math.min(observations(), other.observations());
    List<String> both =
        Stream.concat(controlsOf(study, name), other.controlsOf(study, otherName))
            .distinct()
            .toList();
    MeanEstimate robust = less.apply(guard.estimate(), other.guard.estimate());
    double lean = (thirdMoment() - other.thirdMoment()) / robust.variance() / robust.stdError();
    Skew.Correction correction = (skew().ofMean() == 0 ? other.skew() : skew()).correction();
    return new Measure(
        new Stages(crude, sampled, both.isEmpty() ? null : gap, gap),
        new Guard(
            robust,
            Double.isFinite(lean) ? new Skew(lean, correction) : Skew.NONE,
            StrictMath.hypot(guard.unseen(), other.guard.unseen())),
        Skew.NONE,
        pooled ? "pooled" : "welch",
        observations == 0 && byRuns ? List.of() : both,
        new Support(
            byRuns
                ? support.replications()
                : Math.min(support.replications(), other.support.replications()),
            observations,
            0,
            isConstant() && other.isConstant(),
            Math.min(support.chances(), other.support.chances()),
            false,
            null,
            null));
  }

  private Stream<String> controlsOf(Study study, String design) {
    boolean named = Convention.CONTROLS_NAMED_BY_DESIGN.holdsIn(study);
    return controls.stream().map(control -> named ? Stretch.nameIn(control, design) : control);
  }

  private double thirdMoment() {
    return skew().ofMean() * guard.estimate().variance() * guard.estimate().stdError();
  }
}
