package dev.repfarm.coordinator.models;

import static dev.repfarm.coordinator.models.StudyBench.means;
import static dev.repfarm.coordinator.models.StudyBench.warned;
import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.DesignResult.CurvePoint;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.run.FailureReport;
import dev.repfarm.study.run.RunReport.Environment;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RFunctionTest {
  @TempDir Path folder;
  private StudyBench bench;

  @BeforeEach
  void prepare() {
    StudyBench.requireR();
    bench = new StudyBench(folder);
  }

  @Test
  void theFormalsGiveTheParametersAndValuesArriveAsRWouldWriteThem() {
    String model =
        bench.r(
            """
            rm(list = ls())
            BEDS <- 4L
            f <- function(rate, beds = BEDS, stay = 2 * beds, rule = c("first", "last"), mix = c(a = 1),
                          label = "x", hours = 1:2, spare = 1, seed) {
              cat("no end of line")
              drawn <- runif(1)
              set.seed(seed)
              list(stay = stay * rate, last = match.arg(rule) == "last", seeded = drawn == runif(1),
                   typed = is.integer(beds) && identical(mix, c(b = 2.5, c = 1)) && identical(hours, 3:4),
                   label = identical(utf8ToInt(label), c(233L, 34L, 92L, 10L)))
            }
            """);
    Result result =
        bench.done(
            model
                + "replications: 3\nparameters: {rate: 0.5, beds: 5, rule: last, mix: {b: 2.5, c: 1}, hours: [3, 4], spare: 2, label: \"é\\\"\\\\\\n\"}");
    assertThat(means(result))
        .isEqualTo(Map.of("stay", 5.0, "last", 1.0, "seeded", 1.0, "typed", 1.0, "label", 1.0));
    assertThat(warned(result.warnings(), "unread-parameter"))
        .contains("'spare'")
        .doesNotContain("'beds'");
    assertThat(result.run().environments())
        .singleElement()
        .extracting(Environment::runtime)
        .asString()
        .startsWith("R ");
    assertThat(bench.read(model).study().designs().get(0).parameters())
        .containsEntry("beds", 4)
        .doesNotContainKey("stay");
    assertThatThrownBy(() -> bench.read(model + "parameters: {rate: 1, bed: 3}"))
        .hasMessageContaining("'beds'");
  }

  @Test
  void everyKindOfReturnValueGivesItsOutputs() {
    String model =
        bench.r(
            """
            f <- function(kind = 1) switch(kind,
              list(a = 1L, b = quantile(2, 0.9)), c(a = 1, b = 2), data.frame(a = TRUE, b = 2, name = "base"),
              0.1 + 0.2, list(x = list(a = 1), queue = c(4, NA, 6), by_time = c("0.5" = 7, "10" = 8), none = NULL, log = data.frame(t = 1:3)))
            """);
    Result result = bench.done(model + "grid: {kind: {from: 1, to: 5}}\nreplications: 2");
    for (DesignResult design : result.designs().subList(0, 3)) {
      assertThat(List.of(design.mean("a"), design.mean("b")))
          .as(design.name())
          .containsExactly(1.0, 2.0);
    }
    assertThat(result.designs().get(3).mean("value")).isEqualTo(0.1 + 0.2);
    DesignResult last = result.designs().get(4);
    assertThat(warned(result.warnings(), "unread-result")).contains("'name'", "'log'");
    assertThat(last.mean("x.a")).isEqualTo(1);
    assertThat(last.curves().get("queue"))
        .extracting(CurvePoint::at, CurvePoint::mean)
        .containsExactly(tuple(0.0, 4.0), tuple(2.0, 6.0));
    assertThat(last.curves().get("by_time")).extracting(CurvePoint::at).containsExactly(0.5, 10.0);
  }

  @Test
  void nanFailsAStudyOnlyInAnOutputThatItNames() {
    String study =
        bench.r("f <- function() list(wait = runif(1), late = mean(numeric()), ratio = 1 / 0)")
            + "replications: 3\n";
    assertThat(means(bench.done(study + "outputs: [wait]"))).containsOnlyKeys("wait");
    assertThat(bench.run(study + "outputs: [wait, late]").verdict()).contains("'late' is NaN");
    assertThat(bench.run(study).verdict()).contains("'ratio' is Infinity");
  }

  @Test
  void anErrorNamesItsCauseAndAMissingPackageIsDeclined() {
    String model = bench.r("g <- function() stop('no beds')\nf <- function() g()");
    FailureReport failure = bench.run(model).failure();
    assertThat(failure.cause() + failure.log()).contains("no beds", "In g()");
    assertThat(bench.run(model + "  requires: [stats, R>=3, absentHere]").verdict())
        .contains("has no absentHere")
        .doesNotContain("stats");
  }
}
