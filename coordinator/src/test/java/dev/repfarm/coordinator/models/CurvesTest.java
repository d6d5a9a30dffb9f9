package dev.repfarm.coordinator.models;

import static dev.repfarm.coordinator.models.StudyBench.means;
import static dev.repfarm.coordinator.models.StudyBench.warned;
import static org.assertj.core.api.Assertions.*;

import dev.repfarm.study.result.DesignResult.CurvePoint;
import dev.repfarm.study.result.Result;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurvesTest {
  /** So many servers that nobody waits: M/M/infinity, with 10 arrivals in a unit of time. */
  private static final String NETWORK =
      """
      model:
        network:
          sources: {road: {gap: {exponential: {mean: 0.1}}, to: park%s}}
          stations: {park: {servers: 100, service: {exponential: {mean: 2}}, to: exit}}
      replications: 200
      confidence: 0.9999
      """;

  @TempDir Path folder;
  private StudyBench bench;

  @BeforeEach
  void prepare() {
    bench = new StudyBench(folder);
  }

  /** From empty, the mean number present at time t is 20 (1 - exp(-t / 2)). */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {", until: 6|sampling: antithetic", "''|steady_state: {length: 6, warmup: 2.5}"})
  void aRecorderFollowsTheTheoryAndChangesNoOutput(String until, String keys) {
    String study = NETWORK.formatted(until) + keys + "\n";
    Result result = bench.done(study + "curves: {outputs: [park.utilisation], every: 1}");
    List<CurvePoint> curve = result.designs().get(0).curves().get("park.utilisation");
    for (int t = 0; t < 6; t++) {
      double truth = 0.2 * (1 - 2 * (Math.exp(-t / 2.0) - Math.exp(-(t + 1) / 2.0)));
      assertThat(curve.get(t).at()).isEqualTo(t);
      assertThat(truth).isBetween(curve.get(t).low(), curve.get(t).high());
      assertThat(curve.get(t).high() - curve.get(t).low()).isLessThan(0.03);
    }
    assertThat(result.digest()).isEqualTo(bench.done(study).digest());
  }

  @Test
  void aJavaModelsRecordersAreAveragedOverEachSpan() {
    bench.write(
        "Steps.java",
        """
        import dev.repfarm.model.*;
        public class Steps implements Model {
          public void build(Run run) {
            Level level = run.level("level", 1);
            Tally tally = run.tally("tally");
            Rate rate = run.rate("rate");
            run.at(5, () -> { level.set(3); tally.add(4); rate.add(20); });
            run.at(10, () -> tally.add(6));
            run.at(32, () -> level.set(0));
            run.stopAt(44);
          }
        }
        """);
    Map<String, List<CurvePoint>> curves =
        bench
            .done(
                "model: {java: Steps.java}\nreplications: 2\ncurves: {outputs: [level, tally, rate], every: 10}")
            .designs()
            .get(0)
            .curves();
    assertThat(curves.get("level"))
        .extracting(CurvePoint::mean)
        .containsExactly(2.0, 3.0, 3.0, 0.6, 0.0);
    assertThat(curves.get("tally"))
        .extracting(CurvePoint::at, CurvePoint::mean)
        .containsExactly(tuple(0.0, 4.0), tuple(10.0, 6.0));
    assertThat(curves.get("rate"))
        .extracting(CurvePoint::mean)
        .containsExactly(2.0, 0.0, 0.0, 0.0, 0.0);
  }

  /** The replication numbers 0 to 3 have the standard error 0.6455, and Student's t is 3.1824. */
  @Test
  void aCommandsListsAndMapsAreCurvesAndStayOutOfTheDigest() {
    String command = "model: {command: [sh, say.sh, '{replication}']}\nreplications: 4";
    bench.write(
        "say.sh",
        "echo '{\"outputs\": {\"x\": 1, \"list\": [5, '$1'], \"map\": {\"1.5\": 2, \"'$1'\": null}}}'");
    Result result = bench.done(command);
    Map<String, List<CurvePoint>> curves = result.designs().get(0).curves();
    assertThat(means(result)).containsOnlyKeys("x");
    assertThat(curves.get("map")).containsExactly(new CurvePoint(1.5, 2, 2.0, 2.0, 4));
    assertThat(curves.get("list").get(1).high()).isCloseTo(1.5 + 3.1824 * 0.6455, within(1e-3));
    assertThat(means(bench.done(command + "\noutputs: [list]"))).containsEntry("list", 3.25);
    bench.write("say.sh", "echo x=1");
    assertThat(bench.done(command).digest()).isEqualTo(result.digest());
  }

  @Test
  void theIntervalOfAPointCountsPairsAndNotReplications() {
    Result result =
        bench.done(
            bench.python("def f(rng): return [rng.random(), rng.random() ** 2]")
                + "sampling: antithetic\nreplications: 20");
    List<CurvePoint> curve = result.designs().get(0).curves().get("value");
    assertThat(curve.get(0).high() - curve.get(0).low()).isCloseTo(0, within(1e-6));
    assertThat(curve.get(1).high() - curve.get(1).low()).isGreaterThan(0.01);
  }

  @Test
  void aCurveWithGapsOrTooManyPointsIsReportedAndFailsNothing() {
    Result result =
        bench.done(
            bench.python(
                    "def f(seed): return {'x': 1, 'ragged': [1] * (1 + seed % 2), 'all': [0] * 10001}")
                + "replications: 20");
    assertThat(result.designs().get(0).curves()).containsOnlyKeys("ragged");
    assertThat(warned(result.warnings(), "uneven-curve")).contains("ragged");
    assertThat(warned(result.warnings(), "unread-result")).contains("'all'", "points");
  }

  @Test
  void aCurveThatCannotBeRecordedIsRefused() {
    assertThatThrownBy(
            () ->
                bench.read(
                    NETWORK.formatted("") + "curves: {outputs: [park.utilization], every: 1}"))
        .hasMessageContaining("park.utilisation");
    assertThatThrownBy(() -> bench.read("model: {command: [sh]}\ncurves: {outputs: [x], every: 1}"))
        .hasMessageContaining("list of numbers");
    assertThat(
            bench
                .run(
                    NETWORK.formatted(", until: 6")
                        + "curves: {outputs: [park.wait], every: 0.0001}")
                .verdict())
        .contains("Raise curves.every");
  }
}
