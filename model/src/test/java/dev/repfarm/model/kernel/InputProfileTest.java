package dev.repfarm.model.kernel;

import static dev.repfarm.model.Distributions.bernoulli;
import static dev.repfarm.model.Distributions.discrete;
import static dev.repfarm.model.Distributions.exponential;
import static dev.repfarm.model.Distributions.lognormal;
import static dev.repfarm.model.Distributions.normal;
import static dev.repfarm.model.Distributions.poisson;
import static dev.repfarm.model.Distributions.triangular;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.model.Distribution;
import dev.repfarm.model.draws.InputProfile;
import dev.repfarm.model.draws.TakenDraws;
import dev.repfarm.model.stream.SplitMix;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class InputProfileTest {
  private record Stated(DoubleUnaryOperator curve, double mean, double variance)
      implements Distribution {
    @Override
    public double quantile(double u) {
      return curve.applyAsDouble(u);
    }
  }

  private static double rareChance(Distribution distribution) {
    return new InputProfile("x", distribution).rare.chance();
  }

  @Test
  void anUnlikelyOutcomeIsRareWithItsOwnChance() {
    for (double p : new double[] {0.2, 0.03, 2e-4, 1e-7}) {
      assertThat(rareChance(bernoulli(p))).isCloseTo(p, within(1e-12));
      assertThat(rareChance(bernoulli(1 - p))).isCloseTo(p, within(1e-12));
    }
    assertThat(rareChance(discrete(0.5, 0.001, 0.499))).isCloseTo(0.001, within(1e-12));
    assertThat(rareChance(poisson(0.01))).isCloseTo(-Math.expm1(-0.01), within(1e-12));
  }

  @Test
  void ordinaryDistributionsHaveNoRareValues() {
    assertThat(
            List.of(
                normal(5, 2),
                exponential(3),
                triangular(0, 1, 9),
                poisson(4),
                bernoulli(0.4),
                bernoulli(0),
                lognormal(1, 0.7)))
        .allSatisfy(each -> assertThat(rareChance(each)).isZero());
  }

  @Test
  void aHeavyTailOrADistantClusterIsRare() {
    assertThat(rareChance(lognormal(1, 5))).isBetween(9e-4, 0.02);
    // Uniform noise, and one time in 10,000 a loss of 1,000.
    Distribution mixture = new Stated(u -> u > 0.9999 ? 1000 : u / 0.9999, 0.59995, 99.97335);
    assertThat(rareChance(mixture)).isCloseTo(1e-4, within(1e-12));
  }

  @Test
  void aMeanThatTheQuantilesBelieIsReplaced() {
    InputProfile cut =
        new InputProfile("x", new Stated(u -> Math.min(40, -10 * Math.log1p(-u)), 10, 100));
    double mean = -10 * Math.expm1(-4);
    assertThat(cut.mean).isCloseTo(mean, within(1e-6));
    assertThat(cut.variance).isCloseTo(200 * (1 - 5 * Math.exp(-4)) - mean * mean, within(1e-3));
    assertThat(cut.hasWrongMean()).isTrue();
    assertThat(cut.hasWrongVariance()).isTrue();
  }

  @Test
  void trueMomentsAreLeftAlone() {
    List<Distribution> sound = new ArrayList<>();
    for (Distribution ours :
        List.of(
            normal(1e6, 1), exponential(1e-5), lognormal(1, 4), poisson(300), bernoulli(1e-5))) {
      sound.add(new Stated(ours::quantile, ours.mean(), ours.variance()));
    }
    for (int sides : new int[] {6, 1024, 100_000}) {
      sound.add(
          new Stated(
              u -> Math.ceil(sides * u), (sides + 1) / 2.0, ((double) sides * sides - 1) / 12));
    }
    sound.add(new Stated(u -> Math.pow(1 - u, -1 / 2.5), 2.5 / 1.5, 2.5 / 1.5 / 1.5 / 0.5));
    for (Distribution each : sound) {
      InputProfile profile = new InputProfile("x", each);
      assertThat(profile.mean).isEqualTo(each.mean());
      assertThat(profile.hasWrongVariance()).isFalse();
    }
  }

  @Test
  void aDrawIsNewOnlyOnce() {
    Random random = new Random(3);
    TakenDraws taken = new TakenDraws(5);
    Set<Long> expected = new HashSet<>(List.of(0L, 1L, 2L, 3L, 4L));
    for (int i = 0; i < 20_000; i++) {
      long index = random.nextInt(3000) - 100 + random.nextInt(6) * SplitMix.GAMMA;
      assertThat(taken.take(index)).isEqualTo(expected.add(index));
    }
  }
}
