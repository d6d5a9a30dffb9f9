package dev.repfarm.stats.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Where some rounds of a search have looked. */
public final class Neighbourhood {
  /** A parabola would turn back where one more server merely stops helping. */
  private static final int DEGREE = 3;

  /** In standard deviations. A trend is not trusted further out. */
  private static final double REACH = 2;

  private static final double LEAST_SPREAD = 0.5;
  private static final int MOST_AXES_IN_A_STEP = 3;
  private static final int MOST_CATEGORIES = 100;

  private record Range(int axis, double centre, double spread, int size) {}

  private record Category(int axis, int value) {}

  private final List<Range> ranges = new ArrayList<>();
  private final List<Category> categories = new ArrayList<>();

  /** Takes at least one point, and one axis that has an order. */
  public Neighbourhood(List<int[]> points, int[] sizes, boolean[] ordered) {
    for (int axis : IntStream.range(0, sizes.length).toArray()) {
      if (ordered[axis]) {
        double mean = points.stream().mapToDouble(point -> point[axis]).average().orElseThrow();
        double squares =
            points.stream().mapToDouble(point -> (point[axis] - mean) * (point[axis] - mean)).sum();
        double spread = Math.max(LEAST_SPREAD, Math.sqrt(squares / points.size()));
        ranges.add(new Range(axis, mean, spread, sizes[axis]));
      } else {
        points.stream()
            .map(point -> new Category(axis, point[axis]))
            .distinct()
            .limit(MOST_CATEGORIES - categories.size())
            .forEach(categories::add);
      }
    }
  }

  int termCount() {
    return DEGREE * ranges.size() + categories.size();
  }

  boolean isBend(int term) {
    return term < DEGREE * ranges.size() && term % DEGREE > 0;
  }

  /** The powers of a point's offset along each ordered axis, and a 1 for each of its categories. */
  double[] terms(int[] point) {
    double[] terms = new double[termCount()];
    int next = 0;
    for (Range range : ranges) {
      double offset = (point[range.axis] - range.centre) / range.spread;
      for (int power = 0; power < DEGREE; power++, next++) {
        terms[next] = offset * (power == 0 ? 1 : terms[next - 1]);
      }
    }
    for (Category category : categories) {
      terms[next++] = point[category.axis] == category.value ? 1 : 0;
    }
    return terms;
  }

  /**
   * A near point in the same categories. Several axes may move, so that one can pay for another.
   */
  public int[] step(int[] from, Random dice) {
    int[] point = from.clone();
    for (int moves = 1 + dice.nextInt(MOST_AXES_IN_A_STEP); moves > 0; moves--) {
      Range range = ranges.get(dice.nextInt(ranges.size()));
      double stride = dice.nextGaussian() * dice.nextDouble() * range.spread;
      double low = Math.max(0, Math.ceil(range.centre - REACH * range.spread));
      double high = Math.min(range.size - 1, Math.floor(range.centre + REACH * range.spread));
      double moved = point[range.axis] + Math.copySign(Math.ceil(Math.abs(stride)), stride);
      point[range.axis] = (int) Math.max(low, Math.min(high, moved));
    }
    return point;
  }

  /** The same point in one other category that has been tried, if there is one. */
  public int[] switched(int[] from, Random dice) {
    List<Category> others = categories.stream().filter(c -> from[c.axis] != c.value).toList();
    int[] point = from.clone();
    if (!others.isEmpty()) {
      Category other = others.get(dice.nextInt(others.size()));
      point[other.axis] = other.value;
    }
    return point;
  }
}
