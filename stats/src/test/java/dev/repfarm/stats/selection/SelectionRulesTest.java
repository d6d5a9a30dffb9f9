package dev.repfarm.stats.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.repfarm.stats.tails.Bounds;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SelectionRulesTest {
  private static double[][] normals(long seed, int designs, int size) {
    Random random = new Random(seed);
    double[][] values = new double[designs][size];
    for (double[] design : values) {
      double sd = 0.2 + random.nextDouble();
      Arrays.setAll(design, j -> sd * random.nextGaussian());
    }
    return values;
  }

  private static FirstStage stage(double[]... values) {
    return new FirstStage(values, true);
  }

  @Property(tries = 100, seed = "1")
  void passingOverPairsNeverMissesTheLargestVariance(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 40) int designs, @ForAll boolean paired) {
    FirstStage first = new FirstStage(normals(seed, designs, 6), paired);
    double byAllPairs =
        IntStream.range(0, designs).mapToDouble(first::largestVariance).max().orElseThrow();
    assertThat(first.largestVariance()).isCloseTo(byAllPairs, withinPercentage(1e-10));
  }

  @Test
  void dudewiczDalalsWeightsGiveTheVarianceThatTheFirstStageCalledFor() {
    FirstStage first = stage(new double[] {-3, -1, 0, 1, 3}, new double[] {-1, 0, 0, 0, 1});
    DudewiczDalal rule = new DudewiczDalal(first, 1, 0.9);
    double n = (double) rule.size(0);
    // The first stage's mean is 0, so a second stage of mean 1 shows its weight.
    double second = rule.weightedMean(0, (n - 5) / n);
    double sumOfSquaredWeights = (1 - second) * (1 - second) / 5 + second * second / (n - 5);
    assertThat(first.variance(0) * sumOfSquaredWeights)
        .isCloseTo(Math.pow(DudewiczDalal.h(2, 5, 0.9), -2), within(1e-12));
  }

  @Test
  void kimNelsonDropsADesignOnlyOnceItTrailsByMoreThanTheAllowance() {
    // The differences have variance 1, so the allowance after 10 is h²/(2·0.5·10) - 0.25.
    double allowance = KimNelson.hSquared(2, 3, 0.95) / 10 - 0.25;
    KimNelson rule = new KimNelson(stage(new double[] {-1, 0, 1}, new double[3]), 0.5, 0.95);
    rule.look(new double[] {0, allowance - 1e-9}, 10);
    assertThat(rule.survivors()).containsExactly(1, 0);
    rule.look(new double[] {0, allowance + 1e-9}, 10);
    assertThat(rule.survivors()).containsExactly(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 300})
  void kimNelsonEndsAtOnceAmongIdenticalDesigns(int designs) {
    double[][] same = new double[designs][];
    Arrays.setAll(same, d -> new double[] {1, 5, 3});
    FirstStage first = stage(same);
    KimNelson rule = new KimNelson(first, 0.1, 0.95);
    rule.look(first.means(), 3);
    assertThat(rule.survivors()).containsExactly(0);
  }

  @Test
  void intervalsAgainstTheBestReachZeroAndDeltaPastTheEstimate() {
    assertThat(AgainstBest.of(new double[] {1, 4, 3.75}, 0.5))
        .containsExactly(
            new Bounds(-3, -3.5, 0), new Bounds(0.25, -0.25, 0.75), new Bounds(-0.25, -0.75, 0.25));
  }

  @Test
  void constantRareAndSkewedDifferencesAreEachFound() {
    double[] rare = new double[40];
    rare[7] = 1;
    double[] skewed = Arrays.stream(normals(3, 1, 40)[0]).map(z -> Math.exp(3 * z)).toArray();
    assertThat(Flaw.in(stage(new double[40], new double[40]), 0.03, 0)).contains(Flaw.CONSTANT);
    assertThat(Flaw.in(stage(rare, new double[40]), 0.03, 1)).contains(Flaw.FEW_VALUED);
    assertThat(Flaw.in(stage(skewed, new double[40]), 0.03, 50)).contains(Flaw.SKEWED);
  }

  @Test
  void aConstantDifferenceIsAcceptedOnceNoUnseenEventCouldHideDelta() {
    // By the rule of three, events of size 1 move the mean by at most 3/k.
    assertThat(Flaw.in(stage(new double[29], new double[29]), 0.1, 1)).contains(Flaw.CONSTANT);
    assertThat(Flaw.in(stage(new double[31], new double[31]), 0.1, 1)).isEmpty();
  }

  @Test
  void normalFirstStagesAreSeldomFaulted() {
    long faulted =
        IntStream.range(0, 1000)
            .filter(seed -> Flaw.in(stage(normals(seed, 5, 20)), 0.1, 4).isPresent())
            .count();
    // The level is 1%: ten are expected, with a standard deviation of three.
    assertThat(faulted).isLessThanOrEqualTo(20);
  }
}
