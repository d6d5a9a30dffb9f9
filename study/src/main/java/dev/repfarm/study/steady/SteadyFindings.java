package dev.repfarm.study.steady;

import dev.repfarm.study.batching.LongRunFits;
import dev.repfarm.study.definition.Precision;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.PrecisionReport;
import dev.repfarm.study.result.SteadyStateReport;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.sample.LongRuns;
import dev.repfarm.study.sample.OutputCells;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Puts together the findings of a steady-state study, at whatever point it stands. */
public final class SteadyFindings {
  private static final Set<String> SAID_ONCE =
      Set.of(WarningCode.NO_STEADY_STATE.keyword(), WarningCode.SKIPPED_REPLICATIONS.keyword());

  private final Study study;
  private final SteadyState steady;
  private final Budget budget;
  private final Preparation preparation;

  public SteadyFindings(Study study, Budget budget, Preparation preparation) {
    this.study = study;
    steady = study.get(StudyKeys.STEADY_STATE);
    this.budget = budget;
    this.preparation = preparation;
  }

  /** Before the main sample has begun. */
  public Findings nothingYet() {
    return withoutMainSample(Findings.nothing(study.designs().size()).designs(), budget.warnings());
  }

  /**
   * Where the pilot used up the limits. Its averages are no long-run means, so they get no
   * interval.
   */
  public Findings ofPilotAlone() {
    List<Findings.DesignFindings> designs = new ArrayList<>();
    for (LongRuns sample : preparation.pilotRuns()) {
      Map<String, Estimate> estimates = new LinkedHashMap<>();
      for (String name : LongRunFits.outputs(study, List.of(sample))) {
        OutputCells output = OutputCells.of(sample, name);
        Double mean = output == null ? null : Known.or(output.ratio.value());
        estimates.put(name, Estimate.bare(mean, "pilot-average"));
      }
      designs.add(new Findings.DesignFindings(estimates, null));
    }
    List<Warning> warnings = new ArrayList<>(budget.warnings());
    if (!preparation.hopeless()) {
      Budget.Limit limit = budget.binding(RunShape.sampling(study).group());
      warnings.add(
          limit
              .code()
              .saying(
                  "After the pilot runs, %s leaves too little for runs that outlast their warm-up. Raise the limit.",
                  limit.name()));
    }
    return withoutMainSample(designs.isEmpty() ? nothingYet().designs() : designs, warnings);
  }

  private Findings withoutMainSample(
      List<Findings.DesignFindings> designs, List<Warning> warnings) {
    PrecisionReport report =
        study.question() instanceof Precision precision
            ? WidestInterval.unknown("every output").report(precision, false)
            : null;
    var steadyState =
        new SteadyStateReport(
            steady.method().keyword(),
            steady.length(),
            steady.warmup(),
            isWarmupAutomatic(),
            0,
            preparation.welch(),
            budget.steps());
    return Findings.of(budget.used(), designs).with(report).with(steadyState).warning(warnings);
  }

  /**
   * From the main sample.
   *
   * @param used the runs that the budget has not been charged for
   */
  public Findings of(Stage stage, LongRunFits analysis, List<Prefix> used, List<Warning> more) {
    List<String> steps = new ArrayList<>(budget.steps());
    if (study.sampling().scheme() == null) {
      steps.add("Sampling is independent, which is what 'auto' means in steady state.");
    }
    if (stage.runs() > 0) {
      steps.add("The estimates rest on " + Narrative.plan(stage.shape, stage.runs()) + ".");
      steps.addAll(Narrative.of(study, steady, analysis));
    }
    Findings findings =
        analysis
            .findings(
                Stream.concat(budget.used().stream(), used.stream())
                    .filter(prefix -> prefix.replications() > 0)
                    .toList())
            .warning(more)
            .warning(budget.warnings());
    Map<String, Warning> warnings = new LinkedHashMap<>();
    for (Warning warning : findings.warnings()) {
      boolean saidOnce = SAID_ONCE.contains(warning.code());
      warnings.putIfAbsent(saidOnce ? warning.code() : warning.message(), warning);
    }
    Double warmup =
        steady.method() == SteadyState.Method.REGENERATIVE
            ? null
            : Double.valueOf(stage.shape.warmup());
    return findings
        .withWarnings(List.copyOf(warnings.values()))
        .with(
            new SteadyStateReport(
                steady.method().keyword(),
                stage.shape.length(),
                warmup,
                isWarmupAutomatic(),
                stage.runs(),
                preparation.welch(),
                steps));
  }

  private boolean isWarmupAutomatic() {
    return steady.warmup() == null && steady.method() != SteadyState.Method.REGENERATIVE;
  }
}
