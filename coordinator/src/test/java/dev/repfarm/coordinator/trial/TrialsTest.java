package dev.repfarm.coordinator.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.study.conclusion.DirectRun;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.file.GivenFile;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Warning;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrialsTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final String CHEAPEST =
      "select: {output: cost, goal: min, subject_to: [{output: value, at_least: 1.5, tolerance: 0.3}]}";
  private static final String STEADY =
      "steady_state: {warmup: auto}\nderived: {cost: 1 / mean_service}\nselect: {output: cost, goal: min, subject_to: [{output: wait, at_most: 0.3, tolerance: 0.1}]}";

  /**
   * A shell loop that replies with {@code $x} after the statements, which have {@code $seed} and
   * {@code $line}.
   */
  private static Submission program(String statements, String keys) {
    String script =
        "while read -r line; do seed=${line##*:}; seed=${seed%?}\n"
            + statements
            + "\necho \"{\\\"outputs\\\": {\\\"x\\\": $x}}\"; done";
    return StudyFiles.read(
        "study.yaml",
        "model: {process: [sh, model.sh]}\n" + keys,
        Map.of("model.sh", new GivenFile(script.getBytes(StandardCharsets.UTF_8), false)));
  }

  private static TrialReport check(String statements, String keys) {
    return Trials.check(program(statements, keys), PATIENCE);
  }

  @Test
  void aSoundModelPassesAndItsCostIsItsReplicationsTimesTheirTime() {
    TrialReport report =
        Trials.check(
            StudyFiles.read(
                "study.yaml",
                "model: normal\ngrid: {mean: [1, 2, 3]}\nreplications: 500",
                Map.of()),
            PATIENCE);
    assertThat(report.ok()).isTrue();
    assertThat(report.warnings()).isEmpty();
    assertThat(report.sample()).containsOnlyKeys("value");
    assertThat(report.cost().replications()).isEqualTo(1500);
    assertThat(report.cost().exact()).isTrue();
    assertThat(report.cost().seconds())
        .isPositive()
        .isEqualTo(1500 * report.cost().secondsPerReplication());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model: normal\nparameters: {mean: 5}\nprecision: {relative: 0.005}",
        "model: normal\ngrid: {mean: [0, 0.01, 1]}\ncontrols: none\ncommon_random_numbers: false\nselect: {output: value, goal: min, delta: 0.05}",
        "model: normal\ngrid: {mean: [1, 2, 3]}\nderived: {cost: 2 * mean}\n" + CHEAPEST,
        "model: normal\nsearch: {over: {mean: {from: 0, to: 9}}, budget: 300}\nderived: {cost: 2 * mean}\n"
            + CHEAPEST,
        "model: queue\ngrid: {mean_service: [0.3, 0.6]}\n" + STEADY,
        "model: queue\nsearch: {over: {mean_service: {from: 0.1, to: 0.6}}, budget: 100}\n" + STEADY
      })
  void aQuickStudyThatDecidesItsOwnSizeIsCountedToItsEnd(String text) {
    Submission submission = StudyFiles.read("study.yaml", text, Map.of());
    TrialReport report = Trials.check(submission, PATIENCE);
    Result result;
    try (ModelSite.Runner runner = new LocalSite().runner(submission.contents()::get)) {
      result =
          new DirectRun(submission.study(), runner::run, List.of())
              .run(Procedures.of(submission.study()));
    }
    assertThat(report.ok()).isTrue();
    assertThat(report.cost().exact()).isFalse();
    assertThat(result.replications())
        .isBetween(report.cost().fewestReplications(), report.cost().mostReplications());
  }

  @Test
  void aStudyTooLongToRehearseIsForecastFromItsFirstReplications() {
    String study =
        "model: normal\ncontrols: none\nprecision: {absolute: 0.0001}\nlimits: {replications: 1000000000}";
    TrialReport.Cost cost =
        Trials.estimate(StudyFiles.read("study.yaml", study, Map.of()), PATIENCE, new LocalSite())
            .cost();
    // (1.96 / 0.0001) squared
    assertThat(384_000_000L).isBetween(cost.fewestReplications(), cost.mostReplications());
  }

  @Test
  void aLongSearchOfAProgramIsPricedByAShortOneAndItsOutputsAreNamed() {
    TrialReport report =
        check(
            "x=$((seed % 7))",
            "search: {over: {size: {from: 1, to: 99, step: 0.001}}, budget: 1000000}\nderived: {cost: 2 * size}\nselect: {output: cost, goal: min, subject_to: [{output: x, at_most: 9}]}");
    assertThat(report.ok()).isTrue();
    assertThat(report.space()).isEqualTo(98_001);
    assertThat(report.outputs()).contains("x");
    assertThat(report.cost().fewestReplications()).isEqualTo(1_000_000);
    assertThat(report.cost().mostReplications()).isBetween(1_000_001L, 1_500_000L);
  }

  @Test
  void aSteadyStateIsTriedOnARunOfItsOwnLengthAndNotOnItsFirstPilot() {
    String study =
        "model: queue\nparameters: {mean_gap: 2}\nsteady_state: {length: 200000}\nreplications: 10";
    TrialReport report = Trials.check(StudyFiles.read("study.yaml", study, Map.of()), PATIENCE);
    // Over a time T, this queue's utilisation has a variance of 2 * 0.5 / T.
    assertThat(report.sample().get("utilisation"))
        .isCloseTo(0.5, within(4 * Math.sqrt(1 / 200000.0)));
    assertThat(report.ok()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "n=$((n + 1)); x=$((seed + n))      | hidden-state",
        "x=$((seed + ${warm:-0})); warm=1   | hidden-state",
        "x=$((seed + $$))                   | ignored-seed",
        "x=0.731                            | constant-output"
      })
  void aModelThatCannotBeTrustedIsExposed(String statements, String code) {
    TrialReport report = check(statements, "");
    assertThat(report.ok()).isFalse();
    assertThat(report.problems()).extracting(Warning::code).containsExactly(code);
  }

  @Test
  void aModelThatKeepsTheFirstDesignsParametersIsExposed() {
    String statements = "size=${line#*size?:}; kept=${kept:-${size%%\\}*}}; x=$((seed + kept))";
    assertThat(check(statements, "grid: {size: [1, 2]}").problems())
        .extracting(Warning::code)
        .containsExactly("hidden-state");
  }

  @Test
  void aRareEventAndAnUnreadParameterAreOnlyWarnedOf() {
    TrialReport rare = check("x=0", "");
    assertThat(rare.ok()).isTrue();
    assertThat(rare.warnings()).extracting(Warning::code).containsExactly("constant-output");
    assertThat(check("x=$seed", "grid: {size: [1, 2]}").warnings())
        .extracting(Warning::code)
        .containsExactly("identical-designs");
  }

  @Test
  void anEndlessReplicationOutlastsThePatienceAndIsNoFailure() {
    Submission endless =
        StudyFiles.read("study.yaml", "model: {command: [sleep, '600']}", Map.of());
    TrialReport report = Trials.check(endless, Duration.ofMillis(200));
    assertThat(report.problems()).extracting(Warning::code).containsExactly("unfinished");
    assertThat(report.failure()).isNull();
    assertThat(report.cost())
        .isEqualTo(new TrialReport.Cost(100, false, 0.2, 20, 100, 100L, 20 / 1.5, null));
  }

  @Test
  void anOutputThatAProgramDoesNotGiveIsBadInput() {
    assertThatThrownBy(() -> check("x=$seed", "outputs: [y]"))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("no output 'y'");
  }

  @Test
  void aMissingRuntimeIsAFailure() {
    TrialReport report =
        Trials.estimate(
            StudyFiles.read("study.yaml", "model: {process: [no-such-runtime]}", Map.of()),
            PATIENCE,
            new LocalSite());
    assertThat(report.failure().cause()).contains("'no-such-runtime' was not found");
    assertThat(report.cost()).isNull();
  }
}
