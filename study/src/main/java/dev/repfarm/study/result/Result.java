package dev.repfarm.study.result;

import dev.repfarm.study.run.FailureReport;
import dev.repfarm.study.run.RunReport;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a study found. The terminal, the JSON, the dashboard and the report are views of it. The
 * names in this package are a released format.
 *
 * @param provisional whether the study may still change these figures
 * @param verdict the answer in a sentence or two
 * @param digest a hash of the observations used, in order; null while provisional
 * @param run the only part that is not a function of the study and its seed
 */
public record Result(
    int format,
    State state,
    boolean provisional,
    String name,
    String model,
    long seed,
    double confidence,
    String verdict,
    @Nullable String digest,
    long replications,
    List<DesignResult> designs,
    List<Difference> differences,
    @Nullable Comparison comparison,
    List<JointTest> jointTests,
    @Nullable Selection selection,
    @Nullable SearchReport search,
    @Nullable SamplingReport sampling,
    @Nullable PrecisionReport precision,
    @Nullable SteadyStateReport steadyState,
    List<Warning> warnings,
    @Nullable FailureReport failure,
    @Nullable RunReport run) {
  public static final int FORMAT = 1;

  public Result withRun(@Nullable RunReport other) {
    return new Result(
        format,
        state,
        provisional,
        name,
        model,
        seed,
        confidence,
        verdict,
        digest,
        replications,
        designs,
        differences,
        comparison,
        jointTests,
        selection,
        search,
        sampling,
        precision,
        steadyState,
        warnings,
        failure,
        other == null ? null : other.withEnvironmentsOf(run));
  }
}
