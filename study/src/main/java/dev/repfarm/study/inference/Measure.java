package dev.repfarm.study.inference;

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
 * @param skew what its interval allows for
 * @param crudeSkew what the crude interval allows for
 */
public record Measure(
    Stages stages,
    Skew skew,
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
   */
  public record Support(
      long replications,
      long observations,
      long missing,
      boolean constant,
      Estimate.@Nullable Spread spread,
      @Nullable BatchingReport batching) {}

  public static Measure unrecorded(String method, long replications, long missing) {
    return new Measure(
        Stages.UNKNOWN,
        Skew.NONE,
        Skew.NONE,
        method,
        List.of(),
        new Support(replications, 0, missing, false, null, null));
  }

  public MeanEstimate best() {
    return stages.best();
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
    double third = thirdMoment() - other.thirdMoment();
    boolean skewed = gap.variance() > 0 && Convention.SKEW_IN_UNPAIRED_DIFFERENCES.holdsIn(study);
    return new Measure(
        new Stages(crude, sampled, both.isEmpty() ? null : gap, gap),
        skewed ? new Skew(third / gap.variance() / gap.stdError(), skew.correction()) : Skew.NONE,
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
            null,
            null));
  }

  private Stream<String> controlsOf(Study study, String design) {
    boolean named = Convention.CONTROLS_NAMED_BY_DESIGN.holdsIn(study);
    return controls.stream().map(control -> named ? Stretch.nameIn(control, design) : control);
  }

  private double thirdMoment() {
    return skew.ofMean() * best().variance() * best().stdError();
  }
}
