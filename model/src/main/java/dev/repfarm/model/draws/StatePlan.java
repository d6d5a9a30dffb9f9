package dev.repfarm.model.draws;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Which gauges weigh which input. A small model has every pair, and a large one those that are
 * nearest. One plan serves each replication that declares the same.
 */
public final class StatePlan {
  private static final int MOST_PAIRS = 64;
  private static final int MOST_DECLARED = 500;

  /** A stored format. */
  private static final String MARK = "state:";

  private static final String ENDS = "ends:";

  final List<InputProfile> inputs;
  final boolean ends;
  private final List<String> gaugeNames;
  final int[][] gaugesOf;
  private final List<String> columns = new ArrayList<>();

  /** With {@code ends}, for a run that is cut from a steady state. */
  public StatePlan(List<InputProfile> inputs, List<Gauge> gauges, boolean ends) {
    this.ends = ends;
    this.inputs = inputs;
    gaugeNames = gauges.stream().map(Gauge::name).toList();
    gaugesOf = new int[inputs.size()][];
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < inputs.size(); i++) {
      gaugesOf[i] = nearest(i, Math.max(1, MOST_PAIRS / inputs.size()));
      String input = MARK + inputs.get(i).name;
      if (inputs.get(i).hasUsefulSquare) {
        columns.add(input + " squared");
      }
      for (int g : gaugesOf[i]) {
        // Resources need not have names of their own.
        String pair = input + " by " + gaugeNames.get(g);
        pair = taken.add(pair) ? pair : pair + " " + g;
        columns.add(pair);
        columns.add(pair + " at its limit");
      }
    }
    for (int g = 0; ends && g < gauges.size(); g++) {
      columns.add(MARK + ENDS + g + " " + gaugeNames.get(g));
      columns.add(MARK + ENDS + g + " " + gaugeNames.get(g) + " squared");
    }
  }

  public static boolean isPossible(List<InputProfile> inputs, List<Gauge> gauges) {
    return !inputs.isEmpty()
        && inputs.size() <= MOST_DECLARED
        && !gauges.isEmpty()
        && gauges.size() <= MOST_DECLARED;
  }

  /**
   * Starts from the gauge that the input is named after, as "desk.service" is, or else from the one
   * declared in a like place.
   */
  private int[] nearest(int input, int most) {
    String name = inputs.get(input).name;
    int home =
        IntStream.range(0, gaugeNames.size())
            .filter(g -> name.startsWith(gaugeNames.get(g)))
            .boxed()
            .max(Comparator.comparingInt(g -> gaugeNames.get(g).length()))
            .orElse(name.contains(".") ? 0 : input * gaugeNames.size() / inputs.size());
    return IntStream.range(0, gaugeNames.size())
        .boxed()
        .sorted(Comparator.comparingInt(g -> Math.abs(4 * (g - home) - 1)))
        .limit(most)
        .mapToInt(g -> g)
        .toArray();
  }

  public boolean fits(List<InputProfile> otherInputs, List<Gauge> gauges, boolean withEnds) {
    boolean same =
        ends == withEnds && inputs.equals(otherInputs) && gauges.size() == gaugeNames.size();
    for (int g = 0; same && g < gauges.size(); g++) {
      same = gauges.get(g).name().equals(gaugeNames.get(g));
    }
    return same;
  }

  public List<String> columns() {
    return columns;
  }
}
