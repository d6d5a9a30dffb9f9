package dev.repfarm.study.constraints;

import dev.repfarm.stats.estimation.Moments;
import dev.repfarm.stats.selection.Boundary;
import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.selection.SecondTry;
import dev.repfarm.study.selection.ToSelection;
import dev.repfarm.study.selection.Track;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** For a simulated output. All contenders keep one size, so that their common noise cancels. */
final class PairedRace implements Race {
  private static final int LEADERS = 8;
  private static final int MOST_KEPT_IN_ALL = 4_000_000;
  private static final int MOST_KEPT = 20_000;

  private final Study study;
  private final Select select;
  private final Rules rules;
  private final Track[] tracks;
  private List<Contender> alive;
  private Boundary boundary;
  private long begunAt;
  private long nextThought;
  private boolean skipped;

  PairedRace(Study study, Feed feed, Rules rules, List<Contender> all) {
    this.study = study;
    this.rules = rules;
    select = Select.of(study);
    int kept = Math.max(rules.firstSize, Math.min(MOST_KEPT, MOST_KEPT_IN_ALL / all.size()));
    tracks =
        all.stream()
            .map(each -> new Track(study, feed, each.design, select.output(), kept))
            .toArray(Track[]::new);
    alive = all.stream().filter(Contender::isAlive).toList();
    boundary = rules.plain;
    nextThought = rules.mayControl ? 2L * rules.firstSize : Long.MAX_VALUE;
  }

  @Override
  public List<Contender> wanted(long limit) {
    boolean over =
        alive.isEmpty()
            || alive.get(0).size >= limit
            || (alive.size() == 1 && alive.get(0).meets() && alive.get(0).size > 0);
    return over ? List.of() : alive;
  }

  @Override
  public void look(Evidence evidence, List<Contender> sampled) {
    long size = sampled.get(0).size;
    if (size >= begunAt + rules.firstSize) {
      sampled.forEach(each -> read(evidence, each));
      alive =
          alive.stream()
              .filter(Contender::isAlive)
              .sorted(
                  Comparator.comparingDouble(this::badness).thenComparingInt(each -> each.design))
              .toList();
      List<Contender> leaders = new ArrayList<>();
      for (Contender each : alive) {
        each.beaten = leaders.stream().anyMatch(leader -> beats(leader, each));
        if (!each.beaten && each.meets() && leaders.size() < LEADERS) {
          leaders.add(each);
        }
      }
    }
    alive = alive.stream().filter(Contender::isAlive).toList();
    if (size >= nextThought && alive.size() > 1) {
      considerControls(evidence, size);
    }
  }

  private void read(Evidence evidence, Contender each) {
    Track track = tracks[each.design].readTo(evidence, each.size);
    rules.note(select.output(), track, false);
    each.value = track.mean();
    skipped |= track.hasSkipped();
    if (Double.isNaN(each.value) && each.isAlive() && each.size >= MeanTest.PATIENCE) {
      throw ToSelection.nothingRecorded(study, each.design);
    }
  }

  private double badness(Contender each) {
    return select.goal().badness(Known.or(each.value));
  }

  private boolean beats(Contender leader, Contender other) {
    Track ahead = tracks[leader.design];
    Track behind = tracks[other.design];
    double lead = badness(other) - badness(leader);
    double first = ahead.less(behind, rules.firstSize).variance(0);
    if (!Double.isFinite(lead) || lead < boundary.allowance(first, select.delta(), ahead.count())) {
      return false;
    }
    Moments gaps = ahead.less(behind, Long.MAX_VALUE);
    return boundary.isPassed(
        Rules.shape(
            gaps,
            ahead.count(),
            Math.max(first, gaps.variance(0)),
            select.goal() == Goal.MIN ? 1 : -1,
            gaps.skewness(0),
            rules.range(select.output())),
        lead,
        select.delta());
  }

  private void considerControls(Evidence evidence, long size) {
    nextThought = 2 * size;
    Track first = tracks[alive.get(0).design];
    Track second = tracks[alive.get(1).design];
    if (SecondTry.paysWithControls(
        forecast(), size, rules.firstSize, () -> first.gainInPairWith(second, evidence))) {
      alive.forEach(
          each -> tracks[each.design] = tracks[each.design].refitted(evidence).afresh(size));
      boundary = rules.controlled;
      begunAt = size;
      nextThought = Long.MAX_VALUE;
    }
  }

  @Override
  public double forecast() {
    if (alive.size() < 2 || tracks[alive.get(0).design].count() == 0) {
      return 0;
    }
    double variance =
        tracks[alive.get(0).design].less(tracks[alive.get(1).design], Long.MAX_VALUE).variance(0);
    return (double) begunAt
        + boundary.countToPass(
            variance, select.delta(), badness(alive.get(1)) - badness(alive.get(0)));
  }

  @Override
  public @Nullable Contender leader() {
    return alive.stream().filter(each -> each.meets() && each.read > 0).findFirst().orElse(null);
  }

  @Override
  public boolean hasSkipped() {
    return skipped;
  }
}
