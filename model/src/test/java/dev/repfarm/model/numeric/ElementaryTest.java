package dev.repfarm.model.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ElementaryTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void theLogarithmAgreesWithStrictMathNearOneAndFarFromIt() {
    assertThat(
            random
                .doubles(200_000)
                .map(u -> Math.scalb(u, -random.nextInt(30)))
                .flatMap(u -> DoubleStream.of(u, 1 - u))
                .map(x -> Math.abs(Elementary.minusLog(x) / StrictMath.log(x) + 1))
                .max()
                .orElseThrow())
        .isLessThan(1e-12);
  }

  @Test
  void theExponentialAgreesWithStrictMathFromUnderflowToNearOverflow() {
    assertThat(
            random
                .doubles(400_000, -800, 709)
                .map(x -> Math.scalb(x, -random.nextInt(20)))
                .map(
                    x ->
                        Math.abs(Elementary.exp(x) - StrictMath.exp(x))
                            / Math.ulp(StrictMath.exp(x)))
                .max()
                .orElseThrow())
        .isLessThanOrEqualTo(2);
  }
}
