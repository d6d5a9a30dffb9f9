package dev.repfarm.cli.commands.farm;

import dev.repfarm.coordinator.service.Coordinator;
import dev.repfarm.coordinator.status.StudyQuery;
import dev.repfarm.coordinator.status.SubmitOptions;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.result.State;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The studies that {@code serve --demo} starts: some that end in moments, and one to watch. */
final class Demo {
  private static final List<String> QUICK =
      List.of(
          "demo/clinic-duties.yaml",
          "demo/clinic-appointments.yaml",
          "demo/counter.yaml",
          "/dev/repfarm/web/examples/call-centre-search.yaml");
  private static final String LONG = "demo/close-race.yaml";

  private Demo() {}

  /** A second start repeats only the long study, and only if it has ended. */
  static void submitTo(Coordinator coordinator) {
    QUICK.forEach(name -> submitUnless(coordinator, name, Set.of()));
    submitUnless(coordinator, LONG, Set.of(State.RUNNING));
  }

  private static void submitUnless(Coordinator coordinator, String file, Set<State> present) {
    try (InputStream in = Demo.class.getResourceAsStream(file)) {
      Submission study =
          StudyFiles.read(
              file.substring(file.lastIndexOf('/') + 1),
              new String(in.readAllBytes(), StandardCharsets.UTF_8),
              Map.of());
      if (coordinator.service().list(new StudyQuery(study.study().name(), present, 0, 1)).total()
          == 0) {
        coordinator.submit(study, SubmitOptions.NOW);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
