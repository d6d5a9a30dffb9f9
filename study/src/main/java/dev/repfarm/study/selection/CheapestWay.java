package dev.repfarm.study.selection;

import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.study.definition.Controls;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.sample.Schemes;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * {@code procedure: auto}. It begins with plain Kim-Nelson, which settles an easy choice before any
 * pilot would end. Where that promises to be long, and its own observations or a trial of the
 * sampling schemes show that less variance is to be had, it begins a {@link SecondTry}.
 */
final class CheapestWay implements Procedure {
  private static final int FIRST_THOUGHT = 60;
  private static final int MOST_FOR_GAIN = 2000;
  private static final int MOST_FOR_A_PILOT = 1000;
  private static final int FIRST_GROUPS = 40;
  private static final long NOMINAL_COUNT = 320;

  /** A trial of the schemes may add this share to the cost, should it find nothing. */
  private static final double SHARE_FOR_A_TRIAL = 0.1;

  private final Study study;
  private final Select select;
  private final Feed feed;
  private final boolean mayTryAgain;
  private ToSelection current;

  /** What the first try has had, and what it asks for next. */
  private List<Prefix> had = List.of();

  private Step.@Nullable Need postponed;
  private List<Prefix> abandoned = List.of();
  private @Nullable SchemeTrial trial;
  private Sampling.@Nullable Scheme bestScheme;
  private long nextThought;

  CheapestWay(Study study, Feed feed) {
    this.study = study;
    this.feed = feed;
    select = Select.of(study);
    mayTryAgain =
        study.controls().use() != Controls.Choice.NONE || study.sampling().scheme() == null;
    nextThought = mayTryAgain ? (long) FIRST_THOUGHT * feed.group() : Long.MAX_VALUE;
    current =
        new ToSelection(
            withShare(mayTryAgain ? SecondTry.FIRST_SHARE : 1, select.firstStage()),
            feed,
            study.limits().replications(),
            ToSelection.NO_PILOT);
  }

  private Study withShare(double share, long firstStage) {
    return study.with(
        StudyKeys.SELECT,
        select.by(
            Select.Method.KIM_NELSON, 1 - share * (1 - select.probability()), (int) firstStage));
  }

  @Override
  public Step advance(Evidence evidence) {
    Step step = postponed != null ? postponed : current.advance(evidence);
    if (postponed != null) {
      bestScheme = Objects.requireNonNull(trial).choose(evidence);
    }
    postponed = null;
    // A first stage that is still growing waits for rare events, which less variance would not
    // bring sooner.
    if (step instanceof Step.Need need && size() >= nextThought && current.hasBegunContest()) {
      if (isWorthATrial(need)) {
        SchemeTrial begun =
            new SchemeTrial(study.with(StudyKeys.CONTROLS, Controls.NONE), SchemeTrial.USUAL);
        trial = begun;
        postponed = need;
        return new Step.Need(
            "trying the sampling schemes",
            begun.prefixes(),
            List.of(),
            need.expectedReplications(),
            need.contenders());
      }
      nextThought = 2 * size();
      ToSelection second = secondTry(need, evidence);
      if (second != null) {
        current = second;
        nextThought = Long.MAX_VALUE;
        step = second.advance(evidence);
      }
    }
    if (step instanceof Step.Need need) {
      had = need.needed();
      return need.afterPilot(abandoned).afterPilot(trial == null ? List.of() : trial.prefixes());
    }
    Step.Conclude end = (Step.Conclude) step;
    return new Step.Conclude(reported(end.findings(), evidence), end.reachedGoal());
  }

  @Override
  public Findings soFar(Evidence evidence) {
    return reported(current.soFar(evidence), evidence);
  }

  private Findings reported(Findings found, Evidence evidence) {
    Findings findings =
        found
            .afterPilot(abandoned)
            .with(
                Objects.requireNonNull(found.section(Selection.class))
                    .promising(select.probability()));
    return trial == null
        ? findings
        : bestScheme == null
            ? findings.afterPilot(trial.observed(evidence))
            : trial.reportedIn(findings);
  }

  /** The replications of each contender so far. */
  private long size() {
    return had.stream().mapToLong(Prefix::replications).max().orElse(0);
  }

  private double remainder(Step.Need need) {
    return (double) (need.expectedReplications() - Prefix.total(had));
  }

  private boolean isWorthATrial(Step.Need need) {
    return trial == null
        && study.sampling().scheme() == null
        && SHARE_FOR_A_TRIAL * remainder(need)
            > (double) Prefix.total(new SchemeTrial(study, SchemeTrial.USUAL).prefixes());
  }

  private @Nullable ToSelection secondTry(Step.Need need, Evidence evidence) {
    double designs = study.designs().size();
    double total = (double) need.expectedReplications();
    long limit = study.limits().replications();
    Sampling sampling =
        Schemes.sized(
            study,
            Objects.requireNonNullElse(bestScheme, Sampling.Scheme.INDEPENDENT),
            NOMINAL_COUNT);
    long firstStage = (long) FIRST_GROUPS * sampling.group();
    double sampled =
        bestScheme == null || sampling.group() == 1 || size() + firstStage > limit
            ? Double.POSITIVE_INFINITY
            : SecondTry.cost(
                total,
                Objects.requireNonNull(trial).gainOf(sampling.scheme()),
                designs * (double) firstStage);
    // The gain is that of a fit to so many, so the pilot gets as many.
    int seen = (int) Math.min(MOST_FOR_A_PILOT, size() / feed.group());
    ControlsPilot pilot =
        ControlsPilot.plan(
            withShare(1, size()),
            feed.series().sampling(),
            ControlsPilot.candidates(study, feed).size(),
            (limit - size()) / 2 / feed.group(),
            seen);
    double piloted =
        pilot == null ? Double.POSITIVE_INFINITY : (double) Prefix.total(pilot.prefixes());
    // With controls it goes on with the same replications.
    double controlled =
        size() > MOST_FOR_GAIN || !SecondTry.pays(piloted, remainder(need))
            ? Double.POSITIVE_INFINITY
            : piloted
                + SecondTry.cost(total, gainOfControls(evidence), designs * (double) size())
                - (double) Prefix.total(had);
    if (SecondTry.pays(controlled, remainder(need)) && !(sampled < controlled)) {
      return new ToSelection(withShare(1 - SecondTry.FIRST_SHARE, size()), feed, limit, seen);
    }
    if (!SecondTry.pays(sampled, remainder(need))) {
      return null;
    }
    abandoned = had;
    return new ToSelection(
        withShare(1 - SecondTry.FIRST_SHARE, firstStage),
        new Feed(study, Schemes.main(study, sampling)),
        limit - size(),
        ToSelection.NO_PILOT);
  }

  /** For the two contenders that lead. */
  private double gainOfControls(Evidence evidence) {
    List<Track> leaders =
        had.stream()
            .filter(each -> each.series().equals(feed.series()) && each.replications() == size())
            .map(
                each ->
                    new Track(study, feed, each.design(), select.output(), MOST_FOR_GAIN)
                        .readTo(evidence, size() / feed.group()))
            .sorted(Comparator.comparingDouble(track -> select.goal().badness(track.mean())))
            .limit(2)
            .toList();
    return leaders.size() < 2 ? 1 : leaders.get(0).gainInPairWith(leaders.get(1), evidence);
  }
}
