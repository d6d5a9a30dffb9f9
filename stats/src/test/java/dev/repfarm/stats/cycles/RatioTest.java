package dev.repfarm.stats.cycles;

import static dev.repfarm.stats.SteadyReference.columns;
import static dev.repfarm.stats.SteadyReference.number;
import static dev.repfarm.stats.SteadyReference.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.joint.Covariances;
import dev.repfarm.stats.joint.Hotelling;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RatioTest {
  private static Ratio ratio(int output) {
    return new Ratio(columns("/cycles/sums")[output], columns("/cycles/counts")[output]);
  }

  @Test
  void theRatioAndItsCorrectionsAgreeWithSciPy() {
    assertThat(ratio(0).value()).isCloseTo(number("/cycles/ratios/0"), within(1e-9));
    assertThat(ratio(0).tin()).isCloseTo(number("/cycles/first_ratio_tin"), within(1e-9));
    MeanEstimate jackknife = MeanEstimate.of(ratio(0).pseudovalues());
    assertThat(jackknife.mean())
        .isCloseTo(number("/cycles/first_ratio_jackknife/mean"), within(1e-9));
    assertThat(jackknife.high(0.95))
        .isCloseTo(number("/cycles/first_ratio_jackknife/high"), within(1e-9));
  }

  @Test
  void linearisedCyclesGiveSeilasCovariance() {
    double[][] covariance =
        Covariances.ofMeans(new double[][] {ratio(0).linearised(), ratio(1).linearised()});
    for (int row = 0; row < 2; row++) {
      assertThat(Arrays.stream(covariance[row]).map(c -> c * 49 / 50).toArray())
          .containsExactly(vector("/cycles/covariance_of_ratios/" + row), within(1e-12));
    }
    assertThat(new Hotelling(2, 50).bound(0.95))
        .isCloseTo(number("/cycles/t_squared_bound"), within(1e-9));
  }
}
