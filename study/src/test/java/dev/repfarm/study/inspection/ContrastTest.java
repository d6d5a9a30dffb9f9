package dev.repfarm.study.inspection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Warning;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContrastTest {
  // Student's hours of sleep under two drugs. The expected intervals are from SciPy's t
  // distribution.
  private static final double[] FIRST = {0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0};
  private static final double[] SECOND = {1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4};
  private static final String PLAIN = "model: normal";

  private static Contrast of(String a, double[] first, String b, double[] second) {
    return Contrast.of(Handmade.side("1", a, first), Handmade.side("2", b, second));
  }

  @Test
  void commonStreamsGiveThePairedTIntervalOverTheReplicationsThatBothHave() {
    Contrast contrast =
        of(
            PLAIN,
            FIRST,
            PLAIN,
            DoubleStream.concat(Arrays.stream(SECOND), DoubleStream.of(1, 3)).toArray());

    assertThat(contrast.paired()).isTrue();
    Difference gap = contrast.differences().get(0);
    assertThat(gap.mean() - 2.2621572 * gap.stdError()).isCloseTo(-2.4598858, within(1e-7));
    assertThat(gap.mean() + 2.2621572 * gap.stdError()).isCloseTo(-0.7001142, within(1e-7));
    assertThat(gap.low()).isLessThan(-2.4598858);
    assertThat(gap.high()).isGreaterThan(-0.7001142);
  }

  @Test
  void anAntitheticPairIsOneObservation() {
    String antithetic = PLAIN + "\nsampling: antithetic";

    Difference difference = of(antithetic, FIRST, antithetic, SECOND).differences().get(0);

    // The means of the five pairs of differences are -1.8, -1.3, -0.5, -1.3 and -3.
    assertThat(difference.df()).isEqualTo(4);
    assertThat(difference.stdError()).isCloseTo(Math.sqrt(3.388 / 4 / 5), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      model: normal                              | model: normal;seed: 2                               | independent-intervals
      model: normal                              | model: normal;designs: {other: {mean: 1}}           | paired-t
      model: normal                              | model: normal;sampling: antithetic                  | any-correlation
      model: normal                              | model: lindley                                      | any-correlation
      model: normal                              | model: normal;common_random_numbers: false          | any-correlation
      model: normal;common_random_numbers: false | model: normal;common_random_numbers: false          | paired-t
      model: normal;common_random_numbers: false | model: normal;designs: {other: {}}                  | independent-intervals
      model: {command: [sim]}                    | model: {command: [sim]};designs: {other: {}}        | paired-t
      model: {command: [sim]};common_random_numbers: false | model: {command: [sim]};designs: {other: {}} | any-correlation
      """)
  void designsArePairedOnlyWhereTheirStreamsAreCommonAndIndependentOnlyWhereNoneAre(
      String a, String b, String method) {
    Contrast.Side first = Handmade.side("1", a.replace(';', '\n'), FIRST);
    Contrast.Side second = Handmade.side("2", b.replace(';', '\n'), SECOND);

    Contrast contrast = Contrast.of(first, second);

    assertThat(contrast.differences()).map(Difference::method).containsExactly(method);
    assertThat(contrast.paired()).isEqualTo(method.equals("paired-t"));
  }

  @Test
  void withAMissingValueTheDifferenceIsThatOfTheMeans() {
    Contrast contrast =
        of(PLAIN, new double[] {1, Double.NaN, 30, 400}, PLAIN, new double[] {0, 7, 28, 397});

    assertThat(contrast.differences().get(0).mean()).isCloseTo(431 / 3.0 - 108, within(1e-12));
    assertThat(contrast.warnings()).map(Warning::code).contains("missing-pairs");
  }

  @Test
  void aDifferenceThatNeverVariedClaimsNoInterval() {
    Contrast contrast = of(PLAIN, FIRST, PLAIN, FIRST);

    assertThat(contrast.differences().get(0).mean()).isZero();
    assertThat(contrast.differences().get(0).low()).isNull();
    assertThat(contrast.warnings()).map(Warning::code).contains("constant-difference");
  }

  @Test
  void theLowerOfTwoConfidencesIsTheOneClaimed() {
    assertThat(of(PLAIN + "\nconfidence: 0.9", FIRST, PLAIN + "\nseed: 2", SECOND).confidence())
        .isEqualTo(0.9);
  }

  @ParameterizedTest
  @CsvSource({"'', 0.9, 0.95", "seed: 2, 0, 0.97", "common_random_numbers: false, -1, 0.95"})
  void eachKindOfIntervalCoversAsStatedAtItsWorstCorrelation(
      String other, double correlation, double atMost) {
    SplittableRandom random = new SplittableRandom(7);
    int repeats = 1_000;
    int covered = 0;
    for (int repeat = 0; repeat < repeats; repeat++) {
      double[] first = DoubleStream.generate(random::nextGaussian).limit(12).toArray();
      double[] second =
          Arrays.stream(first)
              .map(
                  z ->
                      1
                          + 3
                              * (correlation * z
                                  + Math.sqrt(1 - correlation * correlation)
                                      * random.nextGaussian()))
              .toArray();
      Difference difference = of(PLAIN, first, PLAIN + "\n" + other, second).differences().get(0);
      covered += difference.low() <= -1 && -1 <= difference.high() ? 1 : 0;
    }
    double tolerance = 3 * Math.sqrt(0.95 * 0.05 / repeats);
    assertThat((double) covered / repeats).isBetween(0.95 - tolerance, atMost + tolerance);
  }
}
