package dev.repfarm.study.sizing;

import static dev.repfarm.study.planning.Lab.codes;
import static dev.repfarm.study.planning.Lab.estimate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.study.planning.Lab;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Precision goals, and the pilot that chooses a sampling scheme. */
class SizingTest {
  @Test
  void aLooseGoalOnALognormalOutputKeepsItsCoverage() {
    // Stopping at the first narrow interval covers 85% here.
    Lab.Fake lognormal = draw -> Map.of("y", Math.exp(draw.own().nextGaussian()));
    assertThat(
            Lab.share(
                "precision: {relative: 0.3}",
                lognormal,
                600,
                result -> Lab.covers(estimate(result, "y"), Math.exp(0.5))))
        .isGreaterThan(Lab.least(0.95, 600));
  }

  @Test
  void aGoalIsReachedWithLittleMoreThanItNeeds() {
    Result result = Lab.run("model: normal, precision: {absolute: 0.02}");
    Estimate value = estimate(result, "value");
    assertThat((value.high() - value.low()) / 2)
        .isEqualTo(result.precision().widest())
        .isLessThanOrEqualTo(0.02);
    assertThat(result.precision().reached()).isTrue();
    assertThat((double) result.replications()).isBetween(0.95 * 9604, 1.25 * 9604);
  }

  @Test
  void independentDesignsEachStopAtTheirOwnNeed() {
    Result result =
        Lab.run(
            "model: normal, grid: {sd: [1, 3]}, common_random_numbers: false, precision: {absolute:"
                + " 0.1}");
    assertThat(
            result.designs().get(1).replications()
                / (double) result.designs().get(0).replications())
        .isBetween(6.0, 13.0);
  }

  @Test
  void aGoalOnDifferencesProfitsFromCommonNumbers() {
    Result result =
        Lab.run(
            "model: normal, parameters: {correlation: 0.99}, designs: {a: {}, b: {}}, precision:"
                + " {absolute: 0.01, of: differences}");
    Difference gap = result.differences().get(0);
    assertThat(gap.high() - gap.low()).isLessThanOrEqualTo(0.02);
    // A difference has variance 0.02, so it needs 768 pairs, where an output would need 38,000.
    assertThat(result.designs().get(0).replications()).isBetween(650L, 1100L);
  }

  @Test
  void aRelativeGoalNearZeroStopsAtItsLimitAndSaysWhy() {
    Result result =
        Lab.run("model: normal, precision: {relative: 0.1}, limits: {replications: 3000}");
    assertThat(result.state()).isEqualTo(State.STOPPED);
    assertThat(result.replications()).isEqualTo(3000);
    assertThat(result.warnings())
        .singleElement()
        .satisfies(
            warning ->
                assertThat(warning.message())
                    .contains("limits.replications", "zero", "precision.absolute"));
  }

  @Test
  void aGoalBeyondTheLimitSaysWhatItWouldTake() {
    Result result =
        Lab.run("model: normal, precision: {absolute: 0.01}, limits: {replications: 500}");
    assertThat(result.precision().reached()).isFalse();
    assertThat(result.warnings())
        .singleElement()
        .satisfies(
            warning ->
                assertThat(warning.message())
                    .containsPattern("Raise the limit to about [345]\\d{4}\\b"));
  }

  @Test
  void anEventNotYetSeenDoesNotPassForPrecision() {
    Result result =
        Lab.run(
            "precision: {relative: 0.5}",
            draw -> Map.of("y", draw.replication() % 2000 == 1999 ? 1.0 : 0));
    assertThat(result.state()).isEqualTo(State.DONE);
    assertThat(Lab.covers(estimate(result, "y"), 0.0005)).isTrue();
  }

  @Test
  void anIdleOutputDoesNotHoldUpTheRest() {
    Result result =
        Lab.run(
            "precision: {relative: 0.1}",
            draw -> Map.of("y", 5 + draw.own().nextGaussian(), "idle", 0.0));
    assertThat(result.state()).isEqualTo(State.DONE);
    assertThat(result.replications()).isLessThan(5000);
    assertThat(codes(result)).containsExactly("constant-output");
  }

  @Test
  void aMisspeltOutputFailsLongBeforeTheLimit() {
    assertThat(
            Lab.run(
                    "precision: {relative: 0.1, outputs: [wiat]}",
                    draw -> Map.of("wait", draw.own().nextDouble()))
                .failure()
                .cause())
        .contains("precision.outputs", "'wait'");
  }

  @Test
  void aPilotComesOutOfTheCountAndSaysWhatItMeasured() {
    Result result = Lab.run("model: lindley, replications: 20000, sampling: auto");
    assertThat(result.replications()).isBetween(19_700L, 20_000L);
    assertThat(result.sampling().scheme()).isEqualTo("sobol");
    assertThat(result.sampling().trials()).hasSize(6).allMatch(trial -> trial.factor() > 5);
    assertThat(estimate(result, "wait").mean())
        .isCloseTo(26.350957197324703, within(4 * estimate(result, "wait").stdError()));
  }

  @Test
  void aPilotTakesPairsWhereTheyCancelEverything() {
    assertThat(Lab.run("model: normal, replications: 1000, sampling: auto").sampling().scheme())
        .isEqualTo("antithetic");
  }

  @Test
  void aCountTooSmallForAPilotIsSampledIndependently() {
    Result result = Lab.run("model: normal, sampling: auto");
    assertThat(result.replications()).isEqualTo(100);
    assertThat(codes(result)).containsExactly("no-pilot");
  }
}
