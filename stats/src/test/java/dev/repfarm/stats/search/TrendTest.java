package dev.repfarm.stats.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TrendTest {
  private static final int[] SIZES = {21, 3, 21};
  private static final boolean[] ORDERED = {true, false, true};
  private static final int ROUNDS = 16;
  private static final double LUCK = 50;

  private static List<int[]> points(Random dice) {
    return Stream.generate(() -> new int[] {dice.nextInt(21), 1, dice.nextInt(21)})
        .limit(32)
        .toList();
  }

  private static double truth(int[] point) {
    return 3 * point[0] - 2 * point[2];
  }

  @Property(tries = 30, seed = "1")
  void aRoundsSharedLuckAndAnOverloadedDesignLeaveTheShapeAlone(@ForAll long seed) {
    Random dice = new Random(seed);
    List<Trend.Round> rounds = new ArrayList<>();
    for (int r = 0; r < ROUNDS; r++) {
      List<int[]> points = points(dice);
      double luck = LUCK * dice.nextGaussian();
      double[] values = points.stream().mapToDouble(point -> truth(point) + luck).toArray();
      values[0] = 1e9;
      values[1] = Double.NaN;
      rounds.add(new Trend.Round(points, values, 1));
    }
    Trend trend = new Trend(new Neighbourhood(points(dice), SIZES, ORDERED), rounds, List.of());
    int[] one = {15, 1, 6};
    int[] other = {6, 1, 14};
    double levelError = LUCK / Math.sqrt(ROUNDS);

    // The penalty takes under 2% off a slope.
    assertThat(trend.at(one) - trend.at(other))
        .isCloseTo(truth(one) - truth(other), within(0.02 * (truth(one) - truth(other))));
    assertThat(trend.at(one)).isCloseTo(truth(one), within(4 * levelError));
    assertThat(trend.levelError())
        .isCloseTo(levelError, within(4 * levelError / Math.sqrt(2 * (ROUNDS - 1))));
  }

  @Test
  void aCategoryAddsAStep() {
    Random dice = new Random(1);
    List<int[]> points = points(dice);
    points.subList(0, 16).forEach(point -> point[1] = 2);
    double[] values = points.stream().mapToDouble(point -> truth(point) + 20 * point[1]).toArray();
    Neighbourhood near = new Neighbourhood(points, SIZES, ORDERED);
    Trend trend = new Trend(near, List.of(new Trend.Round(points, values, 1)), List.of());
    int[] point = {10, 1, 10};

    assertThat(trend.at(near.switched(point, dice)) - trend.at(point))
        .isCloseTo(20, within(0.02 * 20));
  }

  @Test
  void checksSetTheLevel() {
    List<int[]> points = points(new Random(1));
    Trend.Round round =
        new Trend.Round(points, points.stream().mapToDouble(TrendTest::truth).toArray(), 1);
    Trend.Round check = new Trend.Round(points.subList(0, 1), new double[] {500}, 1);

    Trend trend =
        new Trend(new Neighbourhood(points, SIZES, ORDERED), List.of(round), List.of(check));

    assertThat(trend.at(points.get(0))).isCloseTo(500, within(1e-9));
  }

  @Test
  void withoutValuesItForetellsNothing() {
    List<int[]> points = points(new Random(1));

    assertThat(
            new Trend(new Neighbourhood(points, SIZES, ORDERED), List.of(), List.of())
                .at(points.get(0)))
        .isNaN();
  }

  @Property(tries = 30, seed = "1")
  void stepsStayInTheSpaceAndInTheirCategory(@ForAll long seed) {
    Random dice = new Random(seed);
    Neighbourhood near = new Neighbourhood(points(dice), SIZES, ORDERED);

    assertThat(Stream.iterate(new int[] {0, 1, 20}, point -> near.step(point, dice)).limit(200))
        .allMatch(
            point ->
                point[1] == 1
                    && Math.min(point[0], point[2]) >= 0
                    && Math.max(point[0], point[2]) <= 20);
  }
}
