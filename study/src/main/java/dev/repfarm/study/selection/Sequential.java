package dev.repfarm.study.selection;

import dev.repfarm.stats.selection.FirstStage;
import dev.repfarm.stats.selection.KimNelson;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.presentation.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Kim-Nelson, looking at counts that grow by a fixed share. They depend on the observations alone,
 * so any number of workers reach the same decisions, and there is work to share between looks.
 */
final class Sequential implements Contest {
  /** A look adds this share of the count, so a design outstays its need by half of that. */
  private static final int LOOKS_PER_DOUBLING = 12;

  /** Enough observations, over all survivors, to keep a large farm busy while a look completes. */
  private static final long AHEAD_IN_ALL = 8192;

  /** No plausible lead is further than this many single deviations from the one observed. */
  private static final double IMPLAUSIBLE = 6;

  private final FirstStage first;
  private final KimNelson rule;
  private final long limit;
  private final long[] sizes;
  private final long[] droppedAt;
  private double[] means;
  private long count;
  private boolean ended;

  Sequential(Select select, FirstStage first, long limit) {
    this.first = first;
    this.limit = limit;
    rule = new KimNelson(first, select.delta(), select.probability());
    count = first.size();
    sizes = new long[first.designs()];
    Arrays.fill(sizes, count);
    droppedAt = new long[sizes.length];
    means = first.means();
  }

  @Override
  public long[] sizes() {
    return sizes.clone();
  }

  @Override
  public long[] ahead() {
    int[] survivors = rule.survivors();
    long most = Math.min(limit, Math.max(count, (long) Math.ceil(latestEnd(survivors))));
    long[] ahead = new long[sizes.length];
    for (int design : survivors) {
      ahead[design] = Math.min(most, count + Math.max(count / 2, AHEAD_IN_ALL / survivors.length));
    }
    return ahead;
  }

  @Override
  public double forecast() {
    double survivors =
        Math.min(rule.forecast(means, count), (double) limit * rule.survivors().length);
    return survivors + Arrays.stream(droppedAt).asDoubleStream().sum();
  }

  @Override
  public boolean decide(double[] observed) {
    means = observed;
    int[] before = rule.survivors();
    rule.look(means, count);
    int[] survivors = rule.survivors();
    Arrays.stream(before).forEach(design -> droppedAt[design] = count);
    Arrays.stream(survivors).forEach(design -> droppedAt[design] = 0);
    ended = survivors.length == 1 || count >= limit || isHopeless(survivors);
    if (!ended) {
      count = Math.min(limit, count + Math.max(1, count / LOOKS_PER_DOUBLING));
      Arrays.stream(survivors).forEach(design -> sizes[design] = count);
    }
    return !ended;
  }

  @Override
  public Table table(Supplier<Interim> meansAt) {
    int[] survivors = rule.survivors();
    boolean decided = survivors.length == 1;
    return new Table(
        decided,
        survivors[0],
        decided ? count : -1,
        means,
        Arrays.stream(survivors).sorted().toArray(),
        ended ? rule.againstBest() : List.of(),
        droppedAt);
  }

  /** The count by which the leader must have been told from every survivor. */
  private double latestEnd(int[] survivors) {
    return Arrays.stream(survivors)
        .mapToDouble(design -> rule.observationsToPart(survivors[0], design, 0))
        .max()
        .orElse(0);
  }

  /** Whether delta is so small that running on to the limit would rule out nothing more. */
  private boolean isHopeless(int[] survivors) {
    int leader = survivors[0];
    return Arrays.stream(survivors)
        .skip(1)
        .allMatch(
            design ->
                rule.allowance(leader, design, limit)
                    > means[leader]
                        - means[design]
                        + IMPLAUSIBLE * Math.sqrt(first.variance(leader, design)));
  }
}
