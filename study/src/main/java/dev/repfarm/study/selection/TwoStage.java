package dev.repfarm.study.selection;

import dev.repfarm.stats.selection.AgainstBest;
import dev.repfarm.stats.selection.ClarkYang;
import dev.repfarm.stats.selection.DudewiczDalal;
import dev.repfarm.stats.selection.FirstStage;
import dev.repfarm.stats.selection.Ranking;
import dev.repfarm.stats.tails.Bounds;
import dev.repfarm.study.definition.Select;
import dev.repfarm.study.presentation.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Clark-Yang in either form, or Dudewicz-Dalal: the first stage fixes the size of the second. */
final class TwoStage implements Contest {
  private final Select select;
  private final ClarkYang clarkYang;
  private final @Nullable DudewiczDalal dudewiczDalal;
  private final long[] sizes;
  private final long required;
  private final boolean withinLimit;
  private double @Nullable [] finalMeans;

  /** It stops after the first stage if a design would need more observations than the limit. */
  TwoStage(Select select, FirstStage first, long limit) {
    this.select = select;
    clarkYang = new ClarkYang(first, select.delta(), select.probability());
    dudewiczDalal =
        select.procedure() == Select.Method.DUDEWICZ_DALAL
            ? new DudewiczDalal(first, select.delta(), select.probability())
            : null;
    sizes =
        select.procedure() == Select.Method.CLARK_YANG_1987
            ? clarkYang.printedSizes()
            : new long[first.designs()];
    if (dudewiczDalal != null) {
      Arrays.setAll(sizes, dudewiczDalal::size);
    } else if (select.procedure() != Select.Method.CLARK_YANG_1987) {
      Arrays.fill(sizes, clarkYang.size());
    }
    required = Arrays.stream(sizes).max().orElseThrow();
    withinLimit = required <= Math.max(limit, first.size());
    if (!withinLimit) {
      Arrays.fill(sizes, first.size());
    }
  }

  @Override
  public long[] sizes() {
    return sizes.clone();
  }

  @Override
  public long[] ahead() {
    return new long[sizes.length];
  }

  @Override
  public double forecast() {
    return Arrays.stream(sizes).asDoubleStream().sum();
  }

  @Override
  public boolean decide(double[] means) {
    if (withinLimit) {
      double[] weighted = means.clone();
      for (int d = 0; dudewiczDalal != null && d < means.length; d++) {
        weighted[d] = dudewiczDalal.weightedMean(d, means[d]);
      }
      finalMeans = weighted;
    }
    return false;
  }

  @Override
  public Table table(Supplier<Interim> meansAt) {
    long[] neverDropped = new long[sizes.length];
    if (finalMeans == null) {
      Interim interim = meansAt.get();
      double[] means = interim.means();
      return new Table(
          false,
          Ranking.leader(means),
          required,
          means,
          clarkYang.contenders(means, interim.observations()),
          List.of(),
          neverDropped);
    }
    List<Bounds> bounds = AgainstBest.of(finalMeans, select.delta());
    int[] contenders =
        IntStream.range(0, sizes.length).filter(d -> bounds.get(d).high() > 0).toArray();
    return new Table(
        true, Ranking.leader(finalMeans), required, finalMeans, contenders, bounds, neverDropped);
  }
}
