package dev.repfarm.stats.batching;

import static dev.repfarm.stats.SteadyReference.autoregression;
import static dev.repfarm.stats.SteadyReference.columns;
import static dev.repfarm.stats.SteadyReference.node;
import static dev.repfarm.stats.SteadyReference.number;
import static dev.repfarm.stats.SteadyReference.tolerance;
import static dev.repfarm.stats.SteadyReference.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Skew;
import dev.repfarm.stats.regrouping.Batching;
import dev.repfarm.stats.regrouping.Regrouping;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BatchingTest {
  private static final double[] SERIES = vector("/series/y");

  @Test
  void theTestStatisticsAgreeWithSciPy() {
    assertThat(VonNeumann.of(SERIES).c()).isCloseTo(number("/series/von_neumann_c"), within(1e-9));
    assertThat(VonNeumann.of(SERIES).z()).isCloseTo(number("/series/von_neumann_z"), within(1e-9));
    assertThat(new ShapiroWilk(SERIES.length).statistic(SERIES))
        .isCloseTo(number("/series/shapiro_wilk_w"), within(1e-9));
    assertThat(MalkovichAfifi.of(columns("/joint/rows_are_batches")).w())
        .isCloseTo(number("/joint/malkovich_afifi_w"), within(1e-9));
  }

  @Test
  void eightBatchesAgreeWithSciPy() {
    MeanEstimate estimate = MeanEstimate.of(Batches.means(SERIES, 8));
    assertThat(estimate.low(0.95)).isCloseTo(number("/series/eight_batches/low"), within(1e-9));
    assertThat(Math.sqrt(Batches.varianceOfMean(SERIES, 8)))
        .isCloseTo(number("/series/eight_batches/std_error"), within(1e-9));
  }

  @Test
  void theMultivariateTestHasItsOwnNullDistribution() {
    for (JsonNode known : node("/joint/malkovich_afifi_null_from_20000_samples")) {
      MalkovichAfifi shape =
          new MalkovichAfifi(1, known.get("vectors").intValue(), known.get("dimension").intValue());
      double error = tolerance(0.05, 999);
      assertThat(known.get("w_5_percent_point").doubleValue())
          .isBetween(shape.critical(0.05 - error), shape.critical(0.05 + error));
    }
  }

  @Test
  void aVariableThatOthersDetermineAddsNoDimension() {
    double[] doubled = Arrays.stream(SERIES).map(y -> 1 - 2 * y).toArray();
    MalkovichAfifi test =
        MalkovichAfifi.of(new double[][] {SERIES, doubled, new double[SERIES.length]});
    assertThat(test.dimension()).isOne();
    assertThat(test.w()).isCloseTo(number("/series/shapiro_wilk_w"), within(1e-9));
  }

  @Property(tries = 50, seed = "4")
  void unequalBatchesStillAverageToTheMean(@ForAll @IntRange(min = 1, max = 64) int count) {
    assertThat(Arrays.stream(Batches.means(SERIES, count)).average().orElseThrow())
        .isCloseTo(number("/series/eight_batches/mean"), within(1e-9));
  }

  @Test
  void theMemoryOfAnAutoregressionIsAsInTheory() {
    // Medians, since noise now and then carries the window of one series far out.
    Random random = new Random(1);
    List<Autocorrelation> found =
        Stream.generate(() -> new Autocorrelation(autoregression(random, 0.8, 50_000), 1))
            .limit(21)
            .toList();
    // (1 + α) / (1 - α), and 2α / (1 - α²) steps' worth of the variance lies between long batches.
    assertThat(found.stream().mapToDouble(Autocorrelation::time).sorted().toArray()[10])
        .isCloseTo(9, withinPercentage(8));
    assertThat(found.stream().mapToDouble(each -> each.missedBy(100)).sorted().toArray()[10])
        .isCloseTo(0.0444, withinPercentage(20));
  }

  @Test
  void independentNormalValuesMostlyKeepSixtyBatches() {
    Random random = new Random(2);
    long kept =
        Stream.generate(() -> choose(autoregression(random, 0, 480)))
            .limit(400)
            .filter(b -> b.count() == 60)
            .count();
    // Two tests at 5%; the check of memory takes a little more.
    assertThat(kept / 400.0).isCloseTo(0.9, within(tolerance(0.9, 400)));
  }

  @Test
  void aLongMemoryIsRegroupedAndARandomWalkIsNeverIndependent() {
    assertThat(choose(autoregression(new Random(3), 0.7, 480)).count()).isLessThanOrEqualTo(30);
    double[] walk = autoregression(new Random(3), 0.9999, 480);
    assertThat(choose(walk).independent()).isFalse();
    assertThat(choose(walk).trials())
        .extracting(Batching.Trial::batches)
        .contains(60, 30, 20, 15, 12, 10);
    assertThat(new Regrouping(walk, walk, List.of(), 0.05).byWalsh().independent()).isFalse();
  }

  @Test
  void oneHugeValueFailsNormalityAtEveryBatching() {
    double[] series = autoregression(new Random(4), 0, 480);
    series[100] = 1000;
    assertThat(choose(series).normal()).isFalse();
  }

  @Test
  void aLongUpperTailRaisesOnlyTheUpperLimit() {
    Random random = new Random(5);
    double[] values =
        DoubleStream.generate(() -> Math.exp(random.nextGaussian())).limit(40).toArray();
    MeanEstimate estimate = MeanEstimate.of(values);
    assertThat(Skew.ifClear(values).low(estimate, 0.9)).isEqualTo(estimate.low(0.9));
    assertThat(Skew.ifClear(values).high(estimate, 0.9)).isGreaterThan(estimate.high(0.9));
    assertThat(Skew.ifClear(new double[] {1, 2, 3, 4, 5})).isEqualTo(Skew.NONE);
  }

  private static Batching choose(double[] series) {
    return new Regrouping(series, series, List.of(), 0.05).byTests(Regrouping.BY_DIVISION);
  }
}
