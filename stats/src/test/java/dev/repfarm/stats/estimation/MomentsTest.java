package dev.repfarm.stats.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MomentsTest {
  private static double central(double[] values, int power) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Arrays.stream(values)
        .map(value -> Math.pow(value - mean, power))
        .average()
        .orElseThrow();
  }

  @Property(tries = 50, seed = "3")
  void onePassAgreesWithTheDefinitionsFarFromZero(@ForAll long seed) {
    double[] values = new Random(seed).doubles(200).map(u -> u * u * u).toArray();
    Moments moments = Moments.ofColumns(Arrays.stream(values).map(value -> value + 1e6).toArray());
    double second = central(values, 2);
    assertThat(moments.variance(0)).isCloseTo(second * 200 / 199, within(1e-8));
    assertThat(moments.skewness(0))
        .isCloseTo(central(values, 3) / Math.pow(second, 1.5), within(1e-6));
    assertThat(moments.kurtosis(0)).isCloseTo(central(values, 4) / second / second, within(1e-6));
  }

  @Property(tries = 50, seed = "4")
  void aBlendHasTheMomentsOfTheBlendedValues(@ForAll long seed) {
    Random random = new Random(seed);
    double[] x = random.doubles(30).toArray();
    double[] y = random.doubles(30).toArray();
    Moments blended =
        Moments.ofColumns(x, y)
            .blend(List.of(new Moments.Blend(0, 2, 1, -3, 7), Moments.Blend.of(1, 0)));
    Moments direct =
        Moments.ofColumns(
            IntStream.range(0, 30).mapToDouble(i -> 2 * x[i] - 3 * y[i]).toArray(), y);
    assertThat(blended.mean(0)).isEqualTo(7);
    assertThat(blended.variance(0)).isCloseTo(direct.variance(0), within(1e-12));
    assertThat(blended.covariance(0, 1)).isCloseTo(direct.covariance(0, 1), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2.5, 19, 1999, 2000, 1e5})
  void criticalValuesAgreeWithCommonsStatistics(double df) {
    for (double tail : new double[] {0.25, 0.025, 1e-6}) {
      assertThat(Critical.t(df, tail))
          .isCloseTo(TDistribution.of(df).inverseSurvivalProbability(tail), withinPercentage(1e-6));
    }
  }

  @Test
  void anIntervalReachesFurtherOnlyOnTheSideOfTheSkew() {
    // To first order the reach is z + s·(2z² + 1)/6, where s is 1.5 times the skewness.
    MeanEstimate standard = new MeanEstimate(0, 1, 1e12);
    double twoErrors = 0.9544997361036416;
    assertThat(new Skew(0.001, Skew.Correction.WILLINK).high(standard, twoErrors))
        .isCloseTo(2.00225, within(1e-5));
    assertThat(new Skew(-0.2, Skew.Correction.WILLINK).high(standard, twoErrors))
        .isEqualTo(standard.high(twoErrors));
  }

  @Test
  void theTestForSkewHoldsItsLevel() {
    Random random = new Random(5);
    long rejected =
        IntStream.range(0, 4000)
            .mapToObj(
                i ->
                    Moments.ofColumns(
                        DoubleStream.generate(random::nextGaussian).limit(20).toArray()))
            .filter(moments -> Skew.isSignificant(moments.skewness(0), 20, 0.05))
            .count();
    assertThat(rejected / 4000.0).isCloseTo(0.05, within(3 * Math.sqrt(0.05 * 0.95 / 4000)));
  }

  @Test
  void familiesKeepEveryCovarianceButThoseBetweenThem() {
    int[] families = {0, 1, -1, 0, 2, -1, 1};
    Moments whole = new Moments(families.length);
    Moments apart = new Moments(0);
    for (int family : families) {
      if (family < 0) {
        apart.widen();
      } else {
        apart.widen(family);
      }
    }
    SplittableRandom random = new SplittableRandom(5);
    for (int n = 0; n < 20; n++) {
      double[] row = random.doubles(families.length).toArray();
      whole.add(row);
      apart.add(row);
    }
    for (int a = 0; a < families.length; a++) {
      assertThat(apart.kurtosis(a)).isEqualTo(whole.kurtosis(a));
      for (int b = 0; b < families.length; b++) {
        if (families[a] == families[b] || families[a] < 0 || families[b] < 0) {
          assertThat(apart.scatter(a, b)).isEqualTo(whole.scatter(a, b));
        } else {
          assertThat(apart.scatter(a, b)).isNaN();
        }
      }
    }
  }
}
