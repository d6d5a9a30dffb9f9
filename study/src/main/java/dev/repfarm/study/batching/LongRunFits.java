package dev.repfarm.study.batching;

import dev.repfarm.protocol.task.Series;
import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.stats.regrouping.Batching;
import dev.repfarm.stats.warmup.Growth;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.inference.Caution;
import dev.repfarm.study.inference.Cautions;
import dev.repfarm.study.inference.Estimator;
import dev.repfarm.study.inference.Fit;
import dev.repfarm.study.inference.Fits;
import dev.repfarm.study.inference.Measure;
import dev.repfarm.study.inference.Pairing;
import dev.repfarm.study.inference.Tails;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.sample.LongRuns;
import dev.repfarm.study.sample.OutputCells;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fits that one series of long runs supports: truncated replications, batches or cycles. */
public final class LongRunFits implements Fits {
  private static final int FEW_CYCLES = 100;

  /**
   * A series whose kurtosis is this share of its length owes its variance to a handful of values.
   */
  private static final double DOMINATED = 0.4;

  private final Study study;
  private final SteadyState steady;
  private final Series series;
  private final List<String> outputs;

  /** For each design, the outputs that have been recorded. */
  private final List<Map<String, CellFit>> cells = new ArrayList<>();

  private final List<Fit> fits = new ArrayList<>();
  private final Map<Pairing.Pair, Fit> differences = new HashMap<>();
  private final List<Warning> outside = new ArrayList<>();
  private final PairedCells paired;
  private final Pairing pairing;
  private @Nullable Evidence forTails;

  /**
   * Fits the samples.
   *
   * @param companions one for each design, or none
   * @param best the design that a selection picked, or -1
   */
  public LongRunFits(
      Study study, Series series, List<LongRuns> samples, List<LongRuns> companions, int best) {
    this.study = study;
    this.series = series;
    steady = study.get(StudyKeys.STEADY_STATE);
    outputs = outputs(study, samples);
    for (int d = 0; d < samples.size(); d++) {
      fit(
          samples.get(d),
          companions.isEmpty()
              ? null
              : OutputCells.of(companions.get(d), study.get(StudyKeys.COMPANION).output()));
    }
    paired = new PairedCells(study);
    pairing = Pairing.of(study, series.common(), best);
    pairing.pairs().forEach(pair -> differences.put(pair, less(pair)));
  }

  /** The study's outputs, or else all that have been seen. */
  public static List<String> outputs(Study study, List<LongRuns> samples) {
    return study.outputs().isEmpty()
        ? samples.stream()
            .flatMap(sample -> sample.columns.outputs().keySet().stream())
            .distinct()
            .toList()
        : study.outputs();
  }

  @Override
  public Series series() {
    return series;
  }

  @Override
  public Fit design(int design) {
    return fits.get(design);
  }

  @Override
  public Fit difference(Pairing.Pair pair) {
    return Objects.requireNonNull(differences.get(pair));
  }

  @Override
  public Tails.@Nullable Values values(int design, String output) {
    Evidence evidence = forTails;
    return evidence == null
        ? null
        : (from, to, reader) ->
            evidence.read(
                series,
                design,
                from,
                to,
                block -> {
                  int column = block.layout().outputs().indexOf(output);
                  IntStream.range(0, block.replications())
                      .forEach(run -> reader.accept(block.replicationValue(run, column)));
                });
  }

  /** Has the findings give quantiles and probabilities too, which takes further passes. */
  public void readTailsFrom(Evidence evidence) {
    forTails = evidence;
  }

  /** Has the findings carry a warning that was found elsewhere. */
  public void caution(Warning warning) {
    outside.add(warning);
  }

  public boolean isCautioned() {
    return !outside.isEmpty();
  }

  public Findings findings(List<Prefix> used) {
    Cautions cautions = new Cautions(study);
    outside.forEach(cautions::add);
    for (int d = 0; d < cells.size(); d++) {
      for (CellFit fit : cells.get(d).values()) {
        if (matters(fit)) {
          examine(fit, Cautions.place(study, d, fit.output().name), cautions);
        }
      }
    }
    Findings findings = new Estimator(study, this).findings(used, pairing, cautions);
    Warning correlated = Caution.CORRELATED.about("a difference between designs", study);
    return paired.independent()
        ? findings
        : findings.withWarnings(
            Stream.concat(findings.warnings().stream(), Stream.of(correlated)).toList());
  }

  public Pairing pairing() {
    return pairing;
  }

  /** By design and then output, those that have been recorded. */
  public List<Map<String, CellFit>> cells() {
    return cells;
  }

  public Stream<CellFit> allCells() {
    return cells.stream().flatMap(design -> design.values().stream()).filter(this::matters);
  }

  /** An overloaded design fails its constraint, and casts no doubt on the others. */
  private boolean matters(CellFit fit) {
    return !fit.output().sample.isPlainlyInfeasible(study);
  }

  /** Whether the batches of every output and difference passed as independent. */
  public boolean independent() {
    return paired.independent() && allCells().allMatch(fit -> fit.batching().independent());
  }

  public boolean sawGrowth() {
    return allCells().anyMatch(this::grows);
  }

  /** Whether every output keeps its level through the runs, on average over them. */
  public boolean isLevel() {
    return allCells()
        .map(CellFit::output)
        .allMatch(
            output ->
                output.sample.showsCourse() && Growth.isLevel(output.sample.course(output.column)));
  }

  private void fit(LongRuns sample, @Nullable OutputCells companion) {
    Map<String, CellFit> fitted = new LinkedHashMap<>();
    Map<String, Measure> measures = new LinkedHashMap<>();
    CellMeasures terms = new CellMeasures(study);
    for (String name : sample.runs() == 0 ? List.<String>of() : outputs) {
      OutputCells output = OutputCells.of(sample, name);
      CellFit fit = output == null ? null : new CellFitter(study).fit(output, companion);
      measures.put(name, fit == null ? terms.unrecorded(sample) : terms.of(fit));
      if (fit != null) {
        fitted.put(name, fit);
      }
    }
    cells.add(fitted);
    List<String> offCentre =
        fitted.values().stream().flatMap(fit -> fit.offCentre().stream()).distinct().toList();
    fits.add(
        new Fit(
            sample.runs(),
            sample.skipped(),
            measures,
            JointCells.of(outputs, fitted, steady.method()),
            offCentre));
  }

  private Fit less(Pairing.Pair pair) {
    Map<String, CellFit> a = cells.get(pair.a());
    Map<String, CellFit> b = cells.get(pair.b());
    Fit unpaired =
        a.isEmpty() && b.isEmpty()
            ? Fit.NOTHING
            : design(pair.a()).minus(design(pair.b()), study, pair);
    return series.common()
        ? paired.sharpen(unpaired, design(pair.a()), a, design(pair.b()), b)
        : unpaired;
  }

  private boolean grows(CellFit fit) {
    OutputCells output = fit.output();
    return fit.isBiased(steady.testLevel())
        && Growth.isSteady(
            output.sample.showsCourse() ? output.sample.course(output.column) : output.values);
  }

  private void examine(CellFit fit, String place, Cautions cautions) {
    OutputCells output = fit.output();
    Batching batching = fit.batching();
    boolean growing = grows(fit);
    // The level is shared among the tests, or a study of many outputs would always warn.
    double biasLevel = steady.testLevel() / Math.max(1, outputs.size() * cells.size());
    cautions.noteIf(growing, Caution.GROWING, place);
    cautions.noteIf(!growing && fit.isBiased(biasLevel), Caution.BIASED, place);
    if (steady.method() == SteadyState.Method.BATCH_MEANS) {
      String counted = place + " (" + batching.count() + " batches)";
      cautions.noteIf(!growing && !batching.independent(), Caution.CORRELATED, place);
      cautions.noteIf(!batching.normal(), Caution.NOT_NORMAL, counted);
      cautions.noteIf(
          !output.constant && batching.independent() && batching.count() <= Cautions.FEW_BATCHES,
          Caution.FEW_BATCHES,
          counted);
    } else if (steady.method() == SteadyState.Method.REGENERATIVE) {
      boolean few = output.filled() < FEW_CYCLES && output.sample.cycles() < 4 * FEW_CYCLES;
      boolean dominated =
          Moments.ofColumns(output.values).kurtosis(0) > DOMINATED * output.values.length;
      cautions.noteIf(few || dominated, Caution.FEW_CYCLES, place);
    }
  }
}
