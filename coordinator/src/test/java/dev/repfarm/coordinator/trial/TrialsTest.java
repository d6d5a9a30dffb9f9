package dev.repfarm.coordinator.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.file.GivenFile;
import dev.repfarm.study.result.Warning;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrialsTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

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

  @Test
  void theCostOfAStudyThatDecidesItsOwnSizeIsNotCalledExact() {
    assertThat(
            Trials.estimate(
                    program("x=$seed", "precision: {relative: 0.01}"), PATIENCE, new LocalSite())
                .cost()
                .exact())
        .isFalse();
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
    assertThat(report.cost()).isEqualTo(new TrialReport.Cost(100, false, 0.2, 20));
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
