package dev.repfarm.stats.warmup;

import static dev.repfarm.stats.SteadyReference.autoregression;
import static dev.repfarm.stats.SteadyReference.tolerance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WarmupTest {
  @Test
  void mserCutsOffAFalseStartAndNothingOfAConstant() {
    assertThat(Mser.cut(new double[] {9, 9, 9, 1, 2, 1, 2, 1, 2, 1, 2, 1})).isEqualTo(3);
    assertThat(Mser.cut(new double[] {5, 5, 5, 5})).isZero();
  }

  @Test
  void aTransientIsFoundAndARandomWalkNeverSettles() {
    double[] series = autoregression(new Random(1), 0.2, 512);
    Arrays.setAll(series, i -> series[i] + (i % 128 < 20 ? 8 : 0));
    assertThat(Transient.of(series, 4).cut()).isBetween(20, 25);
    assertThat(Transient.of(series, 4).settled()).isTrue();
    assertThat(Transient.of(autoregression(new Random(1), 0.9999, 512), 4).settled()).isFalse();
  }

  @Test
  void theBiasTestKeepsItsLevelAndFindsABiasedStart() {
    Random random = new Random(2);
    int alarms = 0;
    int found = 0;
    for (int trial = 0; trial < 1000; trial++) {
      double[] series = autoregression(random, 0.3, 480);
      alarms += InitialBias.within(series, 1).shows(0.05) ? 1 : 0;
      Arrays.setAll(series, i -> series[i] + 3 * Math.exp(-i / 20.0));
      found += InitialBias.within(series, 1).shows(0.05) ? 1 : 0;
    }
    assertThat(alarms / 1000.0).isCloseTo(0.05, within(tolerance(0.05, 1000)));
    assertThat(found).isGreaterThan(950);
  }

  @Test
  void growthIsSteadyOnlyWhileItKeepsItsPace() {
    assertThat(Growth.isSteady(IntStream.range(0, 64).mapToDouble(i -> -i).toArray())).isTrue();
    assertThat(
            Growth.isSteady(
                IntStream.range(0, 64).mapToDouble(i -> 1 - Math.exp(-i / 30.0)).toArray()))
        .isFalse();
    assertThat(Growth.isLikely(IntStream.range(0, 64).mapToDouble(i -> 100 - i).toArray()))
        .isFalse();
  }

  @Test
  void welchsWindowShrinksTowardsTheStart() {
    assertThat(Runs.welch(new double[] {9, 3, 0, 0, 0}, new double[] {1, 1, 1, 1, 1}, 2))
        .startsWith(9, 4, 2.4);
  }
}
