package dev.repfarm.study.steady;

import static dev.repfarm.model.Distributions.exponential;
import static dev.repfarm.study.steady.SteadyLab.assertNear;
import static dev.repfarm.study.steady.SteadyLab.codes;
import static dev.repfarm.study.steady.SteadyLab.estimate;
import static dev.repfarm.study.steady.SteadyLab.run;
import static dev.repfarm.study.steady.SteadyLab.warning;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.model.Input;
import dev.repfarm.model.Model;
import dev.repfarm.model.Run;
import dev.repfarm.model.Tally;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.planning.Lab;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessagesTest {
  private static final String OVERLOADED =
      "{model: queue, parameters: {mean_gap: 1, mean_service: 1.1}, ";

  @ParameterizedTest
  @ValueSource(strings = {"replications", "batch-means", "regenerative"})
  void anOverloadedQueueEndsAtItsLimitWithNoInterval(String method) {
    Result result =
        run(
            OVERLOADED
                + "precision: {relative: 0.1}, limits: {length: 200000}, steady_state: {method: "
                + method
                + "}}");
    assertThat(result.state()).isEqualTo(State.STOPPED);
    assertThat(warning(result, "no-steady-state")).contains("'wait' keeps growing");
    assertThat(estimate(result, "wait").high()).isNull();
    assertThat(result.designs().get(0).simulatedTime()).isBetween(100_000.0, 200_000.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "length: 5000",
        "length: 2000, warmup: 500",
        "method: batch-means, length: 50000, warmup: 500"
      })
  void soItIsWarnedOfAtAStatedLength(String steady) {
    assertThat(run(OVERLOADED + "steady_state: {" + steady + "}}").verdict())
        .contains("does not settle");
  }

  @Test
  void aSelectionAmongOverloadedQueuesHasNoGuarantee() {
    Result result =
        run(
            OVERLOADED
                + "grid: {initial: [0, 5]}, steady_state: {length: 2000, warmup: 500}, select: {output: wait, goal: min, delta: 50}}");
    assertThat(Objects.requireNonNull(result.selection()).guaranteed()).isFalse();
  }

  @Test
  void manyRunsExposeAShortWarmUp() {
    Result result =
        run("{model: queue, steady_state: {length: 220, warmup: 20}, replications: 2000}");
    assertThat(warning(result, "initial-bias")).contains("steady_state.warmup");
    assertThat(codes(result)).doesNotContain("no-steady-state");
  }

  @Test
  void aRunTooShortForTenBatchesSaysSo() {
    Result result =
        run(
            "{model: ar1, parameters: {alpha: 0.999}, steady_state: {method: batch-means, length: 960, warmup: 0}}");
    assertThat(warning(result, "correlated-batches")).contains("Raise steady_state.length");
    assertThat(Objects.requireNonNull(estimate(result, "value").batching()).tests())
        .anyMatch(check -> !check.passed());
  }

  @Test
  void emptyBatchesAreCountedAndNeverTakenAsZero() {
    Result result =
        run(
            () -> MessagesTest::rareAndConstant,
            "steady_state: {method: batch-means, length: 3000, warmup: 0}");
    assertThat(warning(result, "empty-batches")).contains("rare", "steady_state.length");
    assertThat(estimate(result, "rare").missing()).isPositive();
    assertThat(estimate(result, "rare").mean()).isBetween(10.0, 12.0);
    assertThat(estimate(result, "never").mean()).isNull();
    assertThat(warning(result, "missing-values")).contains("never");
  }

  @ParameterizedTest
  @ValueSource(strings = {"replications", "batch-means"})
  void aQueueThatHoldsFiveAcrossTheCutAveragesFive(String method) {
    Result result =
        run(
            () -> MessagesTest::rareAndConstant,
            "replications: 4, steady_state: {method: " + method + "}");
    assertThat(result.state()).isEqualTo(State.DONE);
    assertThat(estimate(result, "held").mean()).isCloseTo(5, within(1e-12));
    assertThat(warning(result, "constant-output")).contains("held");
  }

  private static void rareAndConstant(Run run) {
    Input size = run.input("size", exponential(1)).withoutControl();
    Tally rare = run.tally("rare");
    run.tally("never");
    run.level("held", 5);
    run.every(
        run.input("gap", exponential(100)).withoutControl(), () -> rare.add(10 + size.next()));
  }

  @Test
  void theUnitOfTimeDoesNotMatter() {
    for (double unit : new double[] {1e-4, 1e7}) {
      Result result =
          run(
              "{model: queue, outputs: [queue_length], parameters: {mean_gap: "
                  + 2 * unit
                  + ", mean_service: "
                  + unit
                  + "}}");
      assertNear(estimate(result, "queue_length"), 0.5);
      assertThat(estimate(result, "queue_length").stdError()).isBetween(1e-4, 0.05);
    }
  }

  @Test
  void aRecorderMadeLateIsCutToo() {
    Model late =
        run -> {
          Input gap = run.input("gap", exponential(1));
          run.endless();
          run.after(
              5,
              () -> {
                Tally phase = run.tally("phase");
                run.every(gap, () -> phase.add(run.now() < 50 ? 1000 : 1));
              });
        };
    assertThat(estimate(run(() -> late, "steady_state: {length: 100, warmup: 50}"), "phase").mean())
        .isEqualTo(1);
  }

  @Test
  void skippedRunsAreLeftOutAndWarnedOf() {
    Model failing =
        run -> {
          Input size = run.input("size", exponential(1));
          Tally value = run.tally("value");
          if (run.input("luck", exponential(1)).withoutControl().next() > 1.5) {
            throw new IllegalStateException("Unlucky");
          }
          run.every(1, () -> value.add(size.next() * size.next()));
        };
    for (String method : List.of("replications", "batch-means")) {
      Result result =
          run(
              () -> failing,
              "on_failure: skip, replications: 30, steady_state: {method: " + method + "}");
      assertNear(estimate(result, "value"), 1);
      assertThat(codes(result)).contains("skipped-replications").doesNotContain("empty-batches");
    }
  }

  @Test
  void aModelThatNeverRegeneratesIsToldWhichMethodToUse() {
    Result result =
        run(
            "{model: queue, parameters: {servers: 50, mean_gap: 0.025, initial: 40}, steady_state: {method: regenerative, length: 100}}");
    assertThat(result.verdict()).contains("regenerated 0 times", "batch-means");
  }

  @Test
  void aHandfulOfCyclesIsWarnedOf() {
    assertThat(codes(run("{model: queue, steady_state: {method: regenerative, length: 300}}")))
        .contains("few-cycles");
  }

  @Test
  void moreOutputsThanBatchesFallBackOnBonferroni() {
    Result result =
        run(
            "{model: machine-repair, joint: {method: hotelling}, steady_state: {method: batch-means, length: 7400, warmup: 1000, batches: 5}}");
    assertThat(warning(result, "too-many-outputs")).contains("'outputs'", "batches");
    assertThat(Objects.requireNonNull(result.designs().get(0).joint()).method())
        .isEqualTo("bonferroni");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "precision: {relative: 0.1}, limits: {length: 300000} | mean-near-zero",
        "precision: {absolute: 0.0001}, limits: {length: 300000} | length-limit",
        "precision: {absolute: 0.0001}, steady_state: {length: 100, warmup: 0}, limits: {replications: 50} | replication-limit",
        "limits: {length: 100} | unsettled"
      })
  void aLimitStopsTheStudyAndSaysWhy(String keys, String code) {
    Result result = run("{model: ar1, " + keys + "}");
    assertThat(result.state()).isEqualTo(State.STOPPED);
    assertThat(codes(result)).contains(code);
    assertThat(result.designs().get(0).simulatedTime()).isLessThanOrEqualTo(300_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "steady_state: {batches: 20} | steady_state.batches",
        "steady_state: {method: regenerative, interval: walsh} | steady_state.interval",
        "steady_state: {method: regenerative, warmup: 10} | steady_state.warmup",
        "steady_state: {method: regenerative, null_effects: internal} | steady_state.null_effects",
        "steady_state: {method: batch-means, correction: tin} | steady_state.correction",
        "steady_state: {method: batch-means, batches: 16, batch_choice: walsh} | steady_state.batch_choice",
        "steady_state: {null_effects: external} | steady_state.null_effects",
        "steady_state: {method: batch-means}, sampling: antithetic | sampling",
        "steady_state: {method: batch-means}, quantiles: [0.5] | quantiles",
        "companion: {model: queue, output: wait} | companion",
        "steady_state: {method: batch-means}, grid: {servers: [1, 2]}, select: {output: wait, goal: min, delta: 1, first_stage: 5} | select.first_stage"
      })
  void keysThatCannotBeHonouredAreRefusedByName(String keys, String key) {
    assertThatThrownBy(() -> Lab.parse("{model: queue, " + keys + "}"))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(key);
  }
}
