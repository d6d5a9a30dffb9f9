package dev.repfarm.coordinator.steady;

import dev.repfarm.coordinator.procedure.Evidence;
import dev.repfarm.coordinator.procedure.Findings;
import dev.repfarm.coordinator.procedure.Prefix;
import dev.repfarm.coordinator.procedure.Procedure;
import dev.repfarm.coordinator.procedure.Step;
import dev.repfarm.coordinator.result.Selection;
import dev.repfarm.coordinator.result.Warning;
import dev.repfarm.coordinator.study.Compare;
import dev.repfarm.coordinator.study.Design;
import dev.repfarm.coordinator.study.Joint;
import dev.repfarm.coordinator.study.Limits;
import dev.repfarm.coordinator.study.SamplingChoice;
import dev.repfarm.coordinator.study.Select;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.stats.batching.Autocorrelation;
import dev.repfarm.stats.batching.Batches;
import dev.repfarm.stats.batching.VonNeumann;
import dev.repfarm.stats.estimation.Critical;
import dev.repfarm.stats.warmup.InitialBias;
import dev.repfarm.worker.task.Sampling;
import dev.repfarm.worker.task.Series;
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
final class SteadySelection implements Procedure {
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
  private final Ledger ledger;
  private final Preparation preparation;
  private final Conclusions conclusions;
  private @Nullable Attempt attempt;
  private @Nullable Findings concluded;

  /** One pass of the ordinary procedure, over runs of one shape. */
  private final class Attempt {
    final Shape shape;
    final BatchView view;
    final Procedure procedure;

    /** By series and design, the runs that have been asked for. */
    final Map<Prefix, Long> asked = new LinkedHashMap<>();

    @Nullable Stage live;
    boolean tested;
    boolean sound = true;

    Attempt(Shape shape) {
      this.shape = shape;
      view = new BatchView(study, shape);
      double runs =
          Math.min((double) ledger.runsLeft(), Math.floor(ledger.timeLeft() / shape.length()));
      long observations =
          (long) Math.max(select.firstStage(), runs * Sizing.observationsPerRun(study));
      procedure = ordinary.apply(plain(study, observations));
    }
  }

  SteadySelection(Study study, SteadyState steady, Function<Study, Procedure> ordinary) {
    this.study = study;
    this.steady = steady;
    this.ordinary = ordinary;
    select = Objects.requireNonNull(study.select());
    ledger = new Ledger(study);
    preparation = new Preparation(study, steady, ledger);
    conclusions = new Conclusions(study, steady, ledger, preparation);
    // So that keys which the ordinary procedure refuses are refused before anything runs.
    Objects.requireNonNull(
        ordinary.apply(plain(study, Math.max(select.firstStage(), study.limits().replications()))));
  }

  /**
   * The study as the ordinary procedure sees it: the one output, of a model that ends by itself.
   */
  private static Study plain(Study study, long mostObservations) {
    SteadyState steady = Objects.requireNonNull(study.steadyState());
    boolean grouped =
        steady.method() == SteadyState.Method.REPLICATIONS && study.sampling().scheme() != null;
    Sampling sampling = grouped ? Shape.sampling(study) : Sampling.INDEPENDENT;
    return new Study(
        study.name(),
        study.model(),
        study.designs(),
        study.seed(),
        List.of(Objects.requireNonNull(study.select()).output()),
        study.confidence(),
        null,
        null,
        new SamplingChoice(
            sampling.scheme(),
            sampling.group() > 2 ? Integer.valueOf(sampling.group()) : study.sampling().group()),
        study.commonRandomNumbers(),
        study.controls(),
        null,
        null,
        study.select(),
        new Compare(Compare.With.NONE, null, false, false),
        new Joint(Joint.Method.AUTO, Map.of()),
        List.of(),
        List.of(),
        new Limits(mostObservations, null, null, study.limits().replicationMillis()),
        study.skipFailures());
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
    Shape shape =
        preparation.hopeless() ? null : sizing().first(firstRuns(), ledger.timeLeft() / 2);
    return shape == null
        ? new Step.Conclude(conclusions.ofPilotAlone(), false)
        : begin(shape, evidence);
  }

  private Sizing sizing() {
    return new Sizing(study, steady, preparation.scale());
  }

  private long firstRuns() {
    int perRun = Sizing.observationsPerRun(study);
    return (long) (select.firstStage() + perRun - 1) / perRun * Shape.sampling(study).group();
  }

  private Step begin(Shape shape, Evidence evidence) {
    attempt = new Attempt(shape);
    return proceed(attempt, evidence);
  }

  private Step proceed(Attempt current, Evidence evidence) {
    while (true) {
      if (current.live != null && !current.tested) {
        current.tested = true;
        Shape better = test(current, current.live, evidence);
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
        long perRun = Sizing.observationsPerRun(study);
        return new Step.Need(
            need.stage(),
            need.needed().stream().map(current.view::inRuns).toList(),
            need.ahead().stream().map(current.view::inRuns).toList(),
            ledger.runs() + (need.expectedReplications() + perRun - 1) / perRun,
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
  private @Nullable Shape test(Attempt current, Stage first, Evidence evidence) {
    boolean correlated = false;
    boolean biased = false;
    double level = LEVEL / study.designs().size();
    for (int d = 0; d < first.samples.size(); d++) {
      Sample sample = first.samples.get(d);
      sample.readTo(
          evidence,
          first.series,
          d,
          current.asked.getOrDefault(new Prefix(first.series, d, 0), 0L));
      Output output = Output.of(sample, select.output());
      if (output != null) {
        InitialBias bias = new Fitter(study, steady).fit(output, null).bias();
        biased |= bias != null && bias.shows(level / 10);
        correlated |= Fitter.isOneSeries(sample) && isCorrelated(output, level);
      }
    }
    Refusals.checkNames(study, first);
    double longest = first.runsInTime(ledger) * current.shape.length() / (double) (2 * firstRuns());
    Shape better =
        correlated
            ? sizing().longer(current.shape, LENGTHENING, longest)
            : biased ? sizing().laterStart(current.shape, longest) : null;
    if (better == null || current.shape.attempt() == MOST_REPAIRS) {
      current.sound = !correlated;
      return null;
    }
    String reason = correlated ? "the batches were correlated" : "the start of the runs was biased";
    ledger.tell(
        "Discarded a first stage of "
            + Narrative.plan(current.shape, first.runs())
            + ", because "
            + reason
            + ".");
    current.asked.forEach(
        (key, runs) -> {
          Sample spent = new Sample(SteadyState.Method.REPLICATIONS, 1, 0, 2);
          spent.readTo(evidence, key.series(), key.design(), runs);
          ledger.charge(key.series(), key.design(), spent.cost());
        });
    return better;
  }

  private boolean isCorrelated(Output output, double level) {
    int batches =
        (int)
            Math.min(output.values.length, output.sample.runs() * Sizing.observationsPerRun(study));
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
    Selection s = seen.selection();
    String leader = s == null ? null : s.best() != null ? s.best() : s.leader();
    int best =
        study.designs().stream()
            .map(Design::name)
            .toList()
            .indexOf(Objects.requireNonNullElse(leader, study.designs().get(0).name()));
    Analysis analysis =
        new Analysis(study, steady, stage.samples, List.of(), stage.series.common(), best);
    List<Warning> warnings = new ArrayList<>(seen.warnings());
    String doubt = doubt(current, analysis);
    if (s != null && s.guaranteed() && doubt != null) {
      warnings.add(new Warning("no-guarantee", "The selection has no guarantee, because " + doubt));
      s =
          new Selection(
              s.best(),
              s.leader(),
              s.procedure(),
              s.output(),
              s.goal(),
              s.delta(),
              s.probability(),
              s.firstStage(),
              s.required(),
              false,
              s.contenders(),
              s.standings());
    }
    if (ended) {
      int perRun = Sizing.observationsPerRun(study);
      String unit =
          steady.method() == SteadyState.Method.BATCH_MEANS
              ? "batch, of which a run has " + perRun
              : "run";
      ledger.tell(
          "The selection counts each " + unit + (perRun > 1 ? "," : "") + " as one replication.");
      conclusions.addTails(stage, analysis, evidence);
    }
    return conclusions.of(stage, analysis, used, s, null, warnings);
  }

  /** Why the observations are not what the guarantee assumes, or null. */
  private @Nullable String doubt(Attempt current, Analysis analysis) {
    if (!ledger.warnings().isEmpty() || analysis.cautions.sawGrowth()) {
      return "the model has not been seen to settle.";
    }
    if (!current.sound) {
      return "its batches are correlated. Raise steady_state.length, or leave it out.";
    }
    double level = LEVEL / study.designs().size();
    boolean biased =
        analysis
            .allFits()
            .anyMatch(
                fit ->
                    fit.output().name.equals(select.output())
                        && fit.bias() != null
                        && fit.bias().shows(level));
    return biased ? "the start of the runs is biased. Raise steady_state.warmup." : null;
  }
}
