package dev.repfarm.study.search;

import dev.repfarm.stats.search.CrossEntropy;
import dev.repfarm.study.space.Axis;
import dev.repfarm.study.space.Search;
import dev.repfarm.study.space.Space;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Draws each round's designs, all of which keep the rules, from a law that follows the best of the
 * round before.
 */
final class Proposals {
  private static final int BEST_OF_A_ROUND = 8;
  private static final int REDRAWS = 10;
  private static final List<Integer> CENTRES_AVERAGED = List.of(1, 2, 4, 8, 16);

  private final Space space;
  private final CrossEntropy law;
  private final Random dice;
  private final List<double[]> centres = new ArrayList<>();
  private int[] lastBest;

  Proposals(Search search, Space space, long seed) {
    this.space = space;
    law =
        new CrossEntropy(
            search.over().stream().mapToInt(Axis::size).toArray(), ordered(search.over()));
    // Random's first draws are alike for neighbouring seeds.
    dice = new Random(new SplittableRandom(seed).nextLong());
    lastBest = space.start();
  }

  static boolean[] ordered(List<Axis> axes) {
    boolean[] ordered = new boolean[axes.size()];
    for (int a = 0; a < ordered.length; a++) {
      ordered[a] = axes.get(a).hasOrder();
    }
    return ordered;
  }

  /** The next round's points: these, and then draws, some of which may be the same. */
  List<int[]> round(List<int[]> foretold) {
    return Stream.concat(foretold.stream(), Stream.generate(this::draw))
        .limit(Rounds.DESIGNS)
        .toList();
  }

  /** Takes those points, the most promising first. */
  void learn(List<int[]> ranked) {
    law.learn(ranked.subList(0, BEST_OF_A_ROUND));
    centres.add(law.centre());
    lastBest = ranked.get(0);
  }

  /** What the frontier foretells around the latest centre. */
  List<int[]> foretold(Frontier frontier, int count) {
    int[] centre =
        centres.isEmpty()
            ? lastBest
            : law.nearestTo(centres.subList(centres.size() - 1, centres.size()));
    return frontier.around(space.mend(centre, dice) ? centre : lastBest, count, dice);
  }

  /**
   * Distinct points for the last, longer round: averages of the latest centres, the latest best,
   * the points given, and fresh draws.
   */
  List<int[]> shortlist(List<int[]> foretold) {
    Stream<int[]> averages =
        CENTRES_AVERAGED.stream()
            .filter(count -> count <= centres.size())
            .map(count -> law.nearestTo(centres.subList(centres.size() - count, centres.size())))
            .filter(point -> space.mend(point, dice));
    Map<String, int[]> points = new LinkedHashMap<>();
    Stream.of(averages, Stream.of(lastBest), foretold.stream())
        .flatMap(part -> part)
        .forEach(point -> points.putIfAbsent(space.name(point), point));
    for (int attempt = 0;
        points.size() < Rounds.DESIGNS && attempt < REDRAWS * Rounds.DESIGNS;
        attempt++) {
      int[] point =
          attempt < (REDRAWS - 1) * Rounds.DESIGNS || points.size() > 1
              ? draw()
              : space.anywhere(dice);
      if (space.mend(point, dice)) {
        points.putIfAbsent(space.name(point), point);
      }
    }
    return List.copyOf(points.values());
  }

  private int[] draw() {
    for (int attempt = 0; attempt < 2 * REDRAWS; attempt++) {
      int[] point = law.draw(dice);
      if (attempt < REDRAWS ? space.admits(point) : space.mend(point, dice)) {
        return point;
      }
    }
    return lastBest;
  }
}
