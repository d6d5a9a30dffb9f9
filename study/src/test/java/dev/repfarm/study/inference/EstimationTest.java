package dev.repfarm.study.inference;

import static dev.repfarm.study.planning.Lab.codes;
import static dev.repfarm.study.planning.Lab.estimate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.stats.estimation.Critical;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.planning.Lab;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.JointRegion;
import dev.repfarm.study.result.JointTest;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Saving;
import dev.repfarm.study.result.State;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EstimationTest {
  /** The exact mean wait of customer 25, with Poisson arrivals. */
  private static final double WAIT = 6.333898467806392;

  private static final String LINDLEY =
      "model: lindley, parameters: {customer: 25, arrivals: poisson}, ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "independent",
        "antithetic",
        "rotation",
        "rotation-antithetic",
        "latin-hypercube",
        "sobol"
      })
  void everySchemeCoversWithControls(String scheme) {
    double coverage =
        Lab.share(
            LINDLEY + "replications: 120, sampling: " + scheme,
            null,
            250,
            result -> Lab.covers(estimate(result, "wait"), WAIT));
    assertThat(coverage).isGreaterThan(Lab.least(0.95, 250));
  }

  @Test
  void antitheticPairsWithControlsRemoveNearlyAllOfLindleysVariance() {
    Estimate wait =
        estimate(Lab.run("model: lindley, replications: 4000, sampling: antithetic"), "wait");
    assertThat(wait.varianceReduction()).isGreaterThan(0.93);
    assertThat(wait.savings())
        .extracting(Saving::technique)
        .containsExactly("antithetic", "controls");
    // A separate simulation of 100,000 runs gave 2.4; 2,000 pairs leave an error of about 4%.
    assertThat(wait.savings().get(0).factor()).isCloseTo(2.4, withinPercentage(12));
    assertThat(wait.savings().get(0).correlation()).isCloseTo(1 / 2.4 - 1, within(0.06));
    assertThat(wait.mean()).isCloseTo(26.350957197324703, within(4 * wait.stdError()));
  }

  @Test
  void aCompanionOnTheSameUniformsEqualsTheControlThatTheModelDeclares() {
    Estimate declared =
        estimate(Lab.run("model: pert, controls: [exponential_network]"), "completion");
    Result external =
        Lab.run(
            "model: pert, controls: [companion], companion: {model: pert, parameters: {times:"
                + " exponential}, output: completion, mean: 3.4583333333333335}");
    assertThat(estimate(external, "completion").mean()).isCloseTo(declared.mean(), within(1e-6));
    assertThat(estimate(external, "completion").controls()).containsExactly("companion");
    assertThat(external.replications()).isEqualTo(200);
  }

  @Test
  void aListedControlBringsItsSquare() {
    assertThat(
            estimate(
                    Lab.run(
                        LINDLEY
                            + "replications: 500, controls: {names: [service], quadratic: true}"),
                    "wait")
                .controls())
        .containsExactly("service", "service^2");
  }

  @Test
  void aFixedCoefficientIsTakenFromEachSideOfADifference() {
    Lab.Fake fake =
        draw -> {
          double control = draw.own().nextGaussian();
          return Map.of("y", draw.design() + 2 * control, "~c", control);
        };
    Difference gap =
        Lab.run("designs: {a: {}, b: {}}, controls: {coefficient: 2}", fake).differences().get(0);
    assertThat(gap.mean()).isCloseTo(-1, within(1e-12));
    assertThat(gap.controls()).containsExactly("c (a)", "c (b)");
    assertThat(gap.df()).isEqualTo(99);
  }

  @Test
  void commonNumbersAreCreditedWithWhatTheySaved() {
    Saving saving =
        Lab.run(
                "model: normal, parameters: {correlation: 0.9}, designs: {a: {}, b: {}},"
                    + " replications: 5000")
            .differences()
            .get(0)
            .savings()
            .get(0);
    assertThat(saving.factor()).isCloseTo(1 / (1 - 0.9), withinPercentage(9));
    assertThat(saving.correlation()).isCloseTo(0.9, within(0.01));
  }

  @Test
  void aTechniqueThatHurtIsReportedAsSuch() {
    Result pairs =
        Lab.run("sampling: antithetic", draw -> Map.of("y", (double) (draw.replication() / 2 % 7)));
    assertThat(estimate(pairs, "y").varianceReduction()).isNegative();
    assertThat(codes(pairs)).containsExactly("antithetic-hurt");
    Result control =
        Lab.run(
            "controls: {coefficient: 3}",
            draw -> Map.of("y", draw.own().nextGaussian(), "~c", draw.own().nextGaussian()));
    assertThat(codes(control)).containsExactly("technique-hurt");
    Result common =
        Lab.run(
            "designs: {a: {}, b: {}}",
            draw -> Map.of("y", (1 - 2 * draw.design()) * draw.shared().nextGaussian()));
    assertThat(codes(common)).containsExactly("technique-hurt");
  }

  @Test
  void aCountIsRoundedUpToWholeGroupsAndFewGroupsAreWarnedOf() {
    Result result = Lab.run(LINDLEY + "replications: 7, sampling: antithetic, controls: none");
    assertThat(result.replications()).isEqualTo(8);
    assertThat(estimate(result, "wait").df()).isEqualTo(3);
    assertThat(codes(result)).contains("rounded-count", "few-groups");
  }

  @Test
  void oneReplicationGivesAMeanAndNoInterval() {
    Result result =
        Lab.run("model: clinic, grid: {split: [3, 4]}, replications: 1, quantiles: [0.5]");
    assertThat(estimate(result, "time_in_clinic").mean()).isPositive();
    assertThat(estimate(result, "time_in_clinic").low()).isNull();
    assertThat(result.differences().get(0).stdError()).isNull();
    assertThat(codes(result)).containsExactly("too-few-observations");
    assertThat(Json.write(result)).doesNotContain("NaN", "Infinity");
  }

  @Test
  void anOutputThatNeverVariesIsSuspectedOfIgnoringItsSeed() {
    Result result = Lab.run("seed: 1", draw -> Map.of("y", 0.1, "~c", draw.own().nextGaussian()));
    Estimate y = estimate(result, "y");
    assertThat(List.of(y.low(), y.mean(), y.high())).containsOnly(0.1);
    assertThat(y.varianceReduction()).isNull();
    assertThat(result.warnings())
        .singleElement()
        .satisfies(warning -> assertThat(warning.message()).contains("ignore its seed"));
  }

  @Test
  void designsThatNeverDifferAreWarnedOf() {
    assertThat(codes(Lab.run("model: pert, designs: {a: {}, b: {}}")))
        .containsExactly("identical-designs");
  }

  @Test
  void pairsThatCancelExactlyStillCoverTheTruth() {
    Estimate value =
        estimate(Lab.run("model: normal, parameters: {mean: 0.1}, sampling: antithetic"), "value");
    assertThat(Lab.covers(value, 0.1)).isTrue();
    assertThat(value.mean()).isCloseTo(0.1, within(1e-9));
    // No sample can show that they always cancel.
    assertThat(value.high() - value.low())
        .isCloseTo(value.crude().high() - value.crude().low(), withinPercentage(5));
  }

  @Test
  void aMissingValueIsCountedIsNeverZeroAndDifferencesAreOfTheMeans() {
    Lab.Fake fake =
        draw ->
            Map.of(
                "y",
                draw.replication() == draw.design()
                    ? Double.NaN
                    : 10.0 * draw.replication() + draw.design(),
                "never",
                Double.NaN);
    Result result = Lab.run("designs: {a: {}, b: {}}, replications: 5", fake);
    Estimate y = estimate(result, "y");
    assertThat(y.missing()).isEqualTo(1);
    assertThat(y.mean()).isCloseTo(25, within(1e-12));
    assertThat(y.stdError()).isCloseTo(Math.sqrt(500.0 / 3 / 4), within(1e-12));
    assertThat(y.df()).isEqualTo(3);
    assertThat(estimate(result, "never").mean()).isNull();
    assertThat(estimate(result, "never").missing()).isEqualTo(5);
    assertThat(result.differences())
        .filteredOn(gap -> gap.output().equals("y"))
        .extracting(Difference::mean)
        .singleElement()
        .satisfies(gap -> assertThat(gap).isCloseTo(25 - (1 + 21 + 31 + 41) / 4.0, within(1e-12)));
    assertThat(codes(result)).contains("missing-values");
  }

  @Test
  void controlsStayUnbiasedWhenTheyDecideWhatIsMissing() {
    // Recorded only where u > 0.2, so its mean is 0.6; dropping the other rows would give 0.5.
    Lab.Fake fake =
        draw -> {
          double u = draw.own().nextDouble();
          return Map.of("y", u > 0.2 ? u : Double.NaN, "~u", u - 0.5);
        };
    assertThat(estimate(Lab.run("replications: 200", fake), "y").controls()).containsExactly("u");
    assertThat(
            Lab.share(
                "replications: 200", fake, 300, result -> Lab.covers(estimate(result, "y"), 0.6)))
        .isGreaterThan(Lab.least(0.95, 300));
  }

  @Test
  void anOutputThatAppearsLateIsMissingUntilThen() {
    Estimate late =
        estimate(
            Lab.run(
                "replications: 1000",
                draw ->
                    draw.replication() < 997
                        ? Map.of("y", 1.0)
                        : Map.of("y", 1.0, "late", (double) draw.replication())),
            "late");
    assertThat(late.missing()).isEqualTo(997);
    assertThat(late.mean()).isCloseTo(998, within(1e-9));
    assertThat(late.stdError()).isCloseTo(Math.sqrt(1.0 / 3), within(1e-9));
  }

  @Test
  void skippedReplicationsWarnOfBiasAndRuleOutControls() {
    Result result =
        Lab.run(
            "on_failure: skip",
            draw -> {
              double x = draw.own().nextGaussian();
              return x > 1 ? null : Map.of("y", x + draw.own().nextGaussian(), "~x", x);
            });
    assertThat(codes(result)).contains("skipped-replications");
    assertThat(estimate(result, "y").controls()).isEmpty();
  }

  @Test
  void aControlWithAWrongMeanIsLeftOutAndNamed() {
    Result result =
        Lab.run(
            "seed: 1",
            draw -> {
              double x = draw.own().nextGaussian();
              return Map.of("y", x, "~x", x + 1);
            });
    assertThat(estimate(result, "y").method()).isEqualTo("crude");
    assertThat(codes(result)).containsExactly("off-centre-control");
  }

  @Test
  void aFewRareEventsAreWarnedOf() {
    assertThat(
            codes(
                Lab.run(
                    "replications: 200",
                    draw -> Map.of("y", draw.replication() % 70 == 0 ? 1.0 : 0))))
        .containsExactly("skewed-output");
  }

  @Test
  void misspeltNamesOfAProgramAreFoundOnceItHasRun() {
    Lab.Fake fake =
        draw -> Map.of("wait", draw.own().nextDouble(), "~demand", draw.own().nextGaussian());
    Result none = Lab.run("outputs: [wiat]", fake);
    assertThat(none.state()).isEqualTo(State.FAILED);
    assertThat(none.failure().cause()).contains("outputs", "Did you mean 'wait'?");
    assertThat(codes(Lab.run("outputs: [wait, cost], controls: [demnd]", fake)))
        .contains("unknown-output", "unknown-control");
  }

  @Test
  void jointIntervalsAreWiderThanSingleOnesAndCombineOutputs() {
    Lab.Fake fake =
        draw -> {
          double x = draw.own().nextGaussian();
          return Map.of("a", x + draw.design(), "b", 3 - x, "c", draw.own().nextGaussian());
        };
    Result result =
        Lab.run("designs: {one: {}, two: {}}, joint: {combinations: {sum: {a: 1, b: 1}}}", fake);
    JointRegion region = result.designs().get(0).joint();
    assertThat(region.intervals().get("a").high()).isGreaterThan(estimate(result, "a").high());
    assertThat(region.combinations().get("sum").low()).isCloseTo(3, within(1e-6));
    assertThat(result.jointTests()).singleElement().matches(JointTest::differ);
  }

  @Test
  void manyDesignsAreComparedWithABaselineAndTogetherMeansWider() {
    String grid =
        "model: normal, grid: {mean: {from: 1, to: 12, step: 1}}, replications: 5, common_random_numbers: false";
    Result singly = Lab.run(grid);
    assertThat(singly.differences())
        .hasSize(11)
        .allMatch(gap -> gap.a().equals(singly.designs().get(0).name()));
    Difference together = Lab.run(grid + ", compare: {together: true}").differences().get(0);
    assertThat((together.high() - together.mean()) / together.stdError())
        .isCloseTo(Critical.t(together.df(), 0.025 / 11), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"independent, order-statistics, wilson", "latin-hypercube, sectioning, sectioning"})
  void quantilesAndProbabilitiesCover(
      String scheme, String quantileMethod, String probabilityMethod) {
    String keys =
        "model: normal, parameters: {correlation: 0.5}, replications: 400, quantiles: [0.5],"
            + " probabilities: [{output: value, below: 0}], sampling: "
            + scheme;
    Estimate value = estimate(Lab.run(keys), "value");
    assertThat(List.of(value.quantiles().get(0).method(), value.probabilities().get(0).method()))
        .containsExactly(quantileMethod, probabilityMethod);
    assertThat(
            Lab.share(
                keys,
                null,
                200,
                result ->
                    estimate(result, "value").quantiles().stream()
                        .allMatch(q -> q.low() < 0 && 0 < q.high())))
        .isGreaterThan(Lab.least(0.95, 200));
    assertThat(
            Lab.share(
                keys,
                null,
                200,
                result ->
                    estimate(result, "value").probabilities().stream()
                        .allMatch(p -> p.low() < 0.5 && 0.5 < p.high())))
        .isGreaterThan(Lab.least(0.95, 200));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sampling.group | sampling: {scheme: sobol, group: 100}",
        "sampling.group | sampling: {scheme: rotation-antithetic, group: 5}",
        "sampling.group | sampling: {scheme: auto, group: 8}",
        "compare.pooled | designs: {a: {}, b: {}}, compare: {pooled: true}",
        "compare.with | designs: {a: {}, b: {}}, compare: {with: best}",
        "controls.jackknife | controls: {coefficient: 1, jackknife: true}",
        "controls.quadratic | controls: {coefficient: 1, quadratic: true}",
        "controls.coefficient | controls: {use: stepwise, coefficient: 1}",
        "controls.use | controls: {use: none, jackknife: true}",
        "companion.mean | companion: {model: pert, output: completion}",
        "precision.of | precision: {absolute: 1, of: differences}",
        "select | select: {output: y, goal: min, delta: 1}",
        "select.probability | designs: {a: {}, b: {}}, select: {output: y, goal: min, delta: 1,"
            + " probability: 0.5}"
      })
  void keysThatCannotBeHonouredAreRefusedBeforeAnythingRuns(String key, String keys) {
    assertThatThrownBy(() -> Procedures.of(Lab.study(keys)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(key);
  }
}
