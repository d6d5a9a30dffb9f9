package dev.repfarm.coordinator.steady;

import dev.repfarm.coordinator.procedure.Evidence;
import dev.repfarm.coordinator.procedure.Findings;
import dev.repfarm.coordinator.procedure.Procedure;
import dev.repfarm.coordinator.procedure.Step;
import dev.repfarm.coordinator.result.PrecisionReport;
import dev.repfarm.coordinator.result.Warning;
import dev.repfarm.coordinator.study.Precision;
import dev.repfarm.coordinator.study.SteadyState;
import dev.repfarm.coordinator.study.Study;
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
final class SteadyEstimation implements Procedure {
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

  private final Study study;
  private final SteadyState steady;
  private final Ledger ledger;
  private final Preparation preparation;
  private final Conclusions conclusions;
  private @Nullable Sizing sizing;
  private @Nullable Stage stage;
  private @Nullable Findings concluded;
  private long runs;
  private int repairs;

  /** The simulated time after warm-ups that the last look called for; infinite before the first. */
  private double calledFor = Double.POSITIVE_INFINITY;

  SteadyEstimation(Study study, SteadyState steady) {
    this.study = study;
    this.steady = steady;
    ledger = new Ledger(study);
    preparation = new Preparation(study, steady, ledger);
    conclusions = new Conclusions(study, steady, ledger, preparation);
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
    Sizing sizes = new Sizing(study, steady, preparation.scale());
    sizing = sizes;
    long first = affordable(sizes.firstRuns());
    Shape shape =
        preparation.hopeless() || first == 0 ? null : sizes.first(first, ledger.timeLeft());
    return shape == null
        ? new Step.Conclude(conclusions.ofPilotAlone(), false)
        : begin(shape, first);
  }

  /** Limits cap only what the study does not state. */
  private long affordable(long wanted) {
    int group = Shape.sampling(study).group();
    boolean stated =
        study.replications() != null
            || (study.precision() == null && steady.method() != SteadyState.Method.REPLICATIONS);
    return stated ? wanted : Math.max(0, Math.min(wanted, ledger.runsLeft()) / group * group);
  }

  private Step begin(Shape shape, long count) {
    Stage begun = new Stage(study, shape, shape.main(study, false));
    stage = begun;
    return ask(begun, count, (double) count);
  }

  private Step ask(Stage current, long count, double expected) {
    runs = count;
    int designs = study.designs().size();
    long likely = (long) Math.max((double) count, Math.min(expected, (double) ledger.runsLeft()));
    // Before the first look nothing is known, but another is nearly certain.
    boolean grows = study.precision() != null && study.replications() == null;
    long ahead =
        Math.min(ledger.runsLeft(), Math.max(likely, (long) (FIRST_GROWTH * (double) count)));
    String name = Narrative.plan(current.shape, count).replaceFirst(", each.*", "");
    return new Step.Need(
        name,
        current.prefixes(count),
        grows && ahead > count ? current.prefixes(ahead) : List.of(),
        ledger.runs() + likely * designs,
        designs);
  }

  private Step look(Stage current, Sizing sizes, Evidence evidence) {
    current.readTo(evidence, runs);
    Refusals.checkNames(study, current);
    Analysis analysis = current.analysis();
    Precision precision = study.precision();
    if (analysis.cautions.sawGrowth()
        || ledger.warnings().stream().anyMatch(w -> w.code().equals(Cautions.NO_STEADY_STATE))) {
      return conclude(current, analysis, evidence, precision == null, List.of());
    }
    long tests = Math.max(1, analysis.allFits().count());
    if (analysis
        .allFits()
        .anyMatch(fit -> fit.bias() != null && fit.bias().shows(RESTART_LEVEL / (double) tests))) {
      Step again =
          repair(
              current,
              sizes.laterStart(current.shape, longestRun(current, runs)),
              "their start was biased");
      if (again != null) {
        return again;
      }
    }
    boolean independent =
        analysis.differences.independent()
            && analysis.allFits().allMatch(fit -> fit.batching().independent());
    if (precision != null) {
      Widest widest = Widest.of(study, precision, analysis);
      boolean reached = isEnough(current, widest.shortfall(precision), independent);
      Step next =
          reached ? null : pursue(current, sizes, widest.eventualShortfall(precision), independent);
      if (next != null) {
        return next;
      }
      String limit =
          ledger.runsLeft() - runs < current.series.sampling().group()
              ? Ledger.RUN_LIMIT
              : ledger.timeLimit();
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
      Stage current, Sizing sizes, double shortfall, boolean independent) {

    double least = !independent ? 2 : Double.isFinite(calledFor) ? LEAST_GROWTH : FIRST_GROWTH;
    double growth =
        Math.min(Double.MAX_VALUE / kept(current) / 2, Math.max(least, MARGIN * shortfall));
    long first = affordable(sizes.runsToFit(current));
    double wanted = growth * (double) runs;
    boolean runsAreStated =
        study.replications() != null
            && steady.length() == null
            && current.shape.attempt() < Shape.LAST_ATTEMPT;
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
    if (lengthens && first > 0 && runs + first <= ledger.runsLeft()) {
      double longest = longestRun(current, runsAreStated ? first : LOOKS_WORTH * first);
      Shape longer = sizes.longer(current.shape, Math.min(MOST_LENGTHENING, lengthening), longest);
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
        Math.min((double) ledger.runsLeft(), (double) runs + current.runsInTime(ledger));
    double aim = Math.ceil(Math.min(wanted, MOST_GROWTH * (double) runs) / group - 1e-9);
    long count = group * (long) Math.min(aim, Math.floor(allowed / group + 1e-9));
    return count > runs ? ask(current, count, Math.min(wanted, allowed)) : null;
  }

  private @Nullable Step repair(Stage current, @Nullable Shape better, String reason) {
    long count =
        study.precision() == null ? runs : Objects.requireNonNull(sizing).runsToFit(current);
    boolean fits =
        better != null
            && runs + count <= ledger.runsLeft()
            && better.length() <= longestRun(current, count);
    return better != null && fits && repairs++ < MOST_REPAIRS
        ? restart(current, better, count, reason)
        : null;
  }

  private Step restart(Stage current, Shape shape, long count, String reason) {
    ledger.tell("Discarded " + Narrative.plan(current.shape, runs) + ", because " + reason + ".");
    current.discard(ledger);
    return begin(shape, count);
  }

  /** The longest that each of so many further runs may be. */
  private double longestRun(Stage current, long count) {
    return current.runsInTime(ledger) * current.shape.length() / (double) count;
  }

  private double kept(Stage current) {
    return (double) runs * (current.shape.length() - current.shape.warmup());
  }

  private Step conclude(
      Stage current, Analysis analysis, Evidence evidence, boolean reached, List<Warning> more) {
    conclusions.addTails(current, analysis, evidence);
    Long stated = study.replications();
    List<Warning> warnings = new ArrayList<>(more);
    if (stated != null && stated % current.series.sampling().group() != 0) {
      warnings.add(
          new Warning(
              "rounded-count",
              "The "
                  + stated
                  + " replications were rounded up to "
                  + runs
                  + ", a whole number of sampling groups."));
    }
    return new Step.Conclude(findings(current, analysis, reached, warnings), reached);
  }

  private Findings findings(Stage current, Analysis analysis, boolean reached, List<Warning> more) {
    Precision precision = study.precision();
    PrecisionReport report =
        precision == null ? null : Widest.of(study, precision, analysis).report(precision, reached);
    return conclusions.of(current, analysis, current.prefixes(current.runs()), null, report, more);
  }
}
