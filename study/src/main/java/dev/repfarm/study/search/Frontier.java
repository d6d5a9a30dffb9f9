package dev.repfarm.study.search;

import dev.repfarm.protocol.formula.BadFormula;
import dev.repfarm.stats.search.Neighbourhood;
import dev.repfarm.stats.search.Trend;
import dev.repfarm.study.definition.Constraint;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.space.Axis;
import dev.repfarm.study.space.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The designs that the later rounds, taken together, foretell to be the best that meet the
 * constraints. Few draws find just the right mix at a limit, or of many parameters, so these are
 * worked out from trends. They are only proposals, and are simulated like any other.
 */
final class Frontier {
  /** With no constraints, draws do as well up to here, and are less often held by a local best. */
  private static final int MOST_AXES_FOR_DRAWS_ALONE = 10;

  private static final int FEWEST_CHECKS = 3;
  private static final int FEWEST_ROUNDS = 4;
  private static final int STEPS_FOR_AN_AXIS = 150;
  private static final int MOST_STEPS = 3_000;

  /**
   * The points are in the order of the result's designs, and so many of the first were foretold.
   */
  private record Round(List<int[]> points, int foretold, RoundResult result) {}

  private final Study study;
  private final Select select;
  private final Space space;
  private final int[] sizes;
  private final boolean[] ordered;
  private final int orderedCount;
  private final List<Round> rounds = new ArrayList<>();
  private List<int[]> latest = List.of();

  Frontier(Study study, List<Axis> axes, Space space) {
    this.study = study;
    this.space = space;
    select = Select.of(study);
    sizes = axes.stream().mapToInt(Axis::size).toArray();
    ordered = Proposals.ordered(axes);
    orderedCount = (int) axes.stream().filter(Axis::hasOrder).count();
  }

  void learn(List<int[]> points, RoundResult result) {
    rounds.add(new Round(points, latest.size(), result));
  }

  /** Distinct points that keep the rules, from one that does; the likeliest first. */
  List<int[]> around(int[] start, int count, Random dice) {
    List<Round> later = rounds.subList(rounds.size() / 2, rounds.size());
    List<int[]> tried = later.stream().flatMap(round -> round.points.stream()).toList();
    if ((select.subjectTo().isEmpty() && orderedCount <= MOST_AXES_FOR_DRAWS_ALONE)
        || orderedCount == 0
        || later.size() < FEWEST_ROUNDS) {
      latest = List.of();
      return latest;
    }
    Neighbourhood near = new Neighbourhood(tried, sizes, ordered);
    Forecast forecast = new Forecast(near, later);
    List<int[]> found = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      // Another category may be better only once the other parameters are set to suit it.
      int[] fresh = i % 2 == 0 ? start : near.switched(start, dice);
      int[] from =
          i < latest.size() && shareCategories(latest.get(i), fresh) ? latest.get(i) : fresh;
      forecast.climb(from, Margin.LADDER.get(i % Margin.LADDER.size()), found, dice);
    }
    latest = found;
    return found;
  }

  private boolean shareCategories(int[] one, int[] other) {
    return IntStream.range(0, sizes.length).allMatch(a -> ordered[a] || one[a] == other[a]);
  }

  private double known(String output, int[] point) {
    try {
      return Objects.requireNonNull(study.derived().fixedBy(space.values(point)).get(output));
    } catch (BadFormula noValueHere) {
      return Double.NaN;
    }
  }

  private final class Forecast {
    private final Neighbourhood near;
    private final List<Round> later;
    private final ToDoubleFunction<int[]> objective;
    private final List<ToDoubleBiFunction<int[], Margin>> shortfalls;

    Forecast(Neighbourhood near, List<Round> later) {
      this.near = near;
      this.later = later;
      objective =
          study.derived().fixes(select.output())
              ? point -> known(select.output(), point)
              : trend(RoundResult::objective)::at;
      shortfalls = IntStream.range(0, select.subjectTo().size()).mapToObj(this::limit).toList();
    }

    private ToDoubleBiFunction<int[], Margin> limit(int c) {
      Constraint constraint = select.subjectTo().get(c);
      RoundResult last = later.get(later.size() - 1).result;
      if (study.derived().fixes(constraint.output()) && constraint.event() == null) {
        return (point, margin) -> last.shortfall(c, known(constraint.output(), point), 0, margin);
      }
      Trend trend = trend((result, design) -> result.value(c, design));
      return (point, margin) -> last.shortfall(c, trend.at(point), trend.levelError(), margin);
    }

    /** Its level comes from the latest designs that were foretold, which corrects their errors. */
    private Trend trend(ToDoubleBiFunction<RoundResult, Integer> figure) {
      List<Trend.Round> checks =
          later.stream()
              .skip(later.size() - Math.max(FEWEST_CHECKS, later.size() / 3))
              .map(round -> figures(round, round.foretold, figure))
              .filter(round -> !round.points().isEmpty())
              .toList();
      return new Trend(
          near,
          later.stream().map(round -> figures(round, round.points.size(), figure)).toList(),
          checks.size() < FEWEST_CHECKS ? List.of() : checks);
    }

    private Trend.Round figures(
        Round round, int first, ToDoubleBiFunction<RoundResult, Integer> figure) {
      int[] designs =
          IntStream.range(0, first)
              .filter(d -> Double.isFinite(figure.applyAsDouble(round.result, d)))
              .toArray();
      return new Trend.Round(
          Arrays.stream(designs).mapToObj(round.points::get).toList(),
          Arrays.stream(designs).mapToDouble(d -> figure.applyAsDouble(round.result, d)).toArray(),
          round.result.each());
    }

    /** Adds the best new point that it reaches: first for the margin, then for the objective. */
    void climb(int[] start, Margin margin, List<int[]> found, Random dice) {
      int[] best = start;
      double leastShortfall = Double.POSITIVE_INFINITY;
      double leastBadness = Double.POSITIVE_INFINITY;
      for (int i = Math.min(MOST_STEPS, STEPS_FOR_AN_AXIS * orderedCount); i > 0; i--) {
        int[] point = near.step(best, dice);
        double shortfall =
            shortfalls.stream().mapToDouble(each -> each.applyAsDouble(point, margin)).sum();
        double figure = shortfall <= leastShortfall ? objective.applyAsDouble(point) : Double.NaN;
        if (Double.isFinite(figure)
            && (shortfall < leastShortfall || select.goal().badness(figure) <= leastBadness)
            && found.stream().noneMatch(other -> Arrays.equals(other, point))
            && space.admits(point)) {
          best = point;
          leastShortfall = shortfall;
          leastBadness = select.goal().badness(figure);
        }
      }
      if (Double.isFinite(leastShortfall)) {
        found.add(best);
      }
    }
  }
}
