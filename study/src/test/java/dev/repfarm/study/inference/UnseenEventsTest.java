package dev.repfarm.study.inference;

import static dev.repfarm.model.Distributions.bernoulli;
import static dev.repfarm.model.Distributions.exponential;
import static dev.repfarm.model.Distributions.normal;
import static dev.repfarm.model.Distributions.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.model.Input;
import dev.repfarm.model.Model;
import dev.repfarm.model.Tally;
import dev.repfarm.study.planning.Lab;
import dev.repfarm.study.result.Result;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Caps, rare inputs, weights and wrong controls, on Java models whose answers are known. */
class UnseenEventsTest {
  private static final String NORMAL = "model: normal, ";
  private static final String PICK =
      "designs: {risky: {mean: 100, sd: 0.02}, safe: {mean: 102, sd: 0}}, select: {output: value, goal: min, delta: 1}";

  /** E min(X, cap) is 1 - exp(-cap). */
  private static Model capped() {
    return run ->
        run.output("value", Math.min(run.input("x", exponential(1)).next(), run.number("mean", 0)));
  }

  private static Model outage() {
    return run -> {
      double noise = run.privateInput("noise", normal(0, 1)).withoutControl().next();
      run.output(
          "value",
          run.number("mean", 0)
              + noise
              + 300 * run.input("outage", bernoulli(run.number("sd", 0))).next());
    };
  }

  /** One day in four has nine callers, who wait 10; the others have one, who waits 2. */
  private static Model days() {
    return run -> {
      boolean busy = run.input("day", uniform(0, 1)).next() < 0.25;
      Input noise = run.privateInput("noise", normal(0, 1));
      Tally wait = run.tally("value");
      double flat = run.number("mean", 0);
      for (int caller = 0; caller < (busy ? 9 : 1); caller++) {
        wait.add((flat > 0 ? flat : busy ? 10 : 2) + noise.next());
      }
    };
  }

  private static void holds(String keys, Supplier<Model> model, Predicate<Result> claim) {
    int repeats = 150;
    long held =
        IntStream.rangeClosed(1, repeats)
            .filter(seed -> claim.test(Lab.runOn(NORMAL + keys, seed, model)))
            .count();
    assertThat((double) held / repeats).as(keys).isGreaterThan(Lab.least(0.95, repeats));
  }

  private static Predicate<Result> covers(double truth) {
    return result -> Lab.covers(Lab.estimate(result, "value"), truth);
  }

  private static Predicate<Result> coversDifference(double truth) {
    return result ->
        result.differences().get(0).low() <= truth && truth <= result.differences().get(0).high();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "controls: auto",
        "controls: all",
        "sampling: antithetic",
        "sampling: sobol, replications: 160",
        "precision: {absolute: 0.05}"
      })
  void anExactFitIsNoCertainty(String technique) {
    holds("parameters: {mean: 5}, " + technique, UnseenEventsTest::capped, covers(-Math.expm1(-5)));
  }

  @Test
  void designsThatSeldomDifferAreNotCalledEqual() {
    holds(
        "designs: {a: {mean: 5}, b: {mean: 8}}",
        UnseenEventsTest::capped,
        coversDifference(Math.exp(-8) - Math.exp(-5)));
  }

  @Test
  void aFirstStageWaitsForARareInput() {
    Result result = Lab.runOn(NORMAL + PICK, 1, UnseenEventsTest::outage);
    assertThat(result.selection().firstStage()).isGreaterThanOrEqualTo(500);
    assertThat(result.selection().best()).isEqualTo("safe");
    assertThat(result.selection().guaranteed()).isTrue();
  }

  @Test
  void nothingIsGuaranteedWhereTheLimitHidesARareInput() {
    Result result =
        Lab.runOn(
            NORMAL + PICK.replace("0.02", "0.00001") + ", limits: {replications: 1000}",
            1,
            UnseenEventsTest::outage);
    assertThat(result.selection().guaranteed()).isFalse();
    assertThat(Lab.codes(result)).first().isEqualTo("rare-input");
    assertThat(result.replications()).isLessThan(1000);
  }

  @Test
  void aStatedSizeIsToldTheSizeThatWouldDo() {
    Result few = Lab.runOn(NORMAL + "parameters: {sd: 0.004}", 1, UnseenEventsTest::outage);
    assertThat(few.warnings().get(0).message()).contains("'outage'", "2,500 replications");
    assertThat(few.verdict()).contains("rare-input");
    Result enough =
        Lab.runOn(
            NORMAL + "parameters: {sd: 0.004}, replications: 2500", 1, UnseenEventsTest::outage);
    assertThat(Lab.codes(enough)).doesNotContain("rare-input");
  }

  @Test
  void anInputThatIsNeverDrawnHoldsAGoalUpOnlyForAWhile() {
    Result result =
        Lab.runOn(
            NORMAL + "precision: {absolute: 1}",
            1,
            () ->
                run -> {
                  run.input("unused", exponential(1));
                  run.output("value", run.input("x", normal(0, 1)).withoutControl().next());
                });
    assertThat(result.replications()).isBetween(300L, 400L);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aProgramsControlThatStaysOnOneSideIsARareInput() {
    Result result =
        Lab.run(
            "replications: 50",
            draw -> Map.of("cost", draw.own().nextGaussian(), "~outage", -0.001));
    assertThat(Lab.codes(result)).containsExactly("rare-input");
  }

  @Test
  void aDrawThatIsLookedUpAgainCountsOnce() {
    Supplier<Model> peeking =
        () ->
            run -> {
              Input time = run.input("time", exponential(1));
              double total = run.input("noise", normal(0, 1)).withoutControl().next();
              for (int job = 0; job < 10; job++) {
                total +=
                    time.drawFor(job, 0) > 2.5 ? time.drawFor(job, 0) : time.drawFor(job + 100, 1);
              }
              run.output("value", total);
            };
    holds("controls: {quadratic: true}", peeking, covers(10 * (1 + 2.5 * Math.exp(-2.5))));
    assertThat(Lab.codes(Lab.runOn(NORMAL, 1, peeking))).contains("repeated-draw");
  }

  @Test
  void weightedMeansArePerValue() {
    String designs = "designs: {a: {}, b: {mean: 6}}";
    Result byDay = Lab.runOn(NORMAL + designs, 1, UnseenEventsTest::days);
    assertThat(byDay.differences().get(0).high()).isNegative();
    assertThat(Lab.codes(byDay)).contains("unequal-counts");
    holds(designs + ", weighted: [value]", UnseenEventsTest::days, covers(8));
    holds(
        designs + ", weighted: [value], sampling: antithetic",
        UnseenEventsTest::days,
        coversDifference(2));
    Result picked =
        Lab.runOn(
            NORMAL + designs + ", weighted: value, select: {output: value, goal: min, delta: 0.5}",
            1,
            UnseenEventsTest::days);
    assertThat(picked.selection().best()).isEqualTo("b");
    assertThat(Lab.codes(picked)).doesNotContain("unequal-counts");
  }

  @Test
  void aDifferenceWithMissingValuesIsThatOfTheMeansShown() {
    Supplier<Model> gaps =
        () ->
            run -> {
              double excess = run.input("load", exponential(1)).next() - run.number("mean", 0);
              Tally delay = run.tally("value");
              if (excess > 0) {
                delay.add(excess);
              }
            };
    String designs = "designs: {a: {mean: 0.2}, b: {mean: 1}}";
    Result result = Lab.runOn(NORMAL + designs, 1, gaps);
    double shown =
        Lab.estimate(result, "value").mean()
            - result.designs().get(1).outputs().get("value").mean();
    assertThat(result.differences().get(0).mean()).isCloseTo(shown, within(1e-12));
    holds(designs, gaps, coversDifference(0));
  }

  @Test
  void thePickOfEqualDesignsIsNotFlattered() {
    holds(
        "grid: {mean: {from: 1, to: 15, step: 1}}, select: {output: value, goal: max, delta: 1.5}",
        () ->
            run -> run.output("value", run.privateInput("x", normal(0, 1)).withoutControl().next()),
        result ->
            result.designs().stream()
                .filter(design -> design.name().equals(result.selection().best()))
                .allMatch(design -> Lab.covers(design.outputs().get("value"), 0)));
  }
}
