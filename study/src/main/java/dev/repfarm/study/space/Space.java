package dev.repfarm.study.space;

import dev.repfarm.protocol.formula.BadFormula;
import dev.repfarm.protocol.formula.Formula;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.faults.BadInput;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The designs of a search. A point holds the number of one value on each axis. */
public final class Space {
  private static final int MOST_ENUMERATED = 200_000;
  private static final int MENDING_ROUNDS = 40;
  private static final int FRESH_STARTS = 100;

  private final Search search;
  private final List<Axis> axes;
  private final Map<String, Integer> axisOf = new HashMap<>();

  /** The axes that some rule reads. */
  private final int[] ruled;

  private String lastMistake = "";

  public Space(Search search) {
    this.search = search;
    axes = search.over();
    axes.forEach(axis -> axisOf.put(axis.parameter(), axisOf.size()));
    ruled =
        search.where().stream()
            .flatMap(rule -> rule.names().stream())
            .filter(axisOf::containsKey)
            .mapToInt(axisOf::get)
            .distinct()
            .toArray();
  }

  /** How many designs there are, before the rules. */
  public double size() {
    return axes.stream().mapToDouble(Axis::size).reduce(1, (a, b) -> a * b);
  }

  /** The values of the parameters that are searched. */
  public Map<String, Object> searched(int[] point) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (int a = 0; a < point.length; a++) {
      values.put(axes.get(a).parameter(), axes.get(a).value(point[a]));
    }
    return values;
  }

  /** The same, followed by those that all designs share. */
  public Map<String, Object> values(int[] point) {
    Map<String, Object> values = searched(point);
    search.shared().forEach(values::putIfAbsent);
    return values;
  }

  /** As a grid names its designs. */
  public String name(int[] point) {
    return searched(point).entrySet().stream()
        .map(
            each ->
                each.getKey()
                    + "="
                    + (each.getValue() instanceof String text ? text : Json.write(each.getValue())))
        .collect(Collectors.joining(", "));
  }

  public boolean admits(int[] point) {
    return shortfall(point) == 0;
  }

  /**
   * Every design that keeps the rules; null if there are more than this, or too many to go through.
   */
  public @Nullable List<int[]> list(long most) {
    if (size() > MOST_ENUMERATED) {
      return null;
    }
    List<int[]> found = all().filter(this::admits).limit(most + 1).toList();
    return found.size() > most ? null : found;
  }

  private Stream<int[]> all() {
    return IntStream.range(0, (int) size())
        .mapToObj(
            number -> {
              int[] point = new int[axes.size()];
              for (int a = point.length - 1, rest = number; a >= 0; rest /= axes.get(a--).size()) {
                point[a] = rest % axes.get(a).size();
              }
              return point;
            });
  }

  /**
   * A design that keeps the rules, near the middle if there is one. It does not depend on the
   * study's seed.
   *
   * @throws BadInput if none is found
   */
  public int[] start() {
    Random dice = new Random(0);
    int[] point = axes.stream().mapToInt(axis -> axis.hasOrder() ? axis.size() / 2 : 0).toArray();
    for (int attempt = 0; attempt < FRESH_STARTS; attempt++) {
      if (mend(point, dice)) {
        return point;
      }
      point = anywhere(dice);
    }
    boolean certain = size() <= MOST_ENUMERATED;
    return (certain ? all().filter(this::admits).findFirst() : Optional.<int[]>empty())
        .orElseThrow(
            () ->
                BadInput.at(
                    "search.where",
                    (certain
                            ? "No design in the space keeps these rules."
                            : "No design that keeps these rules could be found.")
                        + " See that they agree with each other and with the ranges under 'over'."
                        + lastMistake));
  }

  public int[] anywhere(Random dice) {
    return axes.stream().mapToInt(axis -> dice.nextInt(axis.size())).toArray();
  }

  /**
   * The start, and designs that differ from it in taking one axis to an end, a next value or
   * another category.
   */
  public List<int[]> probes() {
    int[] start = start();
    Map<String, int[]> probes = new LinkedHashMap<>(Map.of(name(start), start));
    for (int a = 0; a < start.length; a++) {
      int size = axes.get(a).size();
      for (int index :
          axes.get(a).hasOrder()
              ? new int[] {0, size - 1, Math.min(size - 1, start[a] + 1)}
              : IntStream.range(0, size).toArray()) {
        int[] probe = start.clone();
        probe[a] = index;
        if (admits(probe)) {
          probes.putIfAbsent(name(probe), probe);
        }
      }
    }
    return List.copyOf(probes.values());
  }

  /**
   * Moves a point, one axis at a time, until it keeps the rules, and says whether it does. A draw
   * seldom meets a sum or an equation by chance.
   */
  public boolean mend(int[] point, Random dice) {
    double shortfall = shortfall(point);
    for (int move = 0; shortfall > 0 && move < MENDING_ROUNDS * ruled.length; move++) {
      int a = ruled[dice.nextInt(ruled.length)];
      int before = point[a];
      // The first moves share the correction out among the axes.
      double share = move < ruled.length ? 1.0 / (ruled.length - move) : 1;
      point[a] = towardsTheRules(point, a, shortfall, share, dice);
      double after = shortfall(point);
      if (after < shortfall || (after == shortfall && move >= MENDING_ROUNDS / 4 * ruled.length)) {
        shortfall = after;
      } else {
        point[a] = before;
      }
    }
    return shortfall == 0;
  }

  private int towardsTheRules(int[] point, int a, double shortfall, double share, Random dice) {
    Axis axis = axes.get(a);
    int from = point[a];
    for (int way : axis.hasOrder() ? new int[] {1, -1} : new int[0]) {
      point[a] = from + way;
      double gain = point[a] < 0 || point[a] >= axis.size() ? 0 : shortfall - shortfall(point);
      if (gain > 0) {
        double steps = Math.max(1, Math.rint(share * shortfall / gain));
        return (int) Math.max(0, Math.min(axis.size() - 1, from + way * steps));
      }
    }
    return dice.nextInt(axis.size());
  }

  private double shortfall(int[] point) {
    Function<String, Object> values =
        name -> {
          Integer a = axisOf.get(name);
          return a == null
              ? Objects.requireNonNull(search.shared().get(name))
              : axes.get(a).value(point[a]);
        };
    double total = 0;
    for (Formula rule : search.where()) {
      try {
        total += rule.shortfall(values);
      } catch (BadFormula e) {
        // A rule that has no value here, as on a division by zero, is not kept.
        lastMistake = " '%s' has no value for %s. %s".formatted(rule, name(point), e.getMessage());
        total += 1;
      }
    }
    return total;
  }
}
