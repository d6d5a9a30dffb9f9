package dev.repfarm.stats.tails;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.stats.estimation.Critical;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TailsTest {
  @Property(tries = 20, seed = "2")
  void readingInPassesGivesWhatSortingGives(@ForAll long seed) {
    Random random = new Random(seed);
    double[] values =
        DoubleStream.generate(
                () -> random.nextBoolean() ? random.nextInt(3) - 1 : 1e3 * random.nextGaussian())
            .limit(500)
            .toArray();
    OrderStatistics passes =
        new OrderStatistics(
            reader ->
                DoubleStream.concat(Arrays.stream(values), DoubleStream.of(Double.NaN))
                    .forEach(reader),
            10);
    double[] sorted = Arrays.stream(values).sorted().toArray();
    assertThat(passes.at(1, 17, 250, 500))
        .containsExactly(sorted[0], sorted[16], sorted[249], sorted[499]);
    assertThat(passes.at(0, 501)).containsOnly(Double.NaN);
  }

  @Test
  void theMedianOfAHundredLiesBetweenTheFortiethAndTheSixtyFirst() {
    OrderStatistics sample =
        new OrderStatistics(reader -> IntStream.rangeClosed(1, 100).forEach(reader::accept));
    assertThat(Quantiles.of(sample, List.of(0.5), 0.95)).containsExactly(new Bounds(50.5, 40, 61));
  }

  @Test
  void aQuantileBeyondASmallSampleHasNoUpperBound() {
    OrderStatistics sample =
        new OrderStatistics(reader -> IntStream.rangeClosed(1, 20).forEach(reader::accept));
    Bounds bounds = Quantiles.of(sample, List.of(0.99), 0.95).get(0);
    assertThat(bounds.low()).isEqualTo(19);
    assertThat(bounds.high()).isNaN();
  }

  @ParameterizedTest
  @CsvSource({"81, 263, 0.2553, 0.3662", "0, 20, 0, 0.1611", "1, 29, 0.0061, 0.1718"})
  void wilsonsIntervalAgreesWithSciPy(double events, double trials, double low, double high) {
    Bounds bounds = Wilson.interval(events / trials, trials, Critical.normal(0.025));
    assertThat(bounds.low()).isCloseTo(low, within(5e-5));
    assertThat(bounds.high()).isCloseTo(high, within(5e-5));
  }
}
