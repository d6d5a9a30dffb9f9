package dev.repfarm.study.steady;

import static dev.repfarm.study.steady.SteadyLab.assertNear;
import static dev.repfarm.study.steady.SteadyLab.codes;
import static dev.repfarm.study.steady.SteadyLab.estimate;
import static dev.repfarm.study.steady.SteadyLab.known;
import static dev.repfarm.study.steady.SteadyLab.report;
import static dev.repfarm.study.steady.SteadyLab.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.study.conclusion.DirectRun;
import dev.repfarm.study.conclusion.Results;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.planning.Lab;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.procedure.MemoryEvidence;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.result.Interval;
import dev.repfarm.study.result.JointTest;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import dev.repfarm.study.result.SteadyStateReport;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MethodsTest {
  @Test
  void aModelAloneGetsAWarmUpALengthAndAnAnswer() {
    Result result = run("model: queue");
    assertThat(result.state()).isEqualTo(State.DONE);
    assertNear(estimate(result, "wait"), 4);
    assertNear(estimate(result, "utilisation"), 0.8);
    assertThat(report(result).runs()).isEqualTo(100);
    assertThat(report(result).welch())
        .extracting(SteadyStateReport.WelchCurve::output)
        .contains("wait");
    assertThat(result.replications()).isGreaterThan(100);
  }

  @Test
  void theWarmUpOutlastsTheDrainingOfTheFullestDesign() {
    // 200 customers drain at 0.5 for each unit of time.
    Result result =
        run(
            "{model: queue, parameters: {mean_gap: 2}, grid: {initial: [0, 200]}, steady_state: {length: 5000}, replications: 10}");
    assertThat(report(result).warmup()).isBetween(400.0, 1200.0);
  }

  @Test
  void shortReplicationsEstimateTotalSumOverTotalCount() {
    // A run of some five customers that has more of them has longer waits, so the mean of the runs'
    // averages is far below 1.
    Result result =
        run(
            "{model: queue, parameters: {mean_gap: 2}, controls: none, steady_state: {length: 110, warmup: 100}, replications: 20000}");
    assertNear(estimate(result, "wait"), 1);
    assertThat(estimate(result, "wait").stdError()).isLessThan(0.02);
    assertThat(estimate(result, "wait").missing()).isPositive();
    assertThat(codes(result)).contains("missing-values");
  }

  @Test
  void theCoefficientOfThePaperGivesItsVariance() {
    double alpha = 0.9;
    Result result =
        run(
            "{model: ar1, steady_state: {length: 4, warmup: 0, null_effects: internal}, controls: {coefficient: "
                + alpha / (2 - alpha)
                + "}, replications: 3840}");
    double variance = Math.pow(known(estimate(result, "value").stdError()), 2) * 3840;
    assertThat(variance)
        .isCloseTo((1 + alpha) / (2 * (2 - alpha)), withinPercentage(400 * Math.sqrt(2.0 / 3840)));
  }

  @ParameterizedTest
  @CsvSource({
    "internal, 0.7, 0.02, 0.06",
    "indirect, 0.7, 0.005, 0.05",
    "indirect, 0.1, -0.4, -0.2",
    "external, 0.7, 0.015, 0.06"
  })
  void nullEffectsGainAFewPercentOrLose(String form, double alpha, double least, double most) {
    String companion =
        form.equals("external")
            ? "companion: {model: ar1, parameters: {alpha: 0.75, mean: 3}, output: value}, "
            : "";
    Result result =
        run(
            "{model: ar1, parameters: {alpha: "
                + alpha
                + "}, "
                + companion
                + "steady_state: {length: 4, warmup: 0, null_effects: "
                + form
                + "}, replications: 3840}");
    assertThat(estimate(result, "value").varianceReduction()).isBetween(least, most);
    assertNear(estimate(result, "value"), 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"replications", "batch-means"})
  void aCompanionWithAKnownMeanIsAControl(String method) {
    Result result =
        run(
            "{model: ar1, companion: {model: ar1, parameters: {alpha: 0.88, mean: 3}, output: value, mean: 3}, steady_state: {method: "
                + method
                + ", length: 20000, warmup: 0}}");
    assertThat(estimate(result, "value").varianceReduction()).isGreaterThan(0.95);
    assertNear(estimate(result, "value"), 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sampling: antithetic, replications: 41",
        "sampling: sobol",
        "sampling: auto",
        "sampling: latin-hypercube, precision: {absolute: 0.03}",
        "controls: {use: stepwise, quadratic: true}",
        "controls: {names: [service], jackknife: true}",
        "quantiles: [0.5], probabilities: [{output: wait, above: 1}]",
        "steady_state: {correction: tin}",
        "steady_state: {method: batch-means}",
        "steady_state: {method: batch-means, length: 20000, batches: 20}, replications: 3",
        "steady_state: {method: batch-means, length: 20000, warmup: 10}, precision: {relative: 0.02}",
        "steady_state: {method: batch-means, batches: 10}, precision: {relative: 0.05}",
        "steady_state: {method: batch-means, warmup: 500}, replications: 4, precision: {relative: 0.02}",
        "steady_state: {method: regenerative}",
        "steady_state: {method: regenerative, length: 50000, correction: jackknife}, replications: 5",
        "steady_state: {method: regenerative, length: 5000, correction: tin}, precision: {absolute: 0.03}",
        "steady_state: {method: regenerative}, grid: {servers: [1, 2]}, select: {output: wait, goal: min, delta: 0.1}",
        "steady_state: {method: batch-means, length: 9000, warmup: 50}, grid: {servers: [1, 2]}, select: {output: wait, goal: min, delta: 0.02}",
        "sampling: antithetic, grid: {servers: [1, 2]}, select: {output: wait, goal: min, delta: 0.1}, quantiles: [0.5]",
        "steady_state: {method: batch-means}, grid: {mean_service: [1, 0.9]}, precision: {absolute: 0.01, of: differences}",
        "steady_state: {method: batch-means}, grid: {mean_service: [1, 0.9]}, common_random_numbers: false, compare: {pooled: true}"
      })
  void keysCombineAndTheResultIsTheSameHoweverItIsWatched(String keys) {
    Study study = Lab.parse("{model: queue, parameters: {mean_gap: 2}, " + keys + "}");
    Result result = run(study);
    assertThat(result.state()).as(result.verdict()).isEqualTo(State.DONE);
    assertNear(estimate(result, "wait"), 1);
    assertThat(Json.write(runWatched(study))).isEqualTo(Json.write(result));
  }

  /** In uneven tasks, running ahead, with a look at the findings after each task. */
  private static Result runWatched(Study study) {
    Procedure procedure = Procedures.of(study);
    MemoryEvidence evidence = new MemoryEvidence();
    Step step = procedure.advance(evidence);
    for (; step instanceof Step.Need need; step = procedure.advance(evidence)) {
      for (Prefix prefix : need.needed()) {
        Series series = prefix.series();
        for (long from;
            (from = evidence.available(series, prefix.design())) < prefix.replications(); ) {
          procedure.soFar(evidence);
          Slice slice = study.slice(series, prefix.design(), from, from + 3 + from / 2);
          Outcome.Completed outcome =
              (Outcome.Completed) run(new Task(0, study.job(series), List.of(slice)));
          outcome.slices().get(0).forEach(block -> evidence.add(series, prefix.design(), block));
        }
      }
      procedure.soFar(evidence);
    }
    return Results.of(study, State.DONE, ((Step.Conclude) step).findings(), evidence, List.of());
  }

  @Test
  void aStatedNumberOfRunsIsKeptWhileThePrecisionSetsTheirLength() {
    Result result =
        run(
            "{model: ar1, steady_state: {method: batch-means}, replications: 3, precision: {absolute: 0.01}}");
    assertThat(report(result).runs()).isEqualTo(3);
    assertThat(Objects.requireNonNull(result.precision()).reached()).isTrue();
  }

  @Test
  void theLengthForCyclesIsTheTotalOverAllRuns() {
    Result result =
        run(
            "{model: queue, parameters: {mean_gap: 2}, steady_state: {method: regenerative, length: 80000}, replications: 8}");
    assertThat(result.designs().get(0).simulatedTime()).isBetween(80_000.0, 82_000.0);
    // A cycle lasts 1 / (λ(1 - ρ)) = 4 on average.
    assertThat(Objects.requireNonNull(estimate(result, "wait").batching()).size())
        .isCloseTo(4, withinPercentage(4));
  }

  @Test
  void aSeriesNameStandsForOneSeriesWhateverThePrecision() {
    Map<String, Series> named = new HashMap<>();
    for (String goal : List.of("0.1", "0.01", "0.004")) {
      Study study =
          Lab.parse("{model: ar1, parameters: {alpha: 0.5}, precision: {absolute: " + goal + "}}");
      Function<Task, Outcome> worker =
          task -> {
            Series series = task.job().series();
            assertThat(named.computeIfAbsent(series.name(), name -> series)).isEqualTo(series);
            return run(task);
          };
      assertThat(new DirectRun(study, worker, List.of()).run(Procedures.of(study)).state())
          .isEqualTo(State.DONE);
    }
    assertThat(
            named.values().stream().filter(s -> s.name().startsWith("pilot")).map(Series::stream))
        .doesNotHaveDuplicates()
        .allMatch(s -> s >= 32);
  }

  @Test
  void combinationsAndTheJointTestComeWithOutputsThatDetermineEachOther() {
    Result result =
        run(
            "{model: machine-repair, grid: {spares: [2, 0]}, steady_state: {method: batch-means, length: 50000, warmup: 100},"
                + " joint: {combinations: {repair: {major_utilisation: 1, minor_utilisation: 1}}}}");
    Interval repair =
        Objects.requireNonNull(
            Objects.requireNonNull(result.designs().get(0).joint()).combinations().get("repair"));
    assertThat(0.1792831161884678 + 0.4116871556920372).isBetween(repair.low(), repair.high());
    assertThat(result.jointTests()).singleElement().matches(JointTest::differ);
  }
}
