package dev.repfarm.coordinator.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.coordinator.scheduler.Worker;
import dev.repfarm.coordinator.scheduler.WorkerEvents;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.protocol.wire.Wire;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.file.GivenFile;
import dev.repfarm.worker.running.TaskRunner;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FarmSiteTest {
  private static final String TEXT =
      "model: {java: Coin.java}\nreplications: 20\nparameters: {chance: %s}";
  private static final String COIN =
"""
import dev.repfarm.model.*;
public final class Coin implements Model {
  public void build(Run run) {
    double chance = run.number("chance", 0.5);
    double prize = run.number("prize", 2);
    if (chance > 1) throw new IllegalArgumentException("No chance is above 1");
    run.output("won", () -> chance * prize);
  }
}
""";
  private static final Map<String, GivenFile> FILES =
      Map.of("Coin.java", new GivenFile(COIN.getBytes(StandardCharsets.UTF_8), false));

  private final List<Task> ran = new ArrayList<>();
  private final UrgentTasks urgent = new UrgentTasks(new Deaf());

  private static Submission read(String text, ModelSite site) {
    return StudyFiles.read("study.yaml", text, FILES, null, site);
  }

  @Test
  void withNoWorkerItSaysSoAndRunsNothing(@TempDir Path folder) {
    Path mark = folder.resolve("ran");
    ModelSite site = new FarmSite(urgent, Map.of());
    Submission touching = read("model: {command: [touch, '" + mark + "']}", site);
    assertThat(Trials.estimate(touching, Duration.ofSeconds(5), site).failure().cause())
        .contains("No worker is connected");
    assertThat(mark).doesNotExist();
    assertThatThrownBy(() -> read(TEXT.formatted(0.1), site))
        .hasMessageContaining("No worker is connected");
  }

  @Test
  void aWorkerOrTheSenderDescribesTheModelAsThisMachineWould() {
    DeclarationLog sender = new DeclarationLog();
    String expected = Json.write(read(TEXT.formatted(0.1), sender).study().designs());
    assertThat(expected).contains("prize");
    assertThat(
            Json.write(
                read(TEXT.formatted(0.1), new FarmSite(urgent, sender.declared()))
                    .study()
                    .designs()))
        .isEqualTo(expected);

    try (TaskRunner runner = new TaskRunner(urgent::file)) {
      join("broken", task -> new Outcome.Declined(task.id(), "No space left on device"));
      join("sound", runner::run);
      ModelSite site = new FarmSite(urgent, Map.of());
      Submission submission = read(TEXT.formatted(0.1), site);
      assertThat(Json.write(submission.study().designs())).isEqualTo(expected);
      assertThatThrownBy(() -> read(TEXT.formatted(7), site))
          .hasMessageContaining("No chance is above 1");
      assertThat(Trials.estimate(submission, Duration.ofSeconds(30), site).sample())
          .containsEntry("won", 0.2);
      assertThat(ran).anyMatch(task -> !task.onlyDescribes());
    }
  }

  private void join(String name, Function<Task, Outcome> runner) {
    urgent.heard(
        new Worker() {
          @Override
          public String name() {
            return name;
          }

          @Override
          public int threads() {
            return 1;
          }

          @Override
          public void assign(Task task) {
            ran.add(task);
            urgent.returned(
                this,
                Wire.decodeOutcome(Wire.encode(runner.apply(Wire.decodeTask(Wire.encode(task))))));
          }

          @Override
          public void revoke(long taskId) {}
        },
        Set.of(),
        true);
  }

  private static final class Deaf implements WorkerEvents {
    @Override
    public void joined(Worker worker, Set<Long> heldTasks) {}

    @Override
    public void heard(Worker worker, Set<Long> heldTasks, boolean accepting) {}

    @Override
    public void returned(Worker worker, Outcome outcome) {
      throw new AssertionError("The scheduler was given an urgent task's outcome");
    }

    @Override
    public void identified(Worker worker, Task task) {}

    @Override
    public void left(Worker worker, boolean orderly) {}
  }
}
