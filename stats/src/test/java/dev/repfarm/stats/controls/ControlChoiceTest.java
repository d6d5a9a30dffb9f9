package dev.repfarm.stats.controls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlChoiceTest {
  /** Column 0 is the sum of the weighted controls that follow it, and of unit noise. */
  private static double[][] columns(long seed, int size, double... weights) {
    Random random = new Random(seed);
    double[][] columns = new double[weights.length + 1][size];
    for (int j = 0; j < size; j++) {
      columns[0][j] = random.nextGaussian();
      for (int c = 1; c < columns.length; c++) {
        columns[c][j] = random.nextGaussian();
        columns[0][j] += weights[c - 1] * columns[c][j];
      }
    }
    return columns;
  }

  private static ControlledMean fit(ControlChoice choice, double[]... columns) {
    return choice.fit(Moments.ofColumns(columns), 0, IntStream.range(1, columns.length).toArray());
  }

  private static List<Integer> chosen(ControlChoice choice, double[]... columns) {
    return fit(choice, columns).terms().stream().map(ControlledMean.Term::column).toList();
  }

  @Property(tries = 30, seed = "6")
  void theEstimateIsTheInterceptThatCommonsMathFinds(@ForAll long seed) {
    double[][] columns = columns(seed, 30, 2, -1, 0);
    OLSMultipleLinearRegression ols = new OLSMultipleLinearRegression();
    ols.newSampleData(
        columns[0],
        IntStream.range(0, 30)
            .mapToObj(j -> new double[] {columns[1][j], columns[2][j], columns[3][j]})
            .toArray(double[][]::new));
    MeanEstimate estimate = fit(ControlChoice.ALL, columns).estimate();
    assertThat(estimate.mean()).isCloseTo(ols.estimateRegressionParameters()[0], within(1e-10));
    assertThat(estimate.stdError())
        .isCloseTo(ols.estimateRegressionParametersStandardErrors()[0], within(1e-10));
    assertThat(estimate.df()).isEqualTo(26);
  }

  @Test
  void constantCollinearOffCentreAndRareControlsAreLeftOut() {
    double[][] sound = columns(1, 200, 2, 1);
    double[] twice = Arrays.stream(sound[1]).map(value -> 2 * value).toArray();
    double[] offCentre = Arrays.stream(sound[2]).map(value -> value + 1).toArray();
    double[] rare = IntStream.range(0, 200).mapToDouble(j -> j == 5 ? 0.995 : -0.005).toArray();
    assertThat(
            chosen(ControlChoice.ALL, sound[0], new double[200], sound[1], twice, offCentre, rare))
        .containsExactly(2);
  }

  @Test
  void stepwiseTakesTheFiveStrongest() {
    assertThat(chosen(ControlChoice.STEPWISE, columns(2, 300, 1, 5, 5, 0, 5, 1, 5, 5)))
        .containsExactly(2, 3, 5, 7, 8);
  }

  @Test
  void marginalStopsWhereAControlNoLongerPaysForItself() {
    double[][] columns = columns(3, 30, 3);
    Moments both = Moments.ofColumns(columns);
    // Noise with its share of the residuals taken out explains nothing of them.
    double[] residuals =
        IntStream.range(0, 30)
            .mapToDouble(
                j ->
                    columns[0][j]
                        - both.mean(0)
                        - both.covariance(0, 1) / both.variance(1) * (columns[1][j] - both.mean(1)))
            .toArray();
    double[] noise = columns(4, 30)[0];
    Moments overlap = Moments.ofColumns(noise, residuals);
    double[] useless =
        IntStream.range(0, 30)
            .mapToDouble(
                j -> noise[j] - overlap.covariance(0, 1) / overlap.variance(1) * residuals[j])
            .toArray();
    assertThat(chosen(ControlChoice.MARGINAL, columns[0], columns[1], useless)).containsExactly(1);
    assertThat(chosen(ControlChoice.ALL, columns[0], columns[1], useless)).containsExactly(1, 2);
  }

  @ParameterizedTest
  @CsvSource({
    "10, 1, 0.78",
    "10, 5, 0.69",
    "30, 2, 0.95",
    "60, 3, 0.97",
    "15, 1, 0.87",
    "100, 1, 0.98"
  })
  void theMarginalBoundFollowsNelsonsTable(long observations, int nth, double bound) {
    assertThat(ControlChoice.marginalBound(observations, nth)).isCloseTo(bound, within(1e-12));
  }

  @Test
  void amongManyIdleControlsStepwiseLosesCoverageAndAutoKeepsIt() {
    int repeats = 1500;
    double error = Math.sqrt(0.95 * 0.05 / repeats);
    ToDoubleFunction<ControlChoice> coverage =
        choice ->
            IntStream.range(0, repeats)
                    .mapToObj(
                        seed -> fit(choice, columns(7919L * seed, 25, new double[20])).estimate())
                    .filter(estimate -> Math.abs(estimate.mean()) <= estimate.halfWidth(0.95))
                    .count()
                / (double) repeats;
    assertThat(coverage.applyAsDouble(ControlChoice.STEPWISE)).isLessThan(0.95 - 3 * error);
    assertThat(coverage.applyAsDouble(ControlChoice.AUTO)).isGreaterThan(0.95 - 3 * error);
  }
}
