package dev.repfarm.stats.nulleffects;

import static dev.repfarm.stats.SteadyReference.number;
import static dev.repfarm.stats.SteadyReference.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.stats.batching.Batches;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NullEffectsTest {
  private static final double[] SERIES = vector("/series/y");

  @Test
  void walshComponentsAgreeWithSciPy() {
    double[] walsh = Components.walsh(SERIES, 8);
    assertThat(walsh).containsExactly(vector("/series/walsh_components"), within(1e-9));
    assertThat(Math.sqrt(Components.variance(walsh)))
        .isCloseTo(number("/series/walsh/std_error"), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 16, 32, 64})
  void theWalshIntervalIsBatchMeansAtAPowerOfTwo(int count) {
    assertThat(Components.variance(Components.walsh(SERIES, count)))
        .isCloseTo(Batches.varianceOfMean(SERIES, count), within(1e-12));
  }

  @Test
  void allFourierComponentsHoldAllTheVariance() {
    assertThat(Components.variance(Components.fourier(SERIES, 64)))
        .isCloseTo(Batches.varianceOfMean(SERIES, 64), within(1e-12));
  }

  @Property(tries = 50, seed = "4")
  void theEndEffectOfFourStepsIsAsInThePaper(
      @ForAll @DoubleRange(min = 0.01, max = 0.99) double alpha) {
    EndEffect effect = EndEffect.autoregressive(alpha, 4);
    assertThat(effect.bestCoefficient()).isCloseTo(alpha / (2 - alpha), within(1e-9));
    assertThat(effect.varianceWith(effect.bestCoefficient()))
        .isCloseTo((1 + alpha) / (2 * (2 - alpha)), within(1e-9));
    assertThat(effect.varianceWith(EndEffect.INDIRECT) < effect.meanVariance() - 1e-12)
        .isEqualTo(alpha > 0.5);
  }
}
