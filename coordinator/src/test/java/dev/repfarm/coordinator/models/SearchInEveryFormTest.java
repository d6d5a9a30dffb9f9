package dev.repfarm.coordinator.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.study.conclusion.Presentation;
import dev.repfarm.study.curves.StepChart;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Result;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * One shop in each form of model. Demand is uniform from 0 to 100, and small and large shelves hold
 * 1 and 3, so the mean shortage with room for c is (100 - c)² / 200. That is at most 8 from c = 60,
 * and at most 4 from c = 72.
 */
@Tag("long")
class SearchInEveryFormTest {
  private static final String QUESTION =
      """
      derived: {cost: 2 * small + 5 * large, lost: 10 * shortage}
      search: {over: {small: {from: 0, to: 20, step: 1}, large: {from: 0, to: 40, step: 1}}, where: [small <= large], budget: 600}
      select: {output: cost, goal: min, subject_to: [{output: lost, at_most: 80, tolerance: 40}]}
      """;

  @TempDir Path folder;
  private StudyBench bench;

  @BeforeEach
  void prepare() {
    bench = new StudyBench(folder);
  }

  private void picksACheapShopThatKeepsTheLimit(String model) {
    Result result = bench.done(model + "\n" + QUESTION);

    DesignResult pick = result.design(result.selection().best()).orElseThrow();
    int small = ((Number) pick.parameters().get("small")).intValue();
    int large = ((Number) pick.parameters().get("large")).intValue();
    double lost = 10 * Math.pow(100 - small - 3 * large, 2) / 200;
    assertThat(result.search().listed()).isFalse();
    assertThat(result.selection().guaranteed()).isTrue();
    assertThat(small).isLessThanOrEqualTo(large);
    assertThat(lost).isLessThanOrEqualTo(80);
    // Room for 72 clears the limit by the tolerance, and costs 120.
    assertThat(pick.mean("cost")).isEqualTo(2.0 * small + 5 * large).isLessThanOrEqualTo(1.1 * 120);
    assertThat(pick.mean("lost")).isCloseTo(lost, within(4 * pick.estimate("lost").stdError()));
  }

  @Test
  void aPythonFunction() {
    picksACheapShopThatKeepsTheLimit(
        bench.python(
            "def f(rng, small, large): return {'shortage': max(0, rng.uniform(0, 100) - small - 3 * large)}"));
  }

  @Test
  void anRFunction() {
    StudyBench.requireR();
    picksACheapShopThatKeepsTheLimit(
        bench.r(
            "f <- function(small, large) list(shortage = max(0, runif(1, 0, 100) - small - 3 * large))"));
  }

  @Test
  void aProcess() {
    bench.write(
        "p.py",
        """
        import repfarm
        def shop(run):
            room = run.integer("small", 0) + 3 * run.integer("large", 0)
            run.output("shortage", max(0, run.input("demand", repfarm.uniform(0, 100))() - room))
        repfarm.serve(shop)
        """);
    picksACheapShopThatKeepsTheLimit("model: {process: [" + StudyBench.PLAIN_PYTHON + ", p.py]}");
  }

  @Test
  void aCommand() {
    bench.write(
        "shop.awk",
        "BEGIN { srand(seed); x = 100 * rand() - small - 3 * large; print \"shortage=\" (x > 0 ? x : 0) }");
    picksACheapShopThatKeepsTheLimit(
        "model: {command: [awk, -v, 'seed={seed}', -v, 'small={small}', -v, 'large={large}', -f, shop.awk], files: [shop.awk]}");
  }

  @Test
  void aJavaSource() {
    bench.write(
        "Shop.java",
        """
        import dev.repfarm.model.*;
        public class Shop implements Model {
          public void build(Run run) {
            int room = run.integer("small", 0) + 3 * run.integer("large", 0);
            run.output("shortage", Math.max(0, run.input("demand", Distributions.uniform(0, 100)).next() - room));
          }
        }
        """);
    picksACheapShopThatKeepsTheLimit("model: {java: Shop.java}");
  }

  /** In M/M/1 at arrival rate 1 the mean wait is s²/(1 - s), which is at most 1 up to s = 0.618. */
  @Test
  void aNetworkInSteadyState() {
    Result result =
        bench.done(
            """
        model:
          network:
            sources: {in: {rate: 1, to: desk}}
            stations: {desk: {service: {exponential: {mean: $s}}}}
        derived: {cost: 1 / s}
        steady_state: {method: replications}
        search: {over: {s: {from: 0.1, to: 0.9}}, budget: 1000}
        select: {output: cost, goal: min, subject_to: [{output: desk.wait, at_most: 1, tolerance: 0.1}]}
        """);

    double service =
        ((Number) result.design(result.selection().best()).orElseThrow().parameters().get("s"))
            .doubleValue();
    assertThat(service * service / (1 - service)).isBetween(0.8, 1.0);
  }

  @Test
  void aRosterOfParametersIsGivenAndDrawnAsSteps() {
    Result result =
        bench.done(
            """
        model:
          network:
            sources: {in: {rate: {0: 1, 60: 3, 120: 0}, to: front_desk}}
            stations: {front_desk: {servers: {0: 2, $change: $late}, service: {exponential: {mean: 1}}}}
        grid: {change: [55, 90], late: [4]}
        select: {output: front_desk.wait, goal: min, delta: 0.5}
        """);

    assertThat(result.selection().best()).isEqualTo("change=55, late=4");
    assertThat(result.designs().get(1).steps())
        .isEqualTo(Map.of("front_desk.servers", Map.of("0", 2.0, "90", 4.0)));
    Presentation shown = new Presentation(result);
    assertThat(shown.steps())
        .singleElement()
        .satisfies(
            chart -> {
              assertThat(chart.title()).isEqualTo("Servers (front desk) over time");
              assertThat(chart.lines().get(0).corners())
                  .startsWith(
                      new StepChart.Corner(0, 2),
                      new StepChart.Corner(55, 2),
                      new StepChart.Corner(55, 4));
            });
    assertThat(shown.findings(shown.usualFocus()).get(0).details())
        .containsExactly("Servers (front desk): 2 from time 0, 4 from 55");
  }
}
