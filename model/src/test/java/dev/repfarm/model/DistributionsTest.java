package dev.repfarm.model;

import static dev.repfarm.model.Distributions.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.repfarm.model.stream.Grouping;
import dev.repfarm.model.stream.Uniforms;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.statistics.distribution.*;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values come from Commons Statistics. */
class DistributionsTest {
  private static final double ERROR_IN_U = 1e-10;

  /** Random points, and points in every halving of both tails. */
  private static double[] uniforms(int random) {
    Uniforms stream = Grouping.INDEPENDENT.member(1, 0);
    return DoubleStream.concat(
            IntStream.range(0, random).mapToDouble(stream::at),
            IntStream.rangeClosed(1, 53)
                .mapToDouble(i -> Math.scalb(1.0, -i))
                .flatMap(u -> DoubleStream.of(u, 1 - u, 1.3 * u, 1 - 1.3 * u)))
        .sorted()
        .toArray();
  }

  static Stream<Arguments> continuous() {
    double sigma = Math.sqrt(Math.log(1.25));
    return Stream.of(
            Stream.of(
                Arguments.of(uniform(-1, 3), UniformContinuousDistribution.of(-1, 3)),
                Arguments.of(exponential(2.5), ExponentialDistribution.of(2.5)),
                Arguments.of(normal(1, 3), NormalDistribution.of(1, 3)),
                Arguments.of(
                    lognormal(2, 1),
                    LogNormalDistribution.of(Math.log(2) - sigma * sigma / 2, sigma)),
                Arguments.of(triangular(1, 2, 4), TriangularDistribution.of(1, 2, 4)),
                Arguments.of(triangular(1, 1, 4), TriangularDistribution.of(1, 1, 4)),
                Arguments.of(triangular(1, 4, 4), TriangularDistribution.of(1, 4, 4))),
            DoubleStream.of(0.05, 0.5, 2, 1000)
                .mapToObj(
                    shape -> Arguments.of(weibull(shape, 3), WeibullDistribution.of(shape, 3))),
            DoubleStream.of(0.001, 0.1, 0.5, 0.999, 1, 2.5, 30, 1e4, 1e6)
                .mapToObj(shape -> Arguments.of(gamma(shape, 2), GammaDistribution.of(shape, 2))),
            Stream.of(
                    new double[][] {
                      {0.001, 0.001},
                      {0.1, 0.2},
                      {0.5, 0.5},
                      {1, 1},
                      {2, 5},
                      {0.3, 40},
                      {40, 0.3},
                      {1, 1e6},
                      {1e6, 2},
                      {1e6, 1e6}
                    })
                .map(
                    shapes ->
                        Arguments.of(
                            beta(shapes[0], shapes[1]), BetaDistribution.of(shapes[0], shapes[1]))))
        .flatMap(cases -> cases);
  }

  /**
   * Where the density is so steep that doubles are too coarse, a few of them either way will do.
   */
  private static void assertInverts(
      Distribution ours, ContinuousDistribution theirs, double[] uniforms) {
    for (double u : uniforms) {
      double x = ours.quantile(u);
      double slack = Math.max(2 * Math.ulp(x), Double.MIN_NORMAL);
      assertThat(u)
          .as("%s at %s", ours, u)
          .isBetween(
              theirs.cumulativeProbability(x - slack) - ERROR_IN_U,
              theirs.cumulativeProbability(x + slack) + ERROR_IN_U);
    }
  }

  @ParameterizedTest
  @MethodSource("continuous")
  void quantilesInvertTheDistributionAndMomentsAreExact(
      Distribution ours, ContinuousDistribution theirs) {
    double[] uniforms = uniforms(1000);
    assertInverts(ours, theirs, uniforms);
    assertThat(Arrays.stream(uniforms).map(ours::quantile).min().orElseThrow())
        .isGreaterThanOrEqualTo(theirs.getSupportLowerBound());
    assertThat(Arrays.stream(uniforms).map(ours::quantile).max().orElseThrow())
        .isLessThanOrEqualTo(theirs.getSupportUpperBound());
    assertThat(ours.mean()).isCloseTo(theirs.getMean(), withinPercentage(1e-10));
    assertThat(ours.variance()).isCloseTo(theirs.getVariance(), withinPercentage(1e-5));
  }

  @Property(tries = 25, seed = "1")
  void gammaAndBetaAreAccurateAtAnyShape(
      @ForAll @DoubleRange(min = -3, max = 4) double logA,
      @ForAll @DoubleRange(min = -3, max = 4) double logB) {
    double a = Math.max(0.001, Math.pow(10, logA));
    double b = Math.max(0.001, Math.pow(10, logB));
    assertInverts(gamma(a, 1), GammaDistribution.of(a, 1), uniforms(100));
    assertInverts(beta(a, b), BetaDistribution.of(a, b), uniforms(100));
  }

  @Test
  void farTailsKeepTheirRelativeAccuracy() {
    for (double point : uniforms(0)) {
      double u = 1 - (1 - point); // as in a stream, where 1 - u is exact
      assertThat(exponential(1).quantile(u)).isCloseTo(-Math.log1p(-u), withinPercentage(1e-10));
      assertThat(normal(0, 1).quantile(u))
          .isCloseTo(NormalDistribution.of(0, 1).inverseCumulativeProbability(u), within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1, 7.5, 800, 1e6})
  void poissonGivesTheLeastCountThatReachesU(double mean) {
    PoissonDistribution theirs = PoissonDistribution.of(mean);
    for (double u : uniforms(300)) {
      int count = (int) poisson(mean).quantile(u);
      assertThat(u)
          .isBetween(
              theirs.cumulativeProbability(count - 1) - ERROR_IN_U,
              theirs.cumulativeProbability(count) + ERROR_IN_U);
    }
    assertThat(poisson(mean).mean()).isCloseTo(mean, withinPercentage(1e-10));
    assertThat(poisson(mean).variance()).isCloseTo(mean, withinPercentage(1e-8));
  }

  private static double[] atEighths(Distribution distribution) {
    return IntStream.range(0, 8).mapToDouble(i -> distribution.quantile((i + 0.5) / 8)).toArray();
  }

  @Test
  void listedValuesAreDrawnInAscendingOrderByTheirWeights() {
    Distribution discrete = discrete(new double[] {9, 2, 7, 5}, new double[] {1, 2, 0, 5});
    assertThat(atEighths(discrete)).containsExactly(2, 2, 5, 5, 5, 5, 5, 9);
    assertThat(discrete.mean()).isEqualTo(38.0 / 8);
    assertThat(discrete.variance()).isEqualTo(214.0 / 8 - 4.75 * 4.75);
    assertThat(atEighths(discrete(1, 0, 3))).containsExactly(0, 0, 2, 2, 2, 2, 2, 2);
    assertThat(atEighths(empirical(4, 1, 1, 2))).containsExactly(1, 1, 1, 1, 2, 2, 4, 4);
    assertThat(empirical(4, 1, 1, 2).variance()).isEqualTo(1.5);
    assertThat(atEighths(bernoulli(0.25))).containsExactly(0, 0, 0, 0, 0, 0, 1, 1);
  }

  @Test
  void distributionsWithNoSpreadAreConstantAtBothExtremes() {
    for (Distribution one :
        List.of(
            constant(1),
            bernoulli(1),
            uniform(1, 1),
            normal(1, 0),
            lognormal(1, 0),
            triangular(1, 1, 1),
            empirical(1, 1),
            discrete(0, 1, 0))) {
      assertThat(
              List.of(one.quantile(0x1p-53), one.quantile(1 - 0x1p-53), one.mean(), one.variance()))
          .containsExactly(1.0, 1.0, 1.0, 0.0);
    }
    assertThat(bernoulli(0).quantile(1 - 0x1p-53)).isZero();
    assertThat(poisson(0).quantile(1 - 0x1p-53)).isZero();
  }

  @Test
  void argumentsThatDefineNoDistributionAreRefusedWithTheirValue() {
    assertThatThrownBy(() -> exponential(-2))
        .hasMessage("An exponential's mean must be above 0, not -2");
    assertThatThrownBy(() -> normal(0, Double.NaN))
        .hasMessageContaining("sd")
        .hasMessageContaining("NaN");
    assertThatThrownBy(() -> triangular(1, 5, 4)).hasMessageContaining("between 1 and 4, not 5");
    assertThatThrownBy(() -> uniform(2, 1)).hasMessageContaining("from min 2 to max 1");
    assertThatThrownBy(() -> discrete(0, 0)).hasMessageContaining("sum");
    assertThatThrownBy(() -> empirical()).hasMessageContaining("at least one");
  }

  /** Pins this release: a change here changes every stored study's digest. */
  @Test
  void drawsAreTheReleasedOnesBitForBit() {
    Uniforms stream = Grouping.INDEPENDENT.member(1, 0);
    assertThat(
            Stream.of(
                    constant(2),
                    uniform(1, 3),
                    exponential(2),
                    normal(1, 2),
                    lognormal(2, 1),
                    triangular(1, 2, 4),
                    weibull(1.5, 2),
                    gamma(0.4, 2),
                    gamma(2.5, 2),
                    beta(0.5, 3),
                    beta(2, 5),
                    bernoulli(0.3),
                    discrete(1, 2, 3),
                    poisson(7),
                    empirical(1, 4, 9))
                .map(
                    distribution ->
                        Arrays.hashCode(
                            IntStream.range(0, 2000)
                                .mapToDouble(i -> distribution.quantile(stream.at(i)))
                                .toArray())))
        .containsExactly(
            1997104641,
            -293526051,
            -2029878265,
            164628682,
            1059008256,
            103107109,
            1217282482,
            -359318207,
            -275618690,
            1449256502,
            -509188531,
            1267295745,
            -1099340287,
            -1878104575,
            545482241);
  }
}
