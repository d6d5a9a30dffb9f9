package dev.repfarm.coordinator.study;

import dev.repfarm.worker.task.Job;
import dev.repfarm.worker.task.ModelSource;
import dev.repfarm.worker.task.Series;
import dev.repfarm.worker.task.Slice;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A study, checked and with every default filled in. It is stored as JSON, so the names here are a
 * released format.
 *
 * @param outputs those to report; empty for all that the model gives
 * @param replications for each design; null where the study states none
 * @param steadyState null for a model that ends by itself
 * @param quantiles the levels, each between 0 and 1, to report for every output
 */
public record Study(
    String name,
    ModelSource model,
    List<Design> designs,
    long seed,
    List<String> outputs,
    double confidence,
    @Nullable Long replications,
    @Nullable Precision precision,
    SamplingChoice sampling,
    boolean commonRandomNumbers,
    Controls controls,
    @Nullable Companion companion,
    @Nullable SteadyState steadyState,
    @Nullable Select select,
    Compare compare,
    Joint joint,
    List<Double> quantiles,
    List<Threshold> probabilities,
    Limits limits,
    boolean skipFailures) {

  /** The replications of each design when the study gives no other way to decide. */
  public static final long DEFAULT_REPLICATIONS = 100;

  public Study withSeed(long other) {
    return new Study(
        name,
        model,
        designs,
        other,
        outputs,
        confidence,
        replications,
        precision,
        sampling,
        commonRandomNumbers,
        controls,
        companion,
        steadyState,
        select,
        compare,
        joint,
        quantiles,
        probabilities,
        limits,
        skipFailures);
  }

  /** The same study with another goal or other limits, as {@code extend} asks. */
  public Study withEffort(
      @Nullable Long otherReplications, @Nullable Precision otherPrecision, Limits otherLimits) {
    return new Study(
        name,
        model,
        designs,
        seed,
        outputs,
        confidence,
        otherReplications,
        otherPrecision,
        sampling,
        commonRandomNumbers,
        controls,
        companion,
        steadyState,
        select,
        compare,
        joint,
        quantiles,
        probabilities,
        otherLimits,
        skipFailures);
  }

  /** What a worker needs in order to run one of this study's series. */
  public Job job(Series series) {
    ModelSource source = series.companion() ? Objects.requireNonNull(companion).model() : model;
    return new Job(source, seed, designs.size(), series, limits.replicationMillis(), skipFailures);
  }

  /** Some replications of one design in one of this study's series. */
  public Slice slice(Series series, int design, long from, long to) {
    Design chosen = designs.get(design);
    Map<String, Object> parameters =
        series.companion() ? Objects.requireNonNull(companion).parameters() : chosen.parameters();
    return new Slice(design, chosen.name(), parameters, from, to);
  }
}
