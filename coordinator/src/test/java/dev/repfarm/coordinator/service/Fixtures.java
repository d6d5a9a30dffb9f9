package dev.repfarm.coordinator.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.study.conclusion.DirectRun;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.planning.Procedures;
import dev.repfarm.study.result.Result;
import dev.repfarm.worker.running.TaskRunner;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

public final class Fixtures {
  /** It does not end while a test runs. */
  static final String ENDLESS =
      "{model: lindley, parameters: {customer: 100000}, replications: 100000000}";

  private Fixtures() {}

  static Submission submission(String yaml) {
    return StudyFiles.read("study.yaml", yaml, Map.of());
  }

  static Coordinator coordinator(Path data, int threads) {
    return Coordinator.start(
        new Coordinator.Settings(data, threads, new SimpleMeterRegistry(), null));
  }

  /** What the study comes to with no scheduler or store. */
  static Result direct(String yaml) {
    Study study = StudyFiles.parse(yaml);
    try (TaskRunner runner = new TaskRunner(hash -> null)) {
      return new DirectRun(study, runner::run, List.of("1")).run(Procedures.of(study));
    }
  }

  static Result finish(StudyService service, String id) {
    until("study " + id + " ends", () -> service.summary(id).state().ended());
    return service.result(id);
  }

  public static void until(String what, BooleanSupplier condition) {
    Instant end = Instant.now().plusSeconds(120);
    while (!condition.getAsBoolean()) {
      assertThat(Instant.now()).as("still waiting until " + what).isBefore(end);
      LockSupport.parkNanos(10_000_000);
    }
  }
}
