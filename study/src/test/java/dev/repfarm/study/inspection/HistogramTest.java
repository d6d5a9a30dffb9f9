package dev.repfarm.study.inspection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class HistogramTest {
  private static Histogram of(double... values) {
    Contrast.Side side = Handmade.side("1", "model: normal", values);
    return Histogram.of(side.stored(), side.design(), "value");
  }

  @Test
  void wholeNumbersEachHaveABinAndAMissingValueIsNeverZero() {
    Histogram histogram = of(0, 1, 1, Double.NaN, 3, 1);

    assertThat(histogram.edges()).containsExactly(-0.5, 0.5, 1.5, 2.5, 3.5);
    assertThat(histogram.counts()).containsExactly(1L, 3L, 0L, 1L);
    assertThat(histogram.missing()).isEqualTo(1);
  }

  @Test
  void aConstantHasOneBinAndNothingHasNone() {
    assertThat(of(0.3, 0.3).counts()).containsExactly(2L);
    assertThat(of(Double.NaN, Double.NaN).edges()).isEmpty();
  }

  @Test
  void aLargeSampleIsCutShortAndSaysSo() {
    Histogram histogram =
        of(new SplittableRandom(1).doubles(Histogram.MOST_OBSERVATIONS + 5L).toArray());

    assertThat(histogram.counted()).isEqualTo(Histogram.MOST_OBSERVATIONS);
    assertThat(histogram.total()).isEqualTo(Histogram.MOST_OBSERVATIONS + 5L);
  }

  @Property(seed = "1", tries = 300)
  void everyValueIsCountedOnceBetweenRisingEdges(
      @ForAll @Size(min = 1, max = 60)
          List<@DoubleRange(min = -1e15, max = 1e15) @Scale(9) Double> values) {
    Histogram histogram =
        Histogram.of("replications", values.stream().mapToDouble(value -> value).toArray(), 0, 0);

    assertThat(histogram.edges())
        .isSorted()
        .doesNotHaveDuplicates()
        .hasSize(histogram.counts().size() + 1)
        .hasSizeLessThan(55);
    assertThat(values)
        .allMatch(
            value ->
                histogram.edges().get(0) <= value
                    && value <= histogram.edges().get(histogram.counts().size()));
    assertThat(histogram.counts().stream().mapToLong(count -> count).sum())
        .isEqualTo(values.size());
  }
}
