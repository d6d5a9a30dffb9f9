package dev.repfarm.stats.warmup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PeriodTest {
  private static double found(long seed, double amplitude, double period) {
    Random random = new Random(seed);
    double[] series = new double[3 * 128];
    double noise = 0;
    for (int i = 0; i < series.length; i++) {
      noise = 0.6 * noise + random.nextGaussian();
      series[i] = 10 + noise + amplitude * Math.sin(2 * Math.PI * (i % 128) / period);
    }
    return Period.longest(series, 3);
  }

  @Test
  void aPatternIsFoundAndNeverUnderstated() {
    for (double period : new double[] {2.7, 7, 24, 31}) {
      assertThat(found(1, 2, period)).isBetween(period, 1.35 * period);
    }
  }

  @Test
  void noiseAloneSeldomShowsOne() {
    // 64 frequencies at 1 in 20,000 each: 1.6 are due in 500.
    assertThat(IntStream.range(0, 500).filter(seed -> found(seed, 0, 1) > 0).count()).isLessThan(8);
  }
}
