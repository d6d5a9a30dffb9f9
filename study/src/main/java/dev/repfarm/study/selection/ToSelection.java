package dev.repfarm.study.selection;

import dev.repfarm.stats.selection.FirstStage;
import dev.repfarm.stats.selection.Flaw;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.inference.RareInputs;
import dev.repfarm.study.inference.RunningEstimates;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.text.Figures;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Picks the best design: a first stage, enlarged while it lacks rare inputs or is far from normal;
 * a pilot for the controls, where there are any; and then the contest that the study names. If all
 * the observations then show that the first stage misled, they become the first stage of a new
 * contest.
 */
public final class ToSelection implements Procedure {
  static final int NO_PILOT = -1;
  private static final int FEWEST_GROUPS = 10;
  private static final int MOST_ENLARGEMENT = 64;
  private static final int ENLARGEMENT_AFTER_RARE = 16;

  /** The first stage is held in memory, so it is enlarged to at most this many values in all. */
  private static final long MOST_FIRST_VALUES = 4_000_000;

  private static final long MOST_STATED_VALUES = 20_000_000;

  private record Running(Contest contest, Scores scores, SelectionOutcome announcer) {}

  private final Study study;
  private final Select select;
  private final Feed feed;
  private final RunningEstimates estimator;
  private final RareInputs rare;
  private final int designs;
  private final int leastPilot;
  private long largestFirstStage;

  /** In observations, as are all sizes here. */
  private long limit;

  private int firstSize;
  private long[] sizes;

  /** The most that each design has been asked for, which a contest begun afresh may not use. */
  private final long[] spent;

  private Function<Evidence, Step> next = evidence -> askFirstStage(this::afterFirstStage);
  private @Nullable ControlsPilot pilot;
  private List<Map<String, Double>> coefficients = List.of();
  private @Nullable Running running;

  /** The limit is on the replications of each design. */
  ToSelection(Study study, Feed feed, long limit, int leastPilot) {
    this.leastPilot = leastPilot;
    this.study = study;
    this.feed = feed;
    select = Select.of(study);
    estimator = new RunningEstimates(study, feed);
    rare = new RareInputs(study, feed.series());
    designs = study.designs().size();
    this.limit = limit / feed.group();
    int stated = select.firstStage();
    firstSize =
        Math.max((stated + feed.group() - 1) / feed.group(), Math.min(stated, FEWEST_GROUPS));
    largestFirstStage =
        Math.min(
            (long) MOST_ENLARGEMENT * Math.max(firstSize, 2 * FEWEST_GROUPS),
            MOST_FIRST_VALUES / designs);
    sizes = new long[designs];
    spent = new long[designs];
    if ((long) firstSize * designs > MOST_STATED_VALUES) {
      throw BadInput.at(
          "select.first_stage",
          "a first stage may hold %s over all designs. Make it smaller."
              .formatted(Figures.count(MOST_STATED_VALUES, "replication")));
    }
  }

  @Override
  public Step advance(Evidence evidence) {
    return next.apply(evidence);
  }

  @Override
  public Findings soFar(Evidence evidence) {
    List<Prefix> piloted = pilot == null ? List.of() : pilot.observed(evidence);
    if (running == null) {
      Findings findings = estimator.soFar(evidence, replications(spent), -1).afterPilot(piloted);
      return findings.with(
          SelectionOutcome.opening(study, (long) firstSize * feed.group(), findings));
    }
    Contest.Table table = table(evidence, running);
    return running
        .announcer
        .announce(estimator.soFar(evidence, replications(spent), table.leader()), table)
        .afterPilot(piloted);
  }

  boolean hasBegunContest() {
    return running != null;
  }

  private Step askFirstStage(Function<Evidence, Step> then) {
    next = then;
    Arrays.fill(sizes, firstSize);
    long[] ahead = new long[designs];
    Arrays.fill(ahead, Math.min(limit, 2L * firstSize));
    return need(Step.Need.FIRST_STAGE, ahead, 2.0 * firstSize * designs);
  }

  private Step afterFirstStage(Evidence evidence) {
    // Reading the first stage shows which outputs and controls the model gives.
    new Scores(study, feed, List.of()).means(evidence, sizes);
    feed.requireNamed(evidence);
    long wanted = sizeForRareInputs(evidence);
    if (wanted > firstSize) {
      firstSize = (int) wanted;
      // Ten rare events are still too skewed for a guarantee.
      largestFirstStage =
          Math.max(
              largestFirstStage,
              Math.min(ENLARGEMENT_AFTER_RARE * wanted, MOST_FIRST_VALUES / designs));
      return askFirstStage(this::afterFirstStage);
    }
    return chooseControls(evidence);
  }

  /** A variance from a first stage that has missed a rare input would size the contest wrongly. */
  private long sizeForRareInputs(Evidence evidence) {
    long count = (long) firstSize * feed.group();
    long room = Math.min(limit, MOST_FIRST_VALUES / designs) * feed.group();
    rare.readTo(evidence, replications(sizes));
    long wanted =
        IntStream.range(0, designs).mapToLong(d -> rare.wanted(d, count, room)).max().orElse(count);
    return (wanted + feed.group() - 1) / feed.group();
  }

  private Step chooseControls(Evidence evidence) {
    Set<String> candidates = ControlsPilot.candidates(study, feed);
    Double fixed = study.controls().coefficient();
    if (fixed != null) {
      Map<String, Double> each = new TreeMap<>();
      candidates.forEach(name -> each.put(name, fixed));
      coefficients = Collections.nCopies(designs, each);
      return examine(evidence);
    }
    ControlsPilot planned =
        ControlsPilot.plan(
            study,
            feed.series().sampling(),
            candidates.size(),
            (limit - firstSize) / 2,
            leastPilot);
    if (planned == null || leastPilot == NO_PILOT) {
      return examine(evidence);
    }
    pilot = planned;
    limit -= planned.size();
    next =
        later -> {
          coefficients = planned.coefficients(later);
          return examine(later);
        };
    List<Prefix> needed = planned.prefixes();
    return new Step.Need(
        "pilot for the controls",
        needed,
        List.of(),
        Prefix.total(needed) + 2 * Prefix.total(feed.prefixes(replications(sizes))),
        designs);
  }

  /** Enlarges a first stage whose variances cannot be trusted, or else begins the contest. */
  private Step examine(Evidence evidence) {
    boolean canGrow = firstSize < Math.min(limit, largestFirstStage);
    Scores scores = new Scores(study, feed, List.of());
    FirstStage first = firstStage(evidence, scores);
    int empty = emptyDesign(first);
    if (empty >= 0 && !canGrow) {
      throw nothingRecorded(study, empty);
    }
    Optional<Flaw> flaw =
        empty >= 0 ? Optional.of(Flaw.CONSTANT) : Flaw.in(first, select.delta(), scores.range());
    if (!coefficients.isEmpty() && (flaw.isEmpty() || !canGrow)) {
      scores = new Scores(study, feed, coefficients);
      first = firstStage(evidence, scores);
      flaw = flaw.isPresent() ? flaw : Flaw.inResiduals(first, select.delta());
    }
    if (flaw.isPresent() && canGrow) {
      firstSize = (int) Math.min(2L * firstSize, Math.min(limit, largestFirstStage));
      return askFirstStage(this::examine);
    }
    Contest contest =
        select.procedure() == Select.Method.KIM_NELSON
            ? new Sequential(select, first, limit)
            : new TwoStage(select, first, limit);
    Running begun =
        new Running(
            contest,
            scores,
            new SelectionOutcome(study, scores, first, flaw.orElse(null), feed.group()));
    running = begun;
    next = later -> decide(later, begun);
    return Arrays.equals(sizes, contest.sizes()) ? decide(evidence, begun) : ask(contest);
  }

  private Step decide(Evidence evidence, Running state) {
    if (state.contest.decide(state.scores.means(evidence, sizes))) {
      return ask(state.contest);
    }
    Contest.Table table = table(evidence, state);
    SelectionOutcome announcer = state.announcer;
    long doubtedAt =
        announcer.guarantees(table) ? state.scores.doubtedAt(evidence, select, table, sizes) : 0;
    if (doubtedAt > 0) {
      long room = Math.min(limit, MOST_FIRST_VALUES / designs);
      if (firstSize < room) {
        running = null;
        firstSize = (int) Math.min(room, Math.max(doubtedAt, 2L * firstSize));
        return askFirstStage(this::examine);
      }
      announcer = announcer.doubting(Flaw.SKEWED);
    }
    Findings findings =
        estimator
            .findings(evidence, replications(spent), table.leader())
            .warning(
                table.decided()
                    ? announcer.cheaperWay(table)
                    : List.of(announcer.atLimit(table, limit)))
            .afterPilot(pilot == null ? List.of() : pilot.prefixes());
    return new Step.Conclude(announcer.announce(findings, table), table.decided());
  }

  private Step ask(Contest contest) {
    sizes = contest.sizes();
    return need(
        contest instanceof Sequential ? "dropping designs that trail" : "second stage",
        contest.ahead(),
        contest.forecast());
  }

  private Step need(String stage, long[] ahead, double expected) {
    Arrays.setAll(spent, design -> Math.max(spent[design], sizes[design]));
    List<Prefix> needed = feed.prefixes(replications(spent));
    long piloted = pilot == null ? 0 : Prefix.total(pilot.prefixes());
    long contenders = Arrays.stream(ahead).filter(size -> size > 0).count();
    return new Step.Need(
        stage,
        needed,
        feed.prefixes(replications(ahead)),
        Math.max(Prefix.total(needed), (long) (expected * feed.group() + (double) piloted)),
        contenders == 0 ? designs : (int) contenders);
  }

  private Contest.Table table(Evidence evidence, Running state) {
    return state.contest.table(
        () -> {
          long[] observed = feed.observed(evidence, replications(sizes));
          long common =
              IntStream.range(0, designs)
                  .mapToLong(d -> observed[d] / feed.group())
                  .min()
                  .orElseThrow();
          long[] level = new long[designs];
          Arrays.fill(level, common);
          return new Contest.Interim(state.scores.means(evidence, level), common);
        });
  }

  private FirstStage firstStage(Evidence evidence, Scores scores) {
    double[][] values = new double[designs][];
    Arrays.setAll(values, design -> scores.first(evidence, design, firstSize));
    return new FirstStage(values, feed.series().common());
  }

  private long[] replications(long[] observations) {
    return Arrays.stream(observations).map(size -> size * feed.group()).toArray();
  }

  /** The first design that recorded nothing, or -1. */
  static int emptyDesign(FirstStage first) {
    double[] means = first.means();
    return IntStream.range(0, means.length)
        .filter(d -> Double.isNaN(means[d]))
        .findFirst()
        .orElse(-1);
  }

  public static BadInput nothingRecorded(Study study, int design) {
    return BadInput.at(
        "select.output",
        ("design '%s' has no value of '%s' in its first stage, so it cannot be compared. Leave "
                + "that design out, or select by another output.")
            .formatted(study.designName(design), Select.of(study).output()));
  }
}
