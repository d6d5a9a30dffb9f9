package dev.repfarm.coordinator.trial;

import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.search.Rounds;
import dev.repfarm.study.space.Search;
import java.time.Duration;
import java.util.List;

/**
 * The cost of a search that is too long to rehearse. Its budget is known, and what its finalists
 * will take is seen from those of the same search on a small budget.
 */
final class ShortSearch {
  private static final long BUDGET = 200;

  /** A search that is quicker than this is rehearsed as it stands. */
  private static final double QUICK_SECONDS = 2;

  /** The real finalists lie closer together than these, and are harder to tell apart. */
  private static final double FINALISTS_DOUBT = 3;

  private ShortSearch() {}

  static boolean suits(Rehearsal whole, double pace) {
    if (!whole.series().isOfSearch()) {
      return false;
    }
    long budget = whole.study().get(StudyKeys.SEARCH).budget();
    return budget > BUDGET && (double) budget * pace > QUICK_SECONDS;
  }

  static TrialReport.Cost cost(Rehearsal whole, double pace, Probe probe, Duration patience) {
    Study study = whole.study().withAdded(List.of());
    Search search = study.get(StudyKeys.SEARCH);
    Rehearsal small = new Rehearsal(Rounds.withRoom(study, search.withBudget(BUDGET)));
    small.goOn(probe, patience);
    TrialReport.Cost seen = small.cost(whole.series(), pace, true);
    TrialReport.Cost least = whole.cost(whole.series(), pace, true);
    if (seen.mostReplications() == null) {
      return least;
    }
    long finalists = Math.max(0, seen.replications() - BUDGET);
    long expected = search.budget() + finalists;
    long most = (long) ((double) least.replications() + FINALISTS_DOUBT * (double) finalists);
    return new TrialReport.Cost(
        expected,
        false,
        pace,
        (double) expected * pace,
        least.fewestReplications(),
        most,
        least.fewestSeconds(),
        (double) most * pace * Rehearsal.SPEED_DOUBT);
  }
}
