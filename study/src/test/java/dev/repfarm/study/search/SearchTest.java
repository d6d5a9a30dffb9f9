package dev.repfarm.study.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.planning.Lab;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.result.Result;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
  /** The least loss is 0, at x = 37, y = 0.25 and the second kind. */
  private static final String BOWL =
      """
      model: normal, controls: none, parameters: {sd: 0.5},
      derived: {loss: 'value + (x - 37) ^ 2 / 10 + 40 * (y - 0.25) ^ 2 + if(kind == "second", 0, 3)'},
      select: {output: loss, goal: min, delta: 0.2},
      search: {over: {x: {from: 0, to: 100, step: 1}, y: {from: 0, to: 1}, kind: [first, second, third]}, budget: 3000%s}
      """;

  private static double at(Result result, String parameter) {
    return ((Number)
            result.design(result.selection().best()).orElseThrow().parameters().get(parameter))
        .doubleValue();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void itFindsTheBottomOfABowlOfWholeContinuousAndNamedParameters(long seed) {
    Result result = Lab.run(Lab.study(BOWL.formatted("")).withSeed(seed), null);

    assertThat(Math.pow(at(result, "x") - 37, 2) / 10 + 40 * Math.pow(at(result, "y") - 0.25, 2))
        .isLessThan(0.2);
    assertThat(result.selection().best()).contains("kind=second");
    assertThat(result.search().spent()).isLessThanOrEqualTo(3000);
    assertThat(result.verdict()).contains("covers only the");
  }

  /**
   * By symmetry the least cost within a limit of 1 is 12², and within any other limit it is
   * inversely proportional. The pick may clear the limit by a few tolerances.
   */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void itFindsTheMixOfTwelveParametersThatMeetsALimitMostCheaply(long seed) {
    String study =
        """
        model: normal, controls: none, parameters: {sd: 0.03},
        derived: {cost: 0 %s, time: value %s},
        select: {output: cost, goal: min, subject_to: [{output: time, at_most: 1, tolerance: 0.01}]},
        search: {over: {%s}, budget: 4000}
        """
            .formatted(
                twelve("+ x%s "),
                twelve("+ 1 / x%s "),
                twelve("x%s: {from: 2, to: 50, step: 1}, "));
    Result result = Lab.run(Lab.study(study).withSeed(seed), null);

    assertThat(result.design(result.selection().best()).orElseThrow().mean("cost"))
        .isBetween(144.0, 144 / (1 - 4 * 0.01));
  }

  private static String twelve(String form) {
    return IntStream.range(0, 12).mapToObj(form::formatted).collect(Collectors.joining());
  }

  @Test
  void noFinalistBreaksARule() {
    Result result = Lab.run(BOWL.formatted(", where: [x <= 100 * y]"));

    assertThat(result.designs())
        .hasSizeGreaterThan(1)
        .allMatch(
            design ->
                ((Number) design.parameters().get("x")).doubleValue()
                    <= 100 * ((Number) design.parameters().get("y")).doubleValue());
  }

  @Test
  void rulesThatNothingSatisfiesAreRefusedBeforeAnythingRuns() {
    assertThatThrownBy(
            () -> Procedures.of(Lab.study(BOWL.formatted(", where: [x > 60, x + y < 50]"))))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("search.where");
  }

  @Test
  void anEmptyRangeIsRefused() {
    assertThatThrownBy(() -> Lab.study(BOWL.formatted("").replace("to: 100", "to: -1")))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("search.over.x");
  }

  @Test
  void aSmallSpaceIsListed() {
    Result result =
        Lab.run(
            "model: normal, search: {over: {mean: [3, 1, 2]}, budget: 1000}, select: {output: value, goal: min, delta: 0.5}");

    assertThat(result.search().listed()).isTrue();
    assertThat(result.selection().best()).isEqualTo("mean=1");
  }
}
