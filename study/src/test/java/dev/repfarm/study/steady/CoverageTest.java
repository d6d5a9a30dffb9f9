package dev.repfarm.study.steady;

import static dev.repfarm.study.steady.SteadyLab.assertRate;
import static dev.repfarm.study.steady.SteadyLab.covers;
import static dev.repfarm.study.steady.SteadyLab.estimate;
import static dev.repfarm.study.steady.SteadyLab.known;
import static dev.repfarm.study.steady.SteadyLab.repeat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Interval;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import dev.repfarm.study.result.Warning;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small seeded versions of the proof. The truths are those of queueing theory. */
class CoverageTest {
  private static final double OPERATING = 4.780883098359142;
  private static final double MINOR = 0.4116871556920372;

  @Test
  void controlsOnBatchMeansRemoveMostOfTheErrorAndKeepCoverage() {
    List<Result> results =
        repeat(
            "{model: machine-repair, outputs: [operating, minor_utilisation], confidence: 0.9, steady_state: {method: batch-means, length: 7400, warmup: 1000}}",
            200);
    assertRate(results, 0.9, r -> covers(estimate(r, "operating"), OPERATING));
    assertRate(results, 0.9, r -> covers(estimate(r, "minor_utilisation"), MINOR));
    List<Estimate> minor = results.stream().map(r -> estimate(r, "minor_utilisation")).toList();
    double controlled = minor.stream().mapToDouble(e -> Math.pow(known(e.mean()) - MINOR, 2)).sum();
    double crude =
        minor.stream().mapToDouble(e -> Math.pow(known(e.crude().mean()) - MINOR, 2)).sum();
    assertThat(controlled / crude).isLessThan(0.07);
    assertThat(
            minor.stream()
                    .mapToDouble(e -> known(e.high()) - known(e.low()))
                    .average()
                    .orElseThrow()
                / 2)
        .isLessThan(0.007);
  }

  @Test
  void stateControlsRemoveMostOfABusyQueuesErrorAndKeepCoverage() {
    List<Result> results =
        repeat(
            "{model: queue, outputs: [wait], replications: 40, steady_state: {length: 3000, warmup: 500}}",
            80);
    List<Estimate> waits = results.stream().map(r -> estimate(r, "wait")).toList();

    assertRate(results, 0.95, r -> covers(estimate(r, "wait"), 4));
    assertThat(
            waits.stream().mapToDouble(e -> Math.pow(known(e.crude().mean()) - 4, 2)).sum()
                / waits.stream().mapToDouble(e -> Math.pow(known(e.mean()) - 4, 2)).sum())
        .isGreaterThan(25);
  }

  /** Under these seeds the three pilot runs happen to be quiet, or to rise throughout. */
  @Test
  void manyRunsCorrectWhatAnUnluckyPilotMadeOfABusyQueue() {
    String study =
        "{model: queue, parameters: {mean_gap: 1.1111111111111112}, outputs: [wait], replications: 5000, steady_state: {length: 1500}, seed: %s}";
    Result quiet = SteadyLab.run(study.formatted(21));
    Result rising = SteadyLab.run(study.formatted(12));

    assertThat(quiet.steadyState().steps())
        .anyMatch(step -> step.contains("their start was biased"));
    assertThat(estimate(quiet, "wait").mean())
        .isCloseTo(9, within(4 * estimate(quiet, "wait").stdError()));
    assertThat(rising.warnings())
        .extracting(Warning::code)
        .contains("unsettled")
        .doesNotContain("no-steady-state");
  }

  @ParameterizedTest
  @ValueSource(strings = {"replications", "batch-means", "regenerative"})
  void aPrecisionIsReachedAndCoversFromACrowdedStart(String method) {
    List<Result> results =
        repeat(
            "{model: queue, parameters: {mean_gap: 2, initial: 30}, outputs: [wait], confidence: 0.9, precision: {relative: 0.05}, steady_state: {method: "
                + method
                + "}}",
            120);
    assertRate(results, 0.9, r -> covers(estimate(r, "wait"), 1));
    assertThat(results)
        .allSatisfy(
            r -> {
              Estimate wait = estimate(r, "wait");
              assertThat(r.state()).isEqualTo(State.DONE);
              assertThat((known(wait.high()) - known(wait.low())) / 2)
                  .isLessThanOrEqualTo(0.05 * known(wait.mean()));
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "interval: walsh",
        "interval: fourier",
        "batch_choice: walsh",
        "null_effects: internal",
        "null_effects: indirect"
      })
  void nullEffectsOfOneRunCover(String key) {
    List<Result> results =
        repeat(
            "{model: ar1, confidence: 0.9, steady_state: {method: batch-means, length: 10240, warmup: 0, "
                + key
                + "}}",
            150);
    assertRate(results, 0.9, r -> covers(estimate(r, "value"), 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"batch-means", "regenerative"})
  void fiveWaitsAreCoveredTogether(String method) {
    double[] waits = {
      0.8823529411764706, 1.2605042016806722, 1.948051948051948, 3.4090909090909087, 7.5
    };
    assertRate(
        repeat(
            "{model: priority-classes, steady_state: {method: " + method + ", length: 100000}}",
            60),
        0.93,
        r -> {
          List<Interval> together =
              List.copyOf(Objects.requireNonNull(r.designs().get(0).joint()).intervals().values());
          return IntStream.range(0, 5)
              .allMatch(
                  c ->
                      known(together.get(c).low()) <= waits[c]
                          && waits[c] <= known(together.get(c).high()));
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "method: batch-means, length: 20000, warmup: 100",
        "method: regenerative, length: 20000",
        "length: 300, warmup: 100"
      })
  void aPairedDifferenceCoversAndCommonNumbersNarrowIt(String steady) {
    List<Result> results =
        repeat(
            "{model: queue, parameters: {mean_gap: 2}, grid: {mean_service: [1, 0.9]}, outputs: [wait], confidence: 0.9, steady_state: {"
                + steady
                + "}}",
            100);
    double truth = 1 - 0.45 * 0.9 / 0.55;
    assertRate(
        results,
        0.9,
        r ->
            known(r.differences().get(0).low()) <= truth
                && truth <= known(r.differences().get(0).high()));
    assertThat(results.get(0).differences().get(0).savings().get(0).factor()).isGreaterThan(3);
  }

  @ParameterizedTest
  @CsvSource({
    "batch-means, clark-yang",
    "batch-means, kim-nelson",
    "batch-means, dudewicz-dalal",
    "replications, clark-yang"
  })
  void aSelectionPicksTheDesignThatLeadsByDelta(String method, String procedure) {
    List<Result> results =
        repeat(
            "{model: ar1, parameters: {alpha: 0.5}, grid: {mean: [0.05, 0, 0.050001]}, common_random_numbers: false, steady_state: {method: "
                + method
                + "}, select: {output: value, goal: min, delta: 0.05, probability: 0.9, procedure: "
                + procedure
                + "}}",
            60);
    assertRate(
        results,
        0.9,
        r -> r.designs().get(1).name().equals(Objects.requireNonNull(r.selection()).best()));
    assertRate(results, 0.95, r -> Objects.requireNonNull(r.selection()).guaranteed());
  }

  @Test
  void aStatedWarmUpThatTheControlsOfTheEndsWouldHideIsWarnedOf() {
    List<Result> results =
        repeat(
            "{model: queue, parameters: {mean_gap: 1, mean_service: 0.9}, outputs: [wait], steady_state: {length: 500, warmup: 50}}",
            40);

    assertRate(
        results,
        0.9,
        r ->
            covers(estimate(r, "wait"), 8.1)
                || SteadyLab.codes(r).contains("initial-bias")
                || SteadyLab.codes(r).contains("no-steady-state"));
  }
}
