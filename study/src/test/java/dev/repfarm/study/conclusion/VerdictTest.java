package dev.repfarm.study.conclusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.study.planning.Lab;
import dev.repfarm.study.presentation.Effects;
import dev.repfarm.study.presentation.Focus;
import dev.repfarm.study.presentation.Risk;
import dev.repfarm.study.presentation.RiskChart;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.wording.Labels;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class VerdictTest {
  private static final String SHARES =
      """
      model: normal, parameters: {sd: 0.04}, designs: {old: {mean: 0.77}, new: {mean: 0.81}}, replications: 4000, controls: none,
      labels: {value: {label: Calls answered, unit: "%", better: higher, target: 0.8}}
      """;

  @Test
  void itSpeaksInTheStudysLabelsAndUnits() {
    assertThat(Lab.run(SHARES).verdict())
        .matches(
            "'new' has a higher mean calls answered than 'old' \\(8\\d\\.\\d+% against 7\\d\\.\\d+%\\), by [34]\\.\\d+ points.*");
  }

  @Test
  void aTargetIsMissedAsOftenAsTheNormalDistributionSays() {
    Result result = Lab.run(SHARES);
    // The target is a quarter of a standard deviation below the mean.
    double chance = 0.401294;

    assertThat(
            Risk.of(result, result.design("new").orElseThrow(), "value")
                .orElseThrow()
                .chance()
                .mean())
        .isCloseTo(chance, within(4 * Math.sqrt(chance * (1 - chance) / 4000)));
    RiskChart.Row row =
        new Presentation(result).risk(Focus.on("value").under(result), 5).rows().get(0);
    assertThat(row.design()).isEqualTo("new");
    // The 95% quantile of 2,000 normal values has a standard error of 0.047 σ.
    assertThat(row.to()).isCloseTo(0.81 + 1.644854 * 0.04, within(4 * 0.047 * 0.04));
  }

  @Test
  void aLimitOnALongRunMeanIsNoTargetForSingleRuns() {
    String study =
        """
        model: queue, grid: {servers: [1, 2]}, derived: {cost: servers},
        steady_state: {method: replications, warmup: 100, length: 500},
        select: {output: cost, goal: min, subject_to: [{output: wait, at_most: 1}]}
        """;
    Result result = Lab.run(study);

    assertThat(result.verdict()).startsWith("'servers=2'").doesNotContain("misses");
    assertThat(new Presentation(result).tables(2).overview(1).rows())
        .extracting(row -> row.get(0) + " " + row.get(2))
        .containsExactlyInAnyOrder("servers=1 fails", "servers=2 meets, picked");
    assertThat(Lab.run(study + ", labels: {wait: {target: 0.2}}").verdict())
        .contains("misses the target of 0.2");
  }

  @Test
  void withNoQuestionTheOutputThatDiffersComesFirst() {
    Result result =
        Lab.run(
            "designs: {a: {}, b: {}}, replications: 50",
            draw ->
                Map.of(
                    "00_arrivals",
                    draw.own().nextGaussian(),
                    "wait",
                    55 - 52.0 * draw.design() + draw.own().nextGaussian()));

    assertThat(result.verdict())
        .startsWith("'b' has a lower mean wait than 'a'")
        .endsWith("no clear difference in 00_arrivals.");
  }

  @Test
  void aTieIsCalledATie() {
    Result result =
        Lab.run(
            "designs: {a: {}, b: {}, c: {}}, select: {output: y, goal: min, delta: 0.5}",
            draw -> Map.of("y", draw.shared().nextGaussian() + (draw.design() == 2 ? 5 : 0)));

    assertThat(result.verdict()).startsWith("'a' ties with 'b'");
  }

  @Test
  void aGridSaysHowMuchEachParameterMovesAnOutput() {
    Result result =
        Lab.run(
            "model: normal, grid: {x: [0, 1, 2], y: [0, 1]}, derived: {z: 5 * x + y}, replications: 2");

    assertThat(Effects.of(result, "z").rows())
        .containsExactly(
            List.of("x", "10", "0 (0.5)", "2 (10.5)"), List.of("y", "1", "0 (5)", "1 (6)"));
  }

  @Test
  void aRosterIsWrittenAsItsSteps() {
    assertThat(Labels.NONE.setting("roster", new TreeMap<>(Map.of("0", 9, "60", 14))))
        .isEqualTo("9 from time 0, 14 from 60");
  }

  @Test
  void aTargetOnAnotherOutputIsToldWithThatOutputsName() {
    Result result =
        Lab.run(
            "model: normal, designs: {a: {}, b: {mean: 3}}, derived: {twice: 2 * value}, labels: {twice: {label: Double, better: lower, target: 0}}, select: {output: value, goal: min, delta: 1}");

    assertThat(result.verdict()).contains("Its double misses the target of 0 on");
  }
}
