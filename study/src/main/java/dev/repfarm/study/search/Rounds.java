package dev.repfarm.study.search;

import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.space.Search;

/**
 * How a search spends its budget. A round's size does not depend on the budget, so a larger one
 * only adds rounds, and an extended search is the one that would have been written afresh.
 */
public final class Rounds {
  static final int DESIGNS = 32;
  public static final int FINALISTS = 10;
  private static final double SHARE_FOR_ROUNDS = 0.8;
  private static final double ROUNDS_OF_ONE = 14;
  private static final int REPLICATIONS_TO_LIST = 50;
  private static final int MOST_LISTED = 2000;

  private Rounds() {}

  /** The study with this search, and with room for all the designs that it may try. */
  public static Study withRoom(Study study, Search search) {
    int rounds = 0;
    for (long spent = 0; hasRoom(search, rounds, spent, 1); ) {
      spent += each(rounds++);
    }
    return study
        .with(StudyKeys.SEARCH, search)
        .withRoomFor(DESIGNS * (rounds + 2) + mostListed(search));
  }

  /** The replications of each design in a round, counted from 0. Many rough rounds come first. */
  static long each(int round) {
    double age = (round + 1) / ROUNDS_OF_ONE;
    return Math.min(Series.MOST_IN_A_ROUND, (long) Math.ceil(age * age * age));
  }

  static boolean hasRoom(Search search, int round, long spent, int designs) {
    return round < Series.MOST_ROUNDS
        && (double) (spent + each(round) * designs) <= SHARE_FOR_ROUNDS * (double) search.budget();
  }

  /** A space of no more designs goes to the selection whole. */
  static int mostListed(Search search) {
    return (int) Math.max(DESIGNS, Math.min(MOST_LISTED, search.budget() / REPLICATIONS_TO_LIST));
  }
}
