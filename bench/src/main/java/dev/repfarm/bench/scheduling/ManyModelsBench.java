package dev.repfarm.bench.scheduling;

import dev.repfarm.bench.process.Scratch;
import dev.repfarm.coordinator.service.Coordinator;
import dev.repfarm.coordinator.status.SubmitOptions;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.file.GivenFile;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How often models' processes start when many studies share a few threads. */
@Command(
    name = "many-models",
    description =
        "40 studies of different models on 4 threads: process starts, and when each ends.")
public final class ManyModelsBench implements Callable<Integer> {
  private static final int STUDIES = 40;
  private static final int THREADS = 4;

  /** Notes its start in the file that it is given, then answers each request after a sleep. */
  private static final String MODEL =
"""
# Model %s
echo started >> "$1"
while read -r request; do sleep %s; echo '{"outputs": {"x": 1}}'; done
""";

  @Option(names = "--seconds", description = "Of a replication. Default: ${DEFAULT-VALUE}.")
  private double seconds = 0.2;

  @Override
  public Integer call() throws IOException {
    try (Scratch scratch = Scratch.create();
        Coordinator coordinator =
            Coordinator.start(
                new Coordinator.Settings(
                    scratch.path(), THREADS, new SimpleMeterRegistry(), null))) {
      Path starts = scratch.path().resolve("starts");
      String text = "{model: {process: [sh, model.sh, '%s']}, replications: 10}".formatted(starts);
      List<Submission> studies =
          IntStream.range(0, STUDIES)
              .mapToObj(
                  model ->
                      StudyFiles.read(
                          "study.yaml",
                          text,
                          Map.of(
                              "model.sh",
                              new GivenFile(
                                  MODEL.formatted(model, seconds).getBytes(StandardCharsets.UTF_8),
                                  false))))
              .toList();
      Instant begun = Instant.now();
      List<String> ids =
          studies.stream().map(study -> coordinator.submit(study, SubmitOptions.NOW).id()).toList();
      double[] ends =
          ids.stream()
              .map(id -> Objects.requireNonNull(TimedStudies.await(coordinator, id).finished()))
              .mapToDouble(end -> Duration.between(begun, Instant.parse(end)).toMillis() / 1e3)
              .sorted()
              .toArray();
      System.out.printf(
          Locale.ROOT,
          "%d process starts for %d replications (target at most 100). Half the studies had ended after %.1f s, and all after %.1f s%n",
          Files.readAllLines(starts).size(),
          10 * STUDIES,
          ends[STUDIES / 2 - 1],
          ends[STUDIES - 1]);
    }
    return 0;
  }
}
