package dev.repfarm.study.presentation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.study.definition.Goal;
import dev.repfarm.study.planning.Lab;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Interval;
import dev.repfarm.study.result.Result;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForestTest {
  @ParameterizedTest
  @CsvSource({
    "-3, -2, BETTER",
    "2, 3, WORSE",
    "-0.5, 0.5, SAME",
    "0.2, 0.9, SAME",
    "-0.5, 1.5, UNDECIDED",
    "0, 2, UNDECIDED",
    ", , UNKNOWN"
  })
  void aDifferenceIsReadFromItsWholeInterval(Double low, Double high, Reading expected) {
    assertThat(
            Reading.of(
                new Interval(null, low, high, null), new Focus("y", null, false, Goal.MIN, 1.0)))
        .isEqualTo(expected);
  }

  @Test
  void nothingIsCalledBetterOrTheSameUntilSomeoneSaysWhatThatMeans() {
    assertThat(Reading.of(new Interval(null, -0.2, -0.1, null), Focus.on("y")))
        .isEqualTo(Reading.LOWER);
    assertThat(Reading.of(new Interval(null, -1e-3, 1e-3, null), Focus.on("y")))
        .isEqualTo(Reading.UNDECIDED);
  }

  @Test
  void turningADifferenceRoundSwapsItsEnds() {
    Difference turned =
        new Difference("y", "a", "b", 2.0, 1.0, 4.0, null, null, "", List.of(), List.of())
            .against("a");

    assertThat(List.of(turned.a(), turned.b(), turned.mean(), turned.low(), turned.high()))
        .isEqualTo(List.of("b", "a", -2.0, -4.0, -1.0));
  }

  @Test
  void aSelectionsRivalsAreSetAgainstItsPickWithTheNearestFirst() {
    Result result =
        Lab.run(
            "designs: {a: {}, b: {}, c: {}}, select: {output: y, goal: max, delta: 0.5}",
            draw -> Map.of("y", 10.0 * draw.design() + draw.own().nextGaussian()));

    Forest forest = Forest.of(result, Focus.on("y"));

    assertThat(forest.rows()).extracting(Forest.Row::name).containsExactly("b − c", "a − c");
    assertThat(forest.rows()).extracting(Forest.Row::reading).containsOnly(Reading.WORSE);
    assertThat(Forest.of(result, new Focus("y", null, true, null, null)).rows()).hasSize(3);
  }

  @Test
  void aDesignWithoutAnEstimateNeverLeads() {
    List<DesignResult> designs =
        Stream.of(null, 3.0, 2.0)
            .map(
                mean ->
                    new DesignResult(
                        "" + mean,
                        Map.of(),
                        1,
                        null,
                        null,
                        Map.of("y", Estimate.bare(mean, "")),
                        Map.of(),
                        Map.of(),
                        null))
            .toList();

    assertThat(
            Stream.of(Goal.values())
                .map(goal -> Headline.leader(designs, "y", goal).orElseThrow().name()))
        .containsExactly("2.0", "3.0");
  }

  @Test
  void anEstimateIsRoundedToTheSecondDigitOfItsMarginAndWhatIsUnknownIsNoZero() {
    Interval estimate = new Interval(17.23456, 17.11111, 17.35801, null);

    assertThat(List.of(estimate.text(), estimate.range()))
        .containsExactly("17.23", "17.11 to 17.36");
    assertThat(new Interval(-0.001, -1.001, 0.999, null).text()).isEqualTo("0.0");
    assertThat(Interval.UNKNOWN.text()).isEqualTo("-");
  }
}
