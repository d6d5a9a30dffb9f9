package dev.repfarm.study.steady;

import dev.repfarm.study.batching.LongRunFits;
import dev.repfarm.study.definition.Precision;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.result.PrecisionReport;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Estimates long-run means, from a fixed amount of simulation or to a precision.
 *
 * <p>A run cannot be continued, so the sample grows by further independent runs, which any worker
 * can take. When that would take very many, or the tests find the runs too short or their start
 * biased, the series is discarded for one of longer runs on fresh random numbers.
 *
 * <p>A sample that missed its share of congestion has a narrow interval and a low mean, so the
 * first narrow interval is not to be trusted. A look may end the study only if the look before it
 * called for no more than it has, or if it has far more than it needs.
 */
public final class SteadyEstimation implements Procedure {
  /** Each look aims this far past what the last one showed to be needed. */
  private static final double MARGIN = 1.25;

  private static final double LEAST_GROWTH = 1.2;
  private static final double FIRST_GROWTH = 1.4;

  /** One large excursion inflates what a look calls for, so it is approached in steps. */
  private static final double MOST_GROWTH = 2;

  private static final double REPAIR_LENGTHENING = 4;
  private static final double MOST_LENGTHENING = 64;

  /** A sample with this share of what it needs has not been narrowed by luck. */
  private static final double AMPLE = 0.25;

  /** Runs are lengthened so that about this many times the first look's number will do. */
  private static final int LOOKS_WORTH = 12;

  /**
   * Discarding the samples that call for more, and keeping the rest, would bias the mean. So one is
   * discarded only when it is too far short for luck to have mattered.
   */
  private static final double GROWTH_WORTH_LENGTHENING = 24;

  /** Stricter than the warning's, because a sample is thrown away on it. */
  private static final double RESTART_LEVEL = 0.0001;

  private static final int MOST_REPAIRS = 4;
  private static final int RUNS_TO_OVERRULE_PILOT = 100;

  private final Study study;
  private final SteadyState steady;
  private final @Nullable Precision precision;
  private final Budget budget;
  private final Preparation preparation;
  private final SteadyFindings conclusions;
  private @Nullable RunLengths sizing;
  private @Nullable Stage stage;
  private @Nullable Findings concluded;
  private long runs;
  private int repairs;

  /** The simulated time after warm-ups that the last look called for; infinite before the first. */
  private double calledFor = Double.POSITIVE_INFINITY;

  public SteadyEstimation(Study study) {
    this.study = study;
    steady = study.get(StudyKeys.STEADY_STATE);
    precision = study.question() instanceof Precision goal ? goal : null;
    budget = new Budget(study);
    preparation = new Preparation(study, budget);
    conclusions = new SteadyFindings(study, budget, preparation);
  }

  @Override
  public Step advance(Evidence evidence) {
    Step step = stage == null || sizing == null ? prepare(evidence) : look(stage, sizing, evidence);
    if (step instanceof Step.Conclude end) {
      concluded = end.findings();
    }
    return step;
  }

  @Override
  public Findings soFar(Evidence evidence) {
    if (concluded != null || stage == null) {
      return concluded != null ? concluded : conclusions.nothingYet();
    }
    stage.readTo(evidence, runs);
    return findings(stage, stage.analysis(), false, List.of());
  }

  private Step prepare(Evidence evidence) {
    Step.Need need = preparation.advance(evidence);
    if (need != null) {
      return need;
    }
    RunLengths sizes = new RunLengths(study, preparation.scale(), evidence);
    sizing = sizes;
    long first = affordable(sizes.firstRuns());
    RunShape shape =
        preparation.hopeless() || first == 0 ? null : sizes.first(first, budget.timeLeft());
    return shape == null
        ? new Step.Conclude(conclusions.ofPilotAlone(), false)
        : begin(shape, first);
  }

  /** Limits cap only what the study does not state. */
  private long affordable(long wanted) {
    int group = RunShape.sampling(study).group();
    boolean stated =
        study.replications() != null
            || (!study.question().stopsWhenNarrow()
                && steady.method() != SteadyState.Method.REPLICATIONS);
    return stated ? wanted : Math.max(0, Math.min(wanted, budget.runsLeft()) / group * group);
  }

  private Step begin(RunShape shape, long count) {
    Stage begun = new Stage(study, shape, shape.main(study, false));
    stage = begun;
    return ask(begun, count, (double) count);
  }

  private Step ask(Stage current, long count, double expected) {
    runs = count;
    int designs = study.designs().size();
    long likely = (long) Math.max((double) count, Math.min(expected, (double) budget.runsLeft()));
    // Before the first look nothing is known, but another is nearly certain.
    boolean grows = study.question().stopsWhenNarrow() && study.replications() == null;
    long ahead =
        Math.min(budget.runsLeft(), Math.max(likely, (long) (FIRST_GROWTH * (double) count)));
    String name = Narrative.plan(current.shape, count).replaceFirst(", each.*", "");
    return new Step.Need(
        name,
        current.prefixes(count),
        grows && ahead > count ? current.prefixes(ahead) : List.of(),
        budget.runs() + likely * designs,
        designs);
  }

  private Step look(Stage current, RunLengths sizes, Evidence evidence) {
    current.readTo(evidence, runs);
    SteadyChecks.checkNames(study, current);
    LongRunFits analysis = current.analysis();
    if (runs >= RUNS_TO_OVERRULE_PILOT && analysis.isLevel()) {
      preparation.withdrawGrowth();
    }
    if (analysis.sawGrowth() || WarningCode.NO_STEADY_STATE.isAmong(budget.warnings())) {
      return conclude(current, analysis, evidence, precision == null, List.of());
    }
    long tests = Math.max(1, analysis.allCells().count());
    if (analysis.allCells().anyMatch(fit -> fit.isBiased(RESTART_LEVEL / (double) tests))) {
      Step again =
          repair(
              current,
              sizes.laterStart(current.shape, longestRun(current, runs)),
              "their start was biased");
      if (again != null) {
        return again;
      }
    }
    boolean independent = analysis.independent();
    if (precision != null) {
      WidestInterval widest = WidestInterval.of(study, precision, analysis);
      boolean reached = isEnough(current, widest.shortfall(precision), independent);
      Step next =
          reached ? null : pursue(current, sizes, widest.eventualShortfall(precision), independent);
      if (next != null) {
        return next;
      }
      Budget.Limit limit = budget.binding(runs + current.series.sampling().group());
      return conclude(
          current,
          analysis,
          evidence,
          reached,
          reached ? List.of() : List.of(widest.stoppedAt(limit, precision)));
    }
    Step again =
        independent
            ? null
            : repair(
                current,
                sizes.longer(current.shape, REPAIR_LENGTHENING, longestRun(current, runs)),
                "even the fewest batches were correlated");
    return again != null ? again : conclude(current, analysis, evidence, true, List.of());
  }

  private boolean isEnough(Stage current, double shortfall, boolean independent) {
    boolean judged = Double.isFinite(calledFor) || steady.length() != null;
    boolean trusted = kept(current) >= calledFor || (judged && shortfall <= AMPLE);
    // Stated batches in runs of a stated length are as long as they will ever be.
    boolean fixedBatches = steady.batches() != null && steady.length() != null;
    return shortfall <= 1 && trusted && (independent || fixedBatches);
  }

  /** The next step towards the precision; null at a limit. */
  private @Nullable Step pursue(
      Stage current, RunLengths sizes, double shortfall, boolean independent) {

    double least = !independent ? 2 : Double.isFinite(calledFor) ? LEAST_GROWTH : FIRST_GROWTH;
    double growth =
        Math.min(Double.MAX_VALUE / kept(current) / 2, Math.max(least, MARGIN * shortfall));
    long first = affordable(sizes.runsToFit(current));
    double wanted = growth * (double) runs;
    boolean runsAreStated =
        study.replications() != null
            && steady.length() == null
            && current.shape.attempt() < RunShape.LAST_ATTEMPT;
    double lengthening =
        runsAreStated
            ? Math.max(FIRST_GROWTH, growth)
            : !independent && steady.batches() != null
                ? REPAIR_LENGTHENING
                : Math.max(2, wanted / (LOOKS_WORTH * (double) first));
    boolean lengthens =
        runsAreStated
            || (!independent && steady.batches() != null)
            || (growth >= GROWTH_WORTH_LENGTHENING && runs >= first);
    Step next = null;
    double before = kept(current);
    if (lengthens && first > 0 && runs + first <= budget.runsLeft()) {
      double longest = longestRun(current, runsAreStated ? first : LOOKS_WORTH * first);
      RunShape longer =
          sizes.longer(current.shape, Math.min(MOST_LENGTHENING, lengthening), longest);
      next =
          longer == null
              ? null
              : restart(current, longer, first, "the precision called for longer ones");
    }
    if (next == null && !runsAreStated) {
      next = grow(current, wanted);
    }
    if (next != null) {
      calledFor = growth * before * (1 - 1e-9);
    }
    return next;
  }

  private @Nullable Step grow(Stage current, double wanted) {
    int group = current.series.sampling().group();
    double allowed =
        Math.min((double) budget.runsLeft(), (double) runs + current.runsInTime(budget));
    double aim = Math.ceil(Math.min(wanted, MOST_GROWTH * (double) runs) / group - 1e-9);
    long count = group * (long) Math.min(aim, Math.floor(allowed / group + 1e-9));
    return count > runs ? ask(current, count, Math.min(wanted, allowed)) : null;
  }

  private @Nullable Step repair(Stage current, @Nullable RunShape better, String reason) {
    long count =
        !study.question().stopsWhenNarrow()
            ? runs
            : Objects.requireNonNull(sizing).runsToFit(current);
    boolean fits =
        better != null
            && runs + count <= budget.runsLeft()
            && better.length() <= longestRun(current, count);
    return better != null && fits && repairs++ < MOST_REPAIRS
        ? restart(current, better, count, reason)
        : null;
  }

  private Step restart(Stage current, RunShape shape, long count, String reason) {
    budget.tell("Discarded " + Narrative.plan(current.shape, runs) + ", because " + reason + ".");
    current.discard(budget);
    return begin(shape, count);
  }

  /** The longest that each of so many further runs may be. */
  private double longestRun(Stage current, long count) {
    return current.runsInTime(budget) * current.shape.longest() / (double) count;
  }

  private double kept(Stage current) {
    return (double) runs * (current.shape.length() - current.shape.warmup());
  }

  private Step conclude(
      Stage current, LongRunFits analysis, Evidence evidence, boolean reached, List<Warning> more) {
    analysis.readTailsFrom(evidence);
    SlowInputs.examine(study, current, evidence, analysis);
    Long stated = study.replications();
    List<Warning> warnings = new ArrayList<>(more);
    if (stated != null && stated % current.series.sampling().group() != 0) {
      warnings.add(
          WarningCode.ROUNDED_COUNT.saying(
              "The %s replications were rounded up to %s, a whole number of sampling groups.",
              stated, runs));
    }
    return new Step.Conclude(findings(current, analysis, reached, warnings), reached);
  }

  private Findings findings(
      Stage current, LongRunFits analysis, boolean reached, List<Warning> more) {

    PrecisionReport report =
        precision == null
            ? null
            : WidestInterval.of(study, precision, analysis).report(precision, reached);
    return conclusions.of(current, analysis, current.prefixes(current.runs()), more).with(report);
  }
}
