package dev.repfarm.bench.scheduling;

import dev.repfarm.coordinator.service.Coordinator;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.coordinator.status.SubmitOptions;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.study.result.State;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Runs studies on a coordinator in this JVM that has no threads of its own. */
final class TimedStudies {
  private TimedStudies() {}

  static Coordinator coordinator(Path data) {
    return Coordinator.start(new Coordinator.Settings(data, 0, new SimpleMeterRegistry(), null));
  }

  /** Returns the id once the study is done. */
  static String run(Coordinator coordinator, String yaml) {
    String id =
        coordinator.submit(StudyFiles.read("study.yaml", yaml, Map.of()), SubmitOptions.NOW).id();
    await(coordinator, id);
    return id;
  }

  static StudySummary await(Coordinator coordinator, String id) {
    StudySummary summary;
    do {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
      summary = coordinator.service().summary(id);
    } while (!summary.state().ended());
    if (summary.state() != State.DONE) {
      throw new IllegalStateException(summary.verdict());
    }
    return summary;
  }
}
