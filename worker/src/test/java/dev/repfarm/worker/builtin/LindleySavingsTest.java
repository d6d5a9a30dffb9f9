package dev.repfarm.worker.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.worker.java.SampleModel;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected savings, at customer 200, come from 100,000 runs of a separate simulation. */
class LindleySavingsTest {
  private static final int GROUPS = 150;

  private static double[] waits(String arrivals, Sampling sampling, int replications) {
    return SampleModel.of(
            BuiltInModels.open("lindley"),
            Map.of("arrivals", arrivals),
            SampleModel.job(sampling, SampleModel.UNTIL_DONE),
            0,
            replications)
        .sums("wait");
  }

  @ParameterizedTest
  @CsvSource({
    "regular, 26.350957, ANTITHETIC, 2, 2.4", "poisson, 29.769519, ANTITHETIC, 2, 2.4",
    "regular, 26.350957, ROTATION, 3, 1.7", "poisson, 29.769519, ROTATION, 3, 1.7",
    "regular, 26.350957, LATIN_HYPERCUBE, 64, 17", "poisson, 29.769519, LATIN_HYPERCUBE, 64, 12",
    "regular, 26.350957, SOBOL, 256, 29", "poisson, 29.769519, SOBOL, 256, 14"
  })
  void aSchemeIsUnbiasedAndSavesWhatItShould(
      String arrivals, double truth, Sampling.Scheme scheme, int size, double saving) {
    int groups = Math.max(GROUPS, 20_000 / size);
    double[] waits = waits(arrivals, new Sampling(scheme, size), groups * size);
    double[] means =
        IntStream.range(0, groups)
            .mapToDouble(g -> StatUtils.mean(waits, g * size, size))
            .toArray();
    double variance = StatUtils.variance(means);
    assertThat(StatUtils.mean(means)).isCloseTo(truth, within(4 * Math.sqrt(variance / groups)));
    double measured = StatUtils.variance(waits) / (size * variance);
    // The logarithm of a sample variance has an error of about √(2/n); the figures are rounded too.
    assertThat(Math.log(measured / saving))
        .isCloseTo(0, within(3 * Math.sqrt(2.0 / groups) + 0.05));
  }
}
