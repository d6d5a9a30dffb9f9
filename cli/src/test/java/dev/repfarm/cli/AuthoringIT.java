package dev.repfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.cli.Repfarm.Finished;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands {@code init}, {@code models} and {@code check}. */
class AuthoringIT {
  @TempDir Path folder;
  private Repfarm repfarm;

  @BeforeEach
  void prepare() {
    repfarm = ModelsOnTrial.quick(folder);
  }

  @AfterEach
  void endEveryProcess() {
    repfarm.close();
  }

  /** The Java form is followed in the manual's first page on models. */
  @ParameterizedTest
  @ValueSource(strings = {"function", "python", "command", "network"})
  void whatInitWritesPassesCheck(String form) {
    assertThat(repfarm.run("init", "my shop", "--form", form).out())
        .contains("repfarm check 'my shop/study.yaml'");
    Finished checked = repfarm.run("check", "my shop/study.yaml", "--json");
    assertThat(checked.code()).as(checked.out() + checked.err()).isZero();
    assertThat(checked.json().path("warnings")).isEmpty();
    assertThat(checked.json().at("/cost/replications").asInt())
        .isEqualTo(form.equals("network") ? 80 : 400);
    assertThat(checked.json().at("/cost/exact").asBoolean()).isTrue();
    assertThat(checked.json().at("/cost/seconds").asDouble()).isPositive();
  }

  @Test
  void initWritesNothingIfItWouldOverwriteAnything() {
    repfarm.write("study.yaml", "mine");
    Finished refused = repfarm.run("init");
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains("study.yaml already exists");
    assertThat(folder.resolve("study.yaml")).hasContent("mine");
    assertThat(folder.resolve("Shop.java")).doesNotExist();
  }

  @Test
  void modelsListsParametersAndOutputs() {
    assertThat(repfarm.run("models").out())
        .contains(
            "clinic",
            "time-shared",
            "mean_gap",
            "1.25",
            "Outputs: wait, queue_length, utilisation");
    Finished unknown = repfarm.run("models", "clinc");
    assertThat(unknown.code()).isEqualTo(2);
    assertThat(unknown.err()).contains("Did you mean 'clinic'?");

    ModelsOnTrial.java(repfarm, "Mine", "", "");
    assertThat(
            repfarm
                .run("models", "Mine.java", "--json")
                .json()
                .at("/items/0/description/outputs/0")
                .asText())
        .isEqualTo("value");
  }

  @Test
  void anArgumentReachesACommandWholeOrNotAtAll() {
    repfarm.write("size.sh", "echo bytes=$(printf %s \"$1\" | wc -c)");
    String study =
        repfarm.write(
            "size.yaml", "model: {command: [sh, size.sh, '{town}']}\nparameters: {town: Århus}");
    JsonNode report = repfarm.with("LC_ALL", "C").run("check", study, "--json").json();
    assertThat(report)
        .satisfiesAnyOf(
            passed -> assertThat(passed.toString()).contains("\"bytes\":6.0"),
            refused -> assertThat(refused.toString()).contains("LC_ALL=C.UTF-8"));
  }

  @Test
  void checkShowsACompilersErrorByLine() {
    Finished checked =
        repfarm.run("check", ModelsOnTrial.java(repfarm, "Typo", "value.ad(1);", ""));
    assertThat(checked.code()).isEqualTo(2);
    assertThat(checked.err()).contains("Typo.java:6: cannot find symbol").doesNotContain("\tat ");
  }

  @Test
  void checkReportsAFailureWithItsLogAndReplayCommand() {
    Finished checked =
        repfarm.run(
            "check",
            ModelsOnTrial.python(
                repfarm, "broken", "run.output('x', 1 / (run.replication - 3))", ""));
    assertThat(checked.code()).isEqualTo(1);
    assertThat(checked.out())
        .contains(
            "ZeroDivisionError",
            "broken.py\", line 3",
            "repfarm replay broken.yaml",
            "--replication 3");
  }
}
