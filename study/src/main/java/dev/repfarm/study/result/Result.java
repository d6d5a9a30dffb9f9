package dev.repfarm.study.result;

import dev.repfarm.study.run.FailureReport;
import dev.repfarm.study.run.RunReport;
import dev.repfarm.study.wording.Labels;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
    @Nullable String description,
    String model,
    long seed,
    double confidence,
    String verdict,
    Labels labels,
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

  /** A stored result may be older than labels. */
  public Result {
    labels = Objects.requireNonNullElse(labels, Labels.NONE);
  }

  public Result withRun(@Nullable RunReport other) {
    return with(
        verdict, labels, designs, warnings, other == null ? null : other.withEnvironmentsOf(run));
  }

  /** The same figures in other words. */
  public Result reworded(String newVerdict, List<Warning> newWarnings) {
    return with(newVerdict, labels, designs, newWarnings, run);
  }

  public Result relabelled(Labels newLabels, List<DesignResult> withMisses) {
    return with(verdict, newLabels, withMisses, warnings, run);
  }

  private Result with(
      String newVerdict,
      Labels newLabels,
      List<DesignResult> newDesigns,
      List<Warning> newWarnings,
      @Nullable RunReport newRun) {
    return new Result(
        format,
        state,
        provisional,
        name,
        description,
        model,
        seed,
        confidence,
        newVerdict,
        newLabels,
        digest,
        replications,
        newDesigns,
        differences,
        comparison,
        jointTests,
        selection,
        search,
        sampling,
        precision,
        steadyState,
        newWarnings,
        failure,
        newRun);
  }

  public Optional<DesignResult> design(@Nullable String named) {
    return designs.stream().filter(design -> design.name().equals(named)).findFirst();
  }

  /** One design less another, if the result has that. */
  public Optional<Difference> difference(String output, String design, String less) {
    return differences.stream()
        .filter(
            each -> each.output().equals(output) && each.involves(design) && each.involves(less))
        .findFirst()
        .map(each -> each.against(less));
  }
}
