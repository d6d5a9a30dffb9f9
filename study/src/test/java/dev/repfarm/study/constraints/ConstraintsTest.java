package dev.repfarm.study.constraints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.study.definition.Study;
import dev.repfarm.study.planning.Lab;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.result.State;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small seeded versions of the proof. The model's value is normal, with a known mean. */
class ConstraintsTest {
  private static final int REPEATS = 150;

  /** The cheap designs lie at the limit, and the dearest at this mean. */
  private static String priced(double cheap, double dearest, String constraint) {
    return "model: normal, controls: none, common_random_numbers: false, derived: {cost: price}, designs: {"
        + "a: {price: 1, mean: %1$s}, b: {price: 2, mean: %1$s}, c: {price: 3, mean: %1$s}, d: {price: 4, mean: %2$s}}, "
            .formatted(cheap, dearest)
        + "select: {output: cost, goal: min, subject_to: ["
        + constraint
        + "]}";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 | -0.5 | {output: value, at_most: 0, tolerance: 0.5}",
        "0 | 0.5 | {output: value, at_least: 0, tolerance: 0.5}",
        // A standard normal is above 1.281552 with a chance of 10%, and above 1.644854 with 5%.
        "-1.281552 | -1.644854 | {output: value, above: 0, at_most: 0.1, tolerance: 0.05}"
      })
  void designsThatLieAtTheLimitDoNotBeatOneThatClearsIt(
      double cheap, double dearest, String constraint) {
    assertThat(
            Lab.share(
                priced(cheap, dearest, constraint),
                null,
                REPEATS,
                result -> "d".equals(result.selection().best())))
        .isGreaterThan(Lab.least(0.95, REPEATS));
  }

  @Test
  void dearDesignsAreNotRunOnceACheapOnePasses() {
    Result result =
        Lab.run(
            "model: normal, parameters: {mean: -3}, grid: {price: {from: 1, to: 30, step: 1}}, derived: {cost: price}, select: {output: cost, goal: min, subject_to: [{output: value, at_most: 0}]}");

    assertThat(result.selection().best()).isEqualTo("price=1");
    assertThat(result.selection().subjectTo().get(0).tolerance()).isPositive();
    assertThat(result.selection().feasibility().get(29).examined()).isFalse();
    assertThat(result.design("price=30").orElseThrow().mean("cost")).isEqualTo(30);
    assertThat(Lab.codes(result)).doesNotContain("constant-output");
  }

  @Test
  void whereNoneIsFeasibleTheNearestIsNamed() {
    Result result = Lab.run(priced(5, 2, "{output: value, at_most: 0, tolerance: 0.5}"));

    assertThat(result.state()).isEqualTo(State.DONE);
    assertThat(result.selection().best()).isNull();
    assertThat(result.selection().feasibility())
        .allMatch(each -> each.status() == Selection.Status.FAILS);
    assertThat(result.verdict()).startsWith("No design meets the constraint. The nearest is 'd'");
  }

  @Test
  void aQueueInSteadyStateGetsTheServersThatErlangsFormulaAsks() {
    // At a load of 2.5, three servers give a mean wait of 1.404, and four 0.2132.
    Result result =
        Lab.run(
            "model: queue, parameters: {mean_gap: 0.4}, grid: {servers: [3, 4, 5]}, derived: {cost: 30 * servers}, "
                + "steady_state: {length: 600, warmup: 100}, select: {output: cost, goal: min, subject_to: [{output: wait, at_most: 0.5, tolerance: 0.1}]}");

    assertThat(result.selection().best()).isEqualTo("servers=4");
  }

  @Test
  void aDivisionByZeroNamesItsDesignAndReplication() {
    Result result =
        Lab.run(
            "model: normal, designs: {a: {mean: 1}, b: {mean: 2}}, derived: {ratio: value / (mean - 2)}, replications: 5");

    assertThat(result.verdict()).contains("replication 0 of design 'b'", "'ratio'", "zero");
  }

  @Test
  void aMisspeltNameInAFormulaIsShownAtItsPlace() {
    assertThatThrownBy(
            () ->
                Lab.study(
                    "model: queue, steady_state: {length: 9}, derived: {cost: 30 * servers + 2 * wiat}"))
        .hasMessageContainingAll("derived.cost", "wiat", "'wait'");
  }

  @Test
  void aMisspeltParameterIsKnownForOneOnceAProgramHasGivenItsOutputs() {
    Study study =
        Lab.study(
            "model: {process: [sim]}, grid: {trucks: [1, 2]}, derived: {spend: km + 900 * truks}");

    assertThatThrownBy(() -> study.requireSources(Set.of("km")))
        .hasMessageContainingAll("derived.spend", "truks", "Did you mean 'trucks'");
  }

  @Test
  void anUnrulyFarmGivesTheSameResult() {
    Study study = Lab.study(priced(0, -0.5, "{output: value, at_most: 0, tolerance: 0.5}"));

    assertThat(Lab.runUnruly(study, null, 1)).isEqualTo(Lab.run(study, null));
  }

  @Test
  void aGenerousDesignThatNeverFailsCastsNoDoubtOnThePick() {
    Result result =
        Lab.run(
            "model: normal, derived: {cost: price, late: 'max(0, value)'}, designs: {lean: {price: 1}, generous: {price: 2, mean: -99}}, select: {output: cost, goal: min, subject_to: [{output: late, at_most: 1, tolerance: 0.2}]}");

    assertThat(Lab.codes(result)).contains("constant-output");
    assertThat(result.verdict())
        .startsWith("'lean' is the cheapest")
        .doesNotContain("constant-output");
  }

  @Test
  void theMeanOfAYesOrNoHasTheToleranceOfAChance() {
    String study =
        priced(-1.281552, -1.644854, "{output: late, at_most: 0.1}")
            .replace("cost: price", "cost: price, late: value > 0");

    assertThat(Lab.run(study).selection().subjectTo().get(0).tolerance()).isEqualTo(0.04);
    assertThat(Lab.share(study, null, REPEATS, result -> "d".equals(result.selection().best())))
        .isGreaterThan(Lab.least(0.95, REPEATS));
  }
}
