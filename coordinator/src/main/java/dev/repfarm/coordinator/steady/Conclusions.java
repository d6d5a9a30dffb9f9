package dev.repfarm.coordinator.steady;

import dev.repfarm.coordinator.estimation.Known;
import dev.repfarm.coordinator.estimation.Tails;
import dev.repfarm.coordinator.procedure.Evidence;
import dev.repfarm.coordinator.procedure.Findings;
import dev.repfarm.coordinator.procedure.Prefix;
import dev.repfarm.coordinator.result.Estimate;
import dev.repfarm.coordinator.result.Interval;
import dev.repfarm.coordinator.result.PrecisionReport;
import dev.repfarm.coordinator.result.SamplingReport;
import dev.repfarm.coordinator.result.Selection;
import dev.repfarm.coordinator.result.SteadyStateReport;
import dev.repfarm.coordinator.result.Warning;
import dev.repfarm.coordinator.study.Precision;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.worker.observation.Observations;
import dev.repfarm.worker.task.Sampling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts together the findings of a steady-state study, at whatever point it stands. */
final class Conclusions {
  private final Study study;
  private final SteadyState steady;
  private final Ledger ledger;
  private final Preparation preparation;

  Conclusions(Study study, SteadyState steady, Ledger ledger, Preparation preparation) {
    this.study = study;
    this.steady = steady;
    this.ledger = ledger;
    this.preparation = preparation;
  }

  /** Before the main sample has begun. */
  Findings nothingYet() {
    var designs =
        Collections.nCopies(study.designs().size(), new Findings.DesignFindings(Map.of(), null));
    return withoutMainSample(designs, ledger.warnings());
  }

  /**
   * Where the pilot used up the limits. Its averages are no long-run means, so they get no
   * interval.
   */
  Findings ofPilotAlone() {
    List<Findings.DesignFindings> designs = new ArrayList<>();
    for (Sample sample : preparation.pilotRuns()) {
      Map<String, Estimate> estimates = new LinkedHashMap<>();
      for (String name : Analysis.outputs(study, List.of(sample))) {
        Output output = Output.of(sample, name);
        Double mean = output == null ? null : Known.or(output.ratio.value());
        estimates.put(
            name,
            new Estimate(
                mean,
                null,
                null,
                null,
                null,
                "pilot-average",
                List.of(),
                null,
                new Interval(mean, null, null, null),
                List.of(),
                0,
                null,
                List.of(),
                List.of(),
                null));
      }
      designs.add(new Findings.DesignFindings(estimates, null));
    }
    List<Warning> warnings = new ArrayList<>(ledger.warnings());
    if (!preparation.hopeless()) {
      String limit =
          ledger.runsLeft() < Shape.sampling(study).group() ? Ledger.RUN_LIMIT : ledger.timeLimit();
      warnings.add(
          new Warning(
              limit.equals(Ledger.RUN_LIMIT) ? "replication-limit" : "length-limit",
              "After the pilot runs, "
                  + limit
                  + " leaves too little for runs that outlast their warm-up. Raise the limit."));
    }
    return withoutMainSample(designs.isEmpty() ? nothingYet().designs() : designs, warnings);
  }

  private Findings withoutMainSample(
      List<Findings.DesignFindings> designs, List<Warning> warnings) {
    Precision precision = study.precision();
    PrecisionReport report =
        precision == null ? null : Widest.unknown("every output").report(precision, false);
    var steadyState =
        new SteadyStateReport(
            steady.method().keyword(),
            steady.length(),
            steady.warmup(),
            isWarmupAutomatic(),
            0,
            preparation.welch(),
            ledger.steps());
    return new Findings(
        ledger.used(),
        designs,
        List.of(),
        null,
        List.of(),
        null,
        null,
        report,
        steadyState,
        warnings);
  }

  /**
   * From the main sample.
   *
   * @param used the runs that the ledger has not been charged for
   */
  Findings of(
      Stage stage,
      Analysis analysis,
      List<Prefix> used,
      @Nullable Selection selection,
      @Nullable PrecisionReport precision,
      List<Warning> more) {
    List<String> steps = new ArrayList<>(ledger.steps());
    if (study.sampling().scheme() == null) {
      steps.add("Sampling is independent, which is what 'auto' means in steady state.");
    }
    if (stage.runs() > 0) {
      steps.add("The estimates rest on " + Narrative.plan(stage.shape, stage.runs()) + ".");
      steps.addAll(Narrative.of(study, steady, analysis));
    }
    Map<String, Warning> warnings = new LinkedHashMap<>();
    for (List<Warning> source : List.of(ledger.warnings(), more, analysis.cautions.warnings())) {
      for (Warning warning : source) {
        boolean saidOnce =
            warning.code().equals(Cautions.NO_STEADY_STATE)
                || warning.code().equals("skipped-replications");
        warnings.putIfAbsent(saidOnce ? warning.code() : warning.message(), warning);
      }
    }
    Sampling sampling = stage.series.sampling();
    Double warmup =
        steady.method() == SteadyState.Method.REGENERATIVE
            ? null
            : Double.valueOf(stage.shape.warmup());
    return new Findings(
        Stream.concat(ledger.used().stream(), used.stream())
            .filter(prefix -> prefix.replications() > 0)
            .toList(),
        analysis.designs,
        analysis.differences.all,
        analysis.differences.comparison,
        analysis.differences.jointTests,
        selection,
        new SamplingReport(
            sampling.scheme().keyword(), sampling.group(), stage.series.common(), List.of()),
        precision,
        new SteadyStateReport(
            steady.method().keyword(),
            stage.shape.length(),
            warmup,
            isWarmupAutomatic(),
            stage.runs(),
            preparation.welch(),
            steps),
        List.copyOf(warnings.values()));
  }

  /**
   * Adds the quantiles and probabilities of single runs' averages, which takes further passes over
   * them.
   */
  void addTails(Stage stage, Analysis analysis, Evidence evidence) {
    if (study.quantiles().isEmpty() && study.probabilities().isEmpty()) {
      return;
    }
    for (int d = 0; d < analysis.designs.size(); d++) {
      int design = d;
      Sample sample = stage.samples.get(d);
      analysis
          .designs
          .get(d)
          .outputs()
          .replaceAll(
              (output, e) -> {
                Tails tails =
                    new Tails(
                        study,
                        output,
                        sample.group(),
                        sample.runs(),
                        (from, to, values) ->
                            evidence.read(
                                stage.series,
                                design,
                                from,
                                to,
                                block -> averages(block, output, values)));
                return new Estimate(
                    e.mean(),
                    e.low(),
                    e.high(),
                    e.stdError(),
                    e.df(),
                    e.method(),
                    e.controls(),
                    e.varianceReduction(),
                    e.crude(),
                    e.savings(),
                    e.missing(),
                    e.spread(),
                    tails.quantiles(),
                    tails.probabilities(),
                    e.batching());
              });
    }
  }

  private static void averages(Observations block, String output, DoubleConsumer values) {
    int index = block.layout().outputs().indexOf(output);
    for (int run = 0; run < block.replications(); run++) {
      double sum = 0;
      double count = 0;
      for (int row = block.firstRow(run); index >= 0 && row < block.endRow(run); row++) {
        sum += block.sum(row, index);
        count += block.count(row, index);
      }
      values.accept(count == 0 ? Double.NaN : sum / count);
    }
  }

  private boolean isWarmupAutomatic() {
    return steady.warmup() == null && steady.method() != SteadyState.Method.REGENERATIVE;
  }
}
