package dev.repfarm.study.selection;

import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.stats.batching.Autocorrelation;
import dev.repfarm.stats.batching.Batches;
import dev.repfarm.stats.batching.VonNeumann;
import dev.repfarm.stats.estimation.Critical;
import dev.repfarm.study.batching.CellFitter;
import dev.repfarm.study.batching.LongRunFits;
import dev.repfarm.study.definition.Compare;
import dev.repfarm.study.definition.Limits;
import dev.repfarm.study.definition.SamplingChoice;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.sample.LongRuns;
import dev.repfarm.study.sample.OutputCells;
import dev.repfarm.study.steady.Budget;
import dev.repfarm.study.steady.Narrative;
import dev.repfarm.study.steady.Preparation;
import dev.repfarm.study.steady.RunLengths;
import dev.repfarm.study.steady.RunShape;
import dev.repfarm.study.steady.SlowInputs;
import dev.repfarm.study.steady.Stage;
import dev.repfarm.study.steady.SteadyChecks;
import dev.repfarm.study.steady.SteadyFindings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Picks the best design in steady state, by giving an ordinary selection procedure batch means,
 * truncated replications or blocks of cycles as its observations.
 *
 * <p>Its guarantee needs those to be independent and unbiased. So the first stage is tested, and on
 * a failure begun again with longer runs, or else the guarantee is withdrawn.
 */
public final class SteadySelection implements Procedure {
  private static final double LENGTHENING = 4;
  private static final int MOST_REPAIRS = 3;

  /** For all designs together. A sample is thrown away, or a guarantee withdrawn, on a failure. */
  private static final double LEVEL = 0.01;

  /** Batches that miss more of the variance than this would call for too small a second stage. */
  private static final double MOST_MISSED = 0.15;

  private final Study study;
  private final SteadyState steady;
  private final Select select;
  private final Function<Study, Procedure> ordinary;
  private final Budget budget;
  private final Preparation preparation;
  private final SteadyFindings conclusions;
  private @Nullable RunLengths sizing;
  private @Nullable Attempt attempt;
  private @Nullable Findings concluded;

  /** One pass of the ordinary procedure, over runs of one shape. */
  private final class Attempt {
    final RunShape shape;
    final BatchView view;
    final Procedure procedure;

    /** By series and design, the runs that have been asked for. */
    final Map<Prefix, Long> asked = new LinkedHashMap<>();

    @Nullable Stage live;
    boolean tested;
    boolean sound = true;

    Attempt(RunShape shape) {
      this.shape = shape;
      view = new BatchView(study, shape);
      double runs =
          Math.min((double) budget.runsLeft(), Math.floor(budget.timeLeft() / shape.longest()));
      long observations =
          (long) Math.max(select.firstStage(), runs * RunLengths.observationsPerRun(study));
      procedure = ordinary.apply(plain(study, observations));
    }
  }

  public SteadySelection(Study study, Function<Study, Procedure> ordinary) {
    this.study = study;
    steady = study.get(StudyKeys.STEADY_STATE);
    this.ordinary = ordinary;
    select = Select.of(study);
    budget = new Budget(study);
    preparation = new Preparation(study, budget);
    conclusions = new SteadyFindings(study, budget, preparation);
    // So that keys which the ordinary procedure refuses are refused before anything runs.
    Objects.requireNonNull(
        ordinary.apply(plain(study, Math.max(select.firstStage(), study.limits().replications()))));
  }

  /**
   * The study as the ordinary procedure sees it: its own outputs, of a model that ends by itself.
   */
  private static Study plain(Study study, long mostObservations) {
    SteadyState steady = study.get(StudyKeys.STEADY_STATE);
    boolean grouped =
        steady.method() == SteadyState.Method.REPLICATIONS && study.sampling().scheme() != null;
    Sampling sampling = grouped ? RunShape.sampling(study) : Sampling.INDEPENDENT;
    Integer group =
        sampling.group() > 2 ? Integer.valueOf(sampling.group()) : study.sampling().group();
    return study
        .with(StudyKeys.STEADY_STATE, null)
        .with(StudyKeys.OUTPUTS, Select.of(study).outputs())
        .with(StudyKeys.SAMPLING, new SamplingChoice(sampling.scheme(), group))
        .with(StudyKeys.COMPARE, new Compare(Compare.With.NONE, null, false, false))
        .with(StudyKeys.JOINT, StudyKeys.JOINT.defaultValue())
        .with(StudyKeys.QUANTILES, List.of())
        .with(StudyKeys.PROBABILITIES, List.of())
        .with(
            StudyKeys.LIMITS,
            new Limits(mostObservations, null, null, study.limits().replicationMillis()));
  }

  @Override
  public Step advance(Evidence evidence) {
    Step step = attempt == null ? prepare(evidence) : proceed(attempt, evidence);
    if (step instanceof Step.Conclude end) {
      concluded = end.findings();
    }
    return step;
  }

  @Override
  public Findings soFar(Evidence evidence) {
    Stage live = attempt == null ? null : attempt.live;
    if (concluded != null || attempt == null || live == null) {
      return concluded != null ? concluded : conclusions.nothingYet();
    }
    Findings seen = attempt.procedure.soFar(attempt.view.of(evidence));
    List<Prefix> used = new ArrayList<>();
    attempt.asked.forEach(
        (key, runs) ->
            used.add(
                new Prefix(
                    key.series(),
                    key.design(),
                    Math.min(runs, evidence.available(key.series(), key.design())))));
    return findings(attempt, live, used, seen, evidence, false);
  }

  private Step prepare(Evidence evidence) {
    Step.Need need = preparation.advance(evidence);
    if (need != null) {
      return need;
    }
    sizing = new RunLengths(study, preparation.scale(), evidence);
    RunShape shape =
        preparation.hopeless() ? null : sizing.first(firstRuns(), budget.timeLeft() / 2);
    return shape == null
        ? new Step.Conclude(conclusions.ofPilotAlone(), false)
        : begin(shape, evidence);
  }

  private RunLengths sizing() {
    return Objects.requireNonNull(sizing);
  }

  private long firstRuns() {
    int perRun = RunLengths.observationsPerRun(study);
    return (long) (select.firstStage() + perRun - 1) / perRun * RunShape.sampling(study).group();
  }

  private Step begin(RunShape shape, Evidence evidence) {
    attempt = new Attempt(shape);
    return proceed(attempt, evidence);
  }

  private Step proceed(Attempt current, Evidence evidence) {
    while (true) {
      if (current.live != null && !current.tested) {
        current.tested = true;
        RunShape better = test(current, current.live, evidence);
        if (better != null) {
          return begin(better, evidence);
        }
      }
      Step step = current.procedure.advance(current.view.of(evidence));
      if (step instanceof Step.Conclude end) {
        List<Prefix> used = end.findings().used().stream().map(current.view::inRuns).toList();
        Series main = current.live == null ? current.shape.main(study, false) : current.live.series;
        Findings findings =
            findings(
                current,
                new Stage(study, current.shape, main),
                used,
                end.findings(),
                evidence,
                true);
        return new Step.Conclude(findings, end.reachedGoal());
      }
      Step.Need need = (Step.Need) step;
      // The last run usually holds more batches than were asked for, and these may be all that is
      // needed.
      if (note(current, need)) {
        long perRun = RunLengths.observationsPerRun(study);
        return new Step.Need(
            need.stage(),
            need.needed().stream().map(current.view::inRuns).toList(),
            need.ahead().stream().map(current.view::inRuns).toList(),
            budget.runs() + (need.expectedReplications() + perRun - 1) / perRun,
            need.contenders());
      }
    }
  }

  /** Returns whether the step needs any new run. */
  private boolean note(Attempt current, Step.Need need) {
    boolean more = false;
    for (Prefix observations : need.needed()) {
      Prefix runs = current.view.need(observations);
      Prefix key = new Prefix(runs.series(), runs.design(), 0);
      if (runs.replications() > current.asked.getOrDefault(key, 0L)) {
        current.asked.put(key, runs.replications());
        more = true;
      }
      if (observations.series().stream() == 0 && current.live == null) {
        current.live = new Stage(study, current.shape, runs.series());
      }
    }
    return more;
  }

  /** Tests the first stage, and returns the shape to begin again with, if any. */
  private @Nullable RunShape test(Attempt current, Stage first, Evidence evidence) {
    boolean correlated = false;
    boolean biased = false;
    double level = LEVEL / study.designs().size();
    for (int d = 0; d < first.samples.size(); d++) {
      LongRuns sample = first.samples.get(d);
      sample.readTo(
          evidence,
          first.series,
          d,
          current.asked.getOrDefault(new Prefix(first.series, d, 0), 0L));
      for (String name : sample.isPlainlyInfeasible(study) ? List.<String>of() : select.outputs()) {
        OutputCells output = OutputCells.of(sample, name);
        if (output != null && !output.constant) {
          biased |= new CellFitter(study).fit(output, null).isBiased(level / 10);
          correlated |= CellFitter.isOneSeries(sample) && isCorrelated(output, level);
        }
      }
    }
    SteadyChecks.checkNames(study, first);
    double longest =
        first.runsInTime(budget) * current.shape.longest() / (double) (2 * firstRuns());
    RunShape better =
        correlated
            ? sizing().longer(current.shape, LENGTHENING, longest)
            : biased ? sizing().laterStart(current.shape, longest) : null;
    if (better == null || current.shape.attempt() == MOST_REPAIRS) {
      current.sound = !correlated;
      return null;
    }
    String reason = correlated ? "the batches were correlated" : "the start of the runs was biased";
    budget.tell(
        "Discarded a first stage of %s, because %s."
            .formatted(Narrative.plan(current.shape, first.runs()), reason));
    current.asked.forEach(
        (key, runs) -> {
          LongRuns spent = new LongRuns(SteadyState.Method.REPLICATIONS, 1, 0, 2);
          spent.readTo(evidence, key.series(), key.design(), runs);
          budget.charge(key.series(), key.design(), spent.cost());
        });
    return better;
  }

  private boolean isCorrelated(OutputCells output, double level) {
    int batches =
        (int)
            Math.min(
                output.values.length, output.sample.runs() * RunLengths.observationsPerRun(study));
    double missed =
        new Autocorrelation(output.values, 1)
            .surelyMissedBy((double) output.values.length / batches);
    return VonNeumann.of(Batches.means(output.values, batches)).z() > Critical.normal(level)
        || missed > MOST_MISSED;
  }

  private Findings findings(
      Attempt current,
      Stage stage,
      List<Prefix> used,
      Findings seen,
      Evidence evidence,
      boolean ended) {
    for (Prefix prefix : used) {
      if (prefix.series().equals(stage.series)) {
        stage
            .samples
            .get(prefix.design())
            .readTo(evidence, stage.series, prefix.design(), prefix.replications());
      }
    }
    Selection selection = seen.section(Selection.class);
    int best =
        Math.max(
            0,
            study
                .designNames()
                .indexOf(
                    selection == null
                        ? ""
                        : Objects.requireNonNullElse(selection.favourite(), "")));
    LongRunFits analysis = new LongRunFits(study, stage.series, stage.samples, List.of(), best);
    if (ended) {
      SlowInputs.examine(study, stage, evidence, analysis);
    }
    List<Warning> warnings = new ArrayList<>(seen.warnings());
    String doubt = doubt(current, analysis);
    if (selection != null && selection.guaranteed() && doubt != null) {
      warnings.add(
          WarningCode.NO_GUARANTEE.saying("The selection has no guarantee, because " + doubt));
      selection = selection.withoutGuarantee();
    }
    if (ended) {
      int perRun = RunLengths.observationsPerRun(study);
      String unit =
          steady.method() == SteadyState.Method.BATCH_MEANS
              ? "batch, of which a run has " + perRun
              : "run";
      budget.tell(
          "The selection counts each " + unit + (perRun > 1 ? "," : "") + " as one replication.");
      analysis.readTailsFrom(evidence);
    }
    return conclusions.of(stage, analysis, used, warnings).with(selection);
  }

  /** Why the observations are not what the guarantee assumes, or null. */
  private @Nullable String doubt(Attempt current, LongRunFits analysis) {
    if (!budget.warnings().isEmpty() || analysis.sawGrowth()) {
      return "the model has not been seen to settle.";
    }
    if (analysis.isCautioned()) {
      return "a rare input has not shown itself.";
    }
    if (!current.sound) {
      return "its batches are correlated. Raise steady_state.length, or leave it out.";
    }
    double level = LEVEL / study.designs().size();
    boolean biased =
        analysis
            .allCells()
            .anyMatch(fit -> select.outputs().contains(fit.output().name) && fit.isBiased(level));
    return biased ? "the start of the runs is biased. Raise steady_state.warmup." : null;
  }
}
