package dev.repfarm.stats.joint;

import static dev.repfarm.stats.SteadyReference.columns;
import static dev.repfarm.stats.SteadyReference.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class HotellingTest {
  @Test
  void theStatisticAndItsBoundAgreeWithSciPy() {
    double[][] batches = columns("/joint/rows_are_batches");
    double[][] covariance = Covariances.ofMeans(batches);
    double[] offset = new double[3];
    Arrays.setAll(offset, i -> Arrays.stream(batches[i]).average().orElseThrow() - (i + 1));
    Hotelling law = new Hotelling(3, 29);
    assertThat(Whitening.of(covariance).squaredLength(offset))
        .isCloseTo(number("/joint/t_squared_at_1_2_3"), within(1e-9));
    assertThat(law.bound(0.95)).isCloseTo(number("/joint/t_squared_bound"), within(1e-9));
    assertThat(law.pValue(number("/joint/t_squared_bound"))).isCloseTo(0.05, within(1e-9));
    assertThat(Math.sqrt(law.bound(0.95) * covariance[1][1]))
        .isCloseTo(number("/joint/simultaneous_half_widths/1"), within(1e-9));
  }

  @Test
  void aSingularMatrixLosesOnlyItsDependentCoordinates() {
    Whitening whitening =
        Whitening.of(new double[][] {{4, 0, 4, 0}, {0, 0, 0, 0}, {4, 0, 4, 0}, {0, 0, 0, 1}});
    assertThat(whitening.rank()).isEqualTo(2);
    assertThat(whitening.squaredLength(new double[] {2, 0, 2, 3})).isCloseTo(10, within(1e-12));
  }
}
