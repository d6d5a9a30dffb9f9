package dev.repfarm.study.selection;

import static dev.repfarm.study.planning.Lab.codes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.repfarm.study.definition.Study;
import dev.repfarm.study.planning.Lab;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.procedure.MemoryEvidence;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.result.State;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SelectionTest {
  private static final String TWO = "designs: {other: {}, best: {}}, ";

  private static String slippage(String procedure, double correlation, double delta) {
    return "model: normal, parameters: {correlation: "
        + correlation
        + "}, compare: {with: none}, designs: {a: {}, b: {}, c: {}, d: {}, best: {mean: "
        + -delta
        + "}}, select: {output: value, goal: min, first_stage: 10, delta: "
        + delta
        + ", procedure: "
        + procedure
        + "}";
  }

  private static boolean isRight(Result result) {
    return "best".equals(result.selection().best());
  }

  @ParameterizedTest
  @CsvSource({
    "clark-yang, 0.99, 0.05",
    "clark-yang, 0, 0.7",
    "kim-nelson, 0.99, 0.05",
    "kim-nelson, 0, 0.7",
    "dudewicz-dalal, 0.5, 0.7"
  })
  void theBestIsPickedAndBoundedAsOftenAsPromised(
      String procedure, double correlation, double delta) {
    Predicate<Result> bounded =
        result ->
            result.selection().standings().stream()
                .allMatch(
                    standing -> {
                      double truth = standing.design().equals("best") ? -delta : delta;
                      return standing.low() <= truth && truth <= standing.high();
                    });
    assertThat(
            Lab.share(
                slippage(procedure, correlation, delta),
                null,
                400,
                result ->
                    isRight(result) && bounded.test(result) && result.selection().guaranteed()))
        .isGreaterThan(Lab.least(0.95, 400));
  }

  @Test
  void separateSizesLoseTheGuaranteeUnderStrongCorrelation() {
    assertThat(
            Lab.share(slippage("clark-yang-1987", 0.99, 0.05), null, 200, SelectionTest::isRight))
        .isCloseTo(0.66, within(3 * Math.sqrt(0.66 * 0.34 / 200)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"clark-yang", "kim-nelson", "dudewicz-dalal"})
  void rareEventsEnlargeTheFirstStageUntilThePickCanBeTrusted(String procedure) {
    // Unguarded, Clark-Yang is right 73% of the time here.
    Lab.Fake events =
        draw -> Map.of("y", draw.own().nextDouble() < (draw.design() == 0 ? 0.05 : 0.02) ? 1.0 : 0);
    String keys = TWO + "select: {output: y, goal: min, delta: 0.03, procedure: " + procedure + "}";
    assertThat(Lab.share(keys, events, 200, SelectionTest::isRight))
        .isGreaterThan(Lab.least(0.95, 200));
    assertThat(Lab.run(keys, events).selection().firstStage()).isGreaterThan(20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"clark-yang", "kim-nelson", "dudewicz-dalal"})
  void outputsThatNeverVaryEndWithoutAGuarantee(String procedure) {
    Result result =
        Lab.run(
            TWO + "select: {output: y, goal: max, delta: 0.001, procedure: " + procedure + "}",
            draw -> Map.of("y", 0.0));
    assertThat(result.state()).isEqualTo(State.DONE);
    assertThat(result.selection().guaranteed()).isFalse();
    assertThat(codes(result)).contains("not-normal");
  }

  @Test
  void aHeavyTailThatTheFirstStageMissedIsCaughtAfterTheSecond() {
    Lab.Fake fake =
        draw -> {
          boolean spike =
              draw.design() == 1 && draw.replication() > 20 && draw.replication() % 25 == 0;
          return Map.of("y", draw.own().nextGaussian() + (spike ? 25 : 0) - draw.design());
        };
    Study study = Lab.study(TWO + "select: {output: y, goal: max, delta: 0.25}");
    Result result = Lab.run(study, fake);
    // The spikes raise the variance of a difference from 2 to 26, which calls for over 1,000.
    assertThat(result.selection().firstStage()).isGreaterThan(20);
    assertThat(result.selection().required()).isGreaterThan(900);
    assertThat(Lab.runUnruly(study, fake, 1)).isEqualTo(result);
  }

  @Test
  void twinsAtTheTopDoNotSpoilTheGuarantee() {
    Lab.Fake twins =
        draw ->
            Map.of(
                "y",
                draw.shared().nextGaussian()
                    + (draw.design() == 0 ? draw.own().nextGaussian() - 1 : 0));
    Selection selection =
        Lab.run(
                "designs: {a: {}, best: {}, twin: {}}, select: {output: y, goal: max, delta: 0.2,"
                    + " procedure: kim-nelson}",
                twins)
            .selection();
    assertThat(selection.best()).isEqualTo("best");
    assertThat(selection.guaranteed()).isTrue();
  }

  @Test
  void frozenControlsShrinkASelectionAndKeepItsGuarantee() {
    Lab.Fake fake =
        draw -> {
          double control = draw.own().nextGaussian();
          return Map.of(
              "y", 0.3 * draw.design() + 3 * control + draw.own().nextGaussian(), "~c", control);
        };
    String keys = TWO + "select: {output: y, goal: max, delta: 0.3}";
    Result controlled = Lab.run(keys, fake);
    assertThat(controlled.replications()).isEqualTo(2 * (controlled.selection().required() + 30));
    assertThat(3 * controlled.selection().required())
        .isLessThan(Lab.run(keys + ", controls: none", fake).selection().required());
    assertThat(Lab.share(keys, fake, 400, SelectionTest::isRight))
        .isGreaterThan(Lab.least(0.95, 400));
  }

  @Test
  void anExactControlIsSampledUntilNoUnseenEventCouldUndoThePick() {
    Lab.Fake linear =
        draw -> {
          double control = draw.own().nextGaussian();
          return Map.of("y", 0.01 * draw.design() + control, "~c", control);
        };
    Selection selection =
        Lab.run(TWO + "select: {output: y, goal: max, delta: 0.01}", linear).selection();
    assertThat(List.of(selection.best(), selection.guaranteed())).containsExactly("best", true);
    // The allowance of 10s/n falls to the lead plus delta at 500, and first stages double.
    assertThat(selection.required()).isBetween(400L, 1280L);
  }

  @Test
  void dudewiczDalalGivesEachDesignStreamsOfItsOwn() {
    Result result =
        Lab.run(
            "model: normal, grid: {sd: [1, 4]}, select: {output: value, goal: max, delta: 0.3,"
                + " procedure: dudewicz-dalal}");
    assertThat(result.sampling().commonRandomNumbers()).isFalse();
    assertThat(result.designs().get(1).replications())
        .isGreaterThan(4 * result.designs().get(0).replications());
  }

  @ParameterizedTest
  @ValueSource(strings = {"clark-yang", "kim-nelson", "dudewicz-dalal"})
  void aDeltaBeyondTheLimitStopsEarlyWithOneWarningThatNamesTheKeyAndTheCure(String procedure) {
    Result result =
        Lab.run(
            "model: normal, grid: {mean: [0, 0.01]}, select: {output: value, goal: max, delta:"
                + " 1e-9, procedure: "
                + procedure
                + "}");
    assertThat(result.state()).isEqualTo(State.STOPPED);
    assertThat(result.replications()).isEqualTo(40);
    assertThat(result.selection().best()).isNull();
    assertThat(result.warnings())
        .singleElement()
        .satisfies(
            warning ->
                assertThat(warning.message())
                    .contains("limits.replications", "Raise select.delta"));
  }

  @Test
  void theDeltaThatALimitSuggestsFitsWithinIt() {
    String keys =
        "model: normal, grid: {mean: [0, 1]}, limits: {replications: 500}, select: {output: value,"
            + " goal: max, delta: ";
    Matcher suggested =
        Pattern.compile("select.delta to (\\S+)")
            .matcher(Lab.run(keys + "0.01}").warnings().get(0).message());
    assertThat(suggested.find()).isTrue();
    assertThat(Lab.run(keys + suggested.group(1) + "}").selection().required())
        .isBetween(490L, 500L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"clark-yang", "kim-nelson"})
  void aStudyStoppedAtItsLimitNamesTheDesignsStillInContention(String procedure) {
    Result result =
        Lab.run(
            "model: normal, designs: {a: {}, far: {mean: -9}, b: {}}, limits: {replications: 200},"
                + " select: {output: value, goal: max, delta: 0.02, procedure: "
                + procedure
                + "}");
    assertThat(result.state()).isEqualTo(State.STOPPED);
    assertThat(result.selection().contenders()).containsExactly("a", "b");
    assertThat(result.designs()).allMatch(design -> design.replications() <= 200);
  }

  @Test
  void aCostlyClarkYangForecastsWhatKimNelsonSaves() {
    String keys =
        "model: normal, parameters: {correlation: 0.5}, grid: {mean: {from: 0, to: 9.9, step:"
            + " 0.1}}, select: {output: value, goal: max, delta: 0.1";
    Result twoStage = Lab.run(keys + "}");
    Result sequential = Lab.run(keys + ", procedure: kim-nelson}");
    assertThat(twoStage.replications()).isGreaterThan(40 * sequential.replications());
    Matcher forecast =
        Pattern.compile("about ([\\d,]+) replications")
            .matcher(twoStage.warnings().get(0).message());
    assertThat(forecast.find()).isTrue();
    assertThat(Double.parseDouble(forecast.group(1).replace(",", "")))
        .isCloseTo((double) sequential.replications(), withinPercentage(30));
    assertThat(sequential.comparison().reference()).isEqualTo(sequential.selection().best());
    assertThat(sequential.selection().standings().get(0).droppedAt()).isEqualTo(20);
  }

  @Test
  void kimNelsonAsksForWorkAheadOfItsSurvivorsOnly() {
    Study study =
        Lab.study(
            "model: normal, designs: {a: {}, far: {mean: -99}, b: {}}, select: {output: value,"
                + " goal: max, delta: 0.05, procedure: kim-nelson}");
    Procedure procedure = Procedures.of(study);
    MemoryEvidence evidence = new MemoryEvidence();
    ((Step.Need) procedure.advance(evidence))
        .needed()
        .forEach(prefix -> Lab.observe(study, null, evidence, prefix));
    Step.Need next = (Step.Need) procedure.advance(evidence);
    assertThat(next.contenders()).isEqualTo(2);
    assertThat(next.ahead())
        .allMatch(prefix -> prefix.replications() > 1000)
        .extracting(Prefix::design)
        .containsExactly(0, 2);
  }

  @Test
  void aPickThatTheSharperEstimatesDoubtSaysSo() {
    // Among so many designs Kim-Nelson goes by the raw output, and the estimates by its control.
    Lab.Fake fake =
        draw -> {
          double control = draw.own().nextGaussian();
          return Map.of("y", 0.001 * draw.design() + control, "~c", control);
        };
    String keys =
        "grid: {n: {from: 1, to: 21, step: 1}}, select: {output: y, goal: max, delta: 1, procedure:"
            + " kim-nelson}";
    assertThat(
            Lab.share(
                keys,
                fake,
                20,
                result ->
                    codes(result).contains("estimates-disagree")
                        != "n=21".equals(result.selection().best())))
        .isEqualTo(1);
  }

  @Test
  void skippedFailuresVoidTheGuarantee() {
    Result result =
        Lab.run(
            TWO + "on_failure: skip, select: {output: y, goal: max, delta: 0.5}",
            draw ->
                draw.replication() == 3
                    ? null
                    : Map.of("y", 2 * draw.design() + draw.own().nextGaussian()));
    assertThat(result.selection().best()).isEqualTo("best");
    assertThat(result.selection().guaranteed()).isFalse();
  }

  @Test
  void aDesignThatRecordsNothingCannotBeRanked() {
    Result result =
        Lab.run(
            TWO + "select: {output: y, goal: min, delta: 1}",
            draw -> Map.of("y", draw.design() == 0 ? Double.NaN : draw.own().nextDouble()));
    assertThat(result.failure().cause()).contains("select.output", "'other'");
  }
}
