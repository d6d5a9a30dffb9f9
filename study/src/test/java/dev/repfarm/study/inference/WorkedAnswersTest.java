package dev.repfarm.study.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.study.planning.Lab;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Selection;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small data sets whose answers NumPy and SciPy gave, through the whole of a procedure. */
class WorkedAnswersTest {
  private static final String FOUR = "designs: {a: {}, b: {}, c: {}, d: {}}";
  private static final String SELECT =
      ", select: {output: y, goal: min, delta: 0.25, first_stage: 10";

  private static JsonNode controls;
  private static JsonNode selection;

  @BeforeAll
  static void read() throws IOException {
    try (InputStream in = WorkedAnswersTest.class.getResourceAsStream("worked-answers.json")) {
      JsonNode answers =
          Json.read(new String(in.readAllBytes(), StandardCharsets.UTF_8), JsonNode.class);
      controls = answers.get("controls");
      selection = answers.get("selection");
    }
  }

  private static Map<String, Double> controlled(Lab.Draw draw) {
    int row = (int) draw.replication();
    JsonNode c = controls.get("centred_controls").get(row);
    return Map.of(
        "y",
        controls.get("y").get(row).asDouble(),
        "~a",
        c.get(0).asDouble(),
        "~b",
        c.get(1).asDouble(),
        "~c",
        c.get(2).asDouble());
  }

  private static Map<String, Double> designs(Lab.Draw draw) {
    return Map.of(
        "y",
        selection
            .get("rows_are_replications")
            .get((int) draw.replication() % 10)
            .get(draw.design())
            .asDouble());
  }

  private static void agree(JsonNode expected, Record actual) {
    JsonNode found = Json.read(Json.write(actual), JsonNode.class);
    for (String field : List.of("mean", "std_error", "df")) {
      assertThat(found.path(field).asDouble(Double.NaN))
          .as(field)
          .isCloseTo(expected.get(field).asDouble(), within(1e-9));
    }
    // The textbook interval is only ever lengthened, for skew and for unseen events.
    assertThat(found.get("low").asDouble()).isLessThan(expected.get("low").asDouble() + 1e-9);
    assertThat(found.get("high").asDouble()).isGreaterThan(expected.get("high").asDouble() - 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "crude | controls: none",
        "regression | controls: all",
        "regression | controls: [c, b, a]",
        "jackknife | controls: {jackknife: true}",
        "consecutive_rows_as_antithetic_pairs | controls: none, sampling: antithetic"
      })
  void eachEstimatorGivesItsWorkedAnswer(String answer, String keys) {
    agree(
        controls.get(answer),
        Lab.estimate(Lab.run("replications: 40, " + keys, WorkedAnswersTest::controlled), "y"));
  }

  @Test
  void automaticControlsGiveTheJackknifesMeanAndError() {
    Estimate estimate =
        Lab.estimate(Lab.run("replications: 40", WorkedAnswersTest::controlled), "y");
    assertThat(estimate.mean()).isCloseTo(controls.at("/jackknife/mean").asDouble(), within(1e-9));
    assertThat(estimate.stdError())
        .isCloseTo(controls.at("/jackknife/std_error").asDouble(), within(1e-9));
    assertThat(estimate.crude().low())
        .isCloseTo(controls.at("/crude/low").asDouble(), within(1e-9));
    double factor = Math.pow(controls.at("/crude/std_error").asDouble() / estimate.stdError(), 2);
    assertThat(estimate.varianceReduction()).isCloseTo(1 - 1 / factor, within(1e-9));
    assertThat(estimate.savings().get(0).crudeReplications()).isCloseTo(40 * factor, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "paired | seed: 1",
        "pooled | common_random_numbers: false, compare: {pooled: true}"
      })
  void eachDifferenceGivesItsWorkedAnswer(String method, String keys) {
    Difference first =
        Lab.run(FOUR + ", replications: 10, " + keys, WorkedAnswersTest::designs)
            .differences()
            .get(0);
    assertThat(List.of(first.a(), first.b(), first.method())).containsExactly("a", "b", method);
    agree(selection.get("first_minus_second").get(method), first);
  }

  @Test
  void clarkYangBringsEveryDesignToOneSize() {
    Result result = Lab.run(FOUR + SELECT + "}", WorkedAnswersTest::designs);
    assertThat(result.designs())
        .extracting(DesignResult::replications)
        .containsOnly(selection.get("clark_yang_size").asLong());
    assertThat(result.selection().best()).isEqualTo("c");
    assertThat(result.selection().guaranteed()).isTrue();
  }

  @Test
  void thePrintedFormGivesEachDesignItsOwnSizeAndNoGuarantee() {
    Result result =
        Lab.run(FOUR + SELECT + ", procedure: clark-yang-1987}", WorkedAnswersTest::designs);
    assertThat(result.designs().stream().mapToLong(DesignResult::replications).toArray())
        .containsExactly(
            Json.read(selection.get("clark_yang_1987_sizes").toString(), long[].class));
    assertThat(result.selection().guaranteed()).isFalse();
    assertThat(Lab.codes(result)).contains("printed-clark-yang");
  }

  @Test
  void rowsMadeElsewhereAreAFirstStageThatPicksNothingUntilThereAreEnough() {
    Selection few =
        Lab.analyze(
                FOUR + SELECT + "}",
                Sampling.INDEPENDENT,
                true,
                WorkedAnswersTest::designs,
                10,
                10,
                13,
                10)
            .section(Selection.class);
    assertThat(few.required()).isEqualTo(selection.get("clark_yang_size").asLong());
    assertThat(few.best()).isNull();
    assertThat(few.leader()).isEqualTo("c");
    assertThat(
            Lab.analyze(
                    FOUR + SELECT + "}",
                    Sampling.INDEPENDENT,
                    true,
                    WorkedAnswersTest::designs,
                    200,
                    200,
                    200,
                    200)
                .section(Selection.class)
                .best())
        .isEqualTo("c");
  }

  @Test
  void unequalUnpairedDesignsGetWelchsInterval() {
    // Means 1.5 and 6, with variances 0.5 and 16 from 2 and 3 values.
    Lab.Fake fake =
        draw ->
            Map.of(
                "y", draw.design() == 0 ? 1.0 + draw.replication() : 2.0 + 4 * draw.replication());
    Difference gap =
        Lab.analyze("designs: {a: {}, b: {}}", Sampling.INDEPENDENT, false, fake, 2, 3)
            .estimates()
            .differences()
            .get(0);
    double variance = 0.25 + 16.0 / 3;
    assertThat(gap.mean()).isCloseTo(-4.5, within(1e-12));
    assertThat(gap.stdError()).isCloseTo(Math.sqrt(variance), within(1e-12));
    assertThat(gap.df()).isCloseTo(variance * variance / (0.0625 + 256.0 / 18), within(1e-12));
  }
}
