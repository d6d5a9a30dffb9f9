package dev.repfarm.coordinator.service;

import dev.repfarm.coordinator.status.Extension;
import dev.repfarm.coordinator.status.SubmitOptions;
import dev.repfarm.coordinator.store.sqlite.SqliteStore;
import dev.repfarm.coordinator.submission.StudyFiles;
import dev.repfarm.study.definition.Submission;
import dev.repfarm.study.file.GivenFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Writes the store that {@link ReleasedStoreTest} pins. Run it once for each release, with a new
 * folder beside the others as its argument. A released folder is never made again.
 */
final class ReleasedStoreMaker {
  private static final String SCRIPT = "[ $(($1 % 4)) -ne 1 ] || exit 3\necho x=$2\n";
  private static final String COMMAND =
      "model: {command: [sh, sim.sh, '{replication}', '{seed}'], files: [sim.sh]}, replications: 8";
  private static final String NETWORK =
      "model: {network: {sources: {door: {gap: {exponential: {mean: 2}}, to: till}}, stations:"
          + " {till: {servers: 1, service: {gamma: {shape: 2, scale: 0.5}}, to: exit}}}}";
  private static final List<String> STUDIES =
      List.of(
          "model: clinic, grid: {split: [2, 3]}, select: {output: time_in_clinic, goal: min, delta: 1}",
          "model: lindley, sampling: antithetic, replications: 40, quantiles: [0.5], name: Gaver été",
          "model: pert, sampling: sobol, replications: 128",
          "model: queue, steady_state: {method: regenerative, length: 500}",
          NETWORK + ", steady_state: {method: batch-means, length: 2000, warmup: 100}",
          "model: normal, precision: {absolute: 0.01}, limits: {replications: 60}",
          COMMAND + ", on_failure: skip",
          COMMAND,
          "model: normal, designs: {a: {mean: 1}, b: {mean: 2}}, replications: 30, seed: 7");

  private ReleasedStoreMaker() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectory(Path.of(arguments[0]));
    Path data = Files.createTempDirectory("released");
    try (Coordinator coordinator = Fixtures.coordinator(data, 2)) {
      for (String keys : STUDIES) {
        Map<String, GivenFile> files =
            keys.contains("sim.sh")
                ? Map.of("sim.sh", new GivenFile(SCRIPT.getBytes(StandardCharsets.UTF_8), false))
                : Map.of();
        Submission submission = StudyFiles.read("study.yaml", "{" + keys + "}", files);
        Fixtures.finish(
            coordinator.service(), coordinator.submit(submission, SubmitOptions.NOW).id());
      }
      Submission plain = Fixtures.submission("model: normal");
      coordinator.submit(
          plain, new SubmitOptions("9000-01-01T00:00", null, "UTC", null, null, false, "1h", 2));
      coordinator.submit(
          plain,
          new SubmitOptions(null, "30 2 29 2 *", "Europe/Paris", null, null, true, "07:00", 0));
    }
    try (StudyService service = StudyService.open(data)) {
      String last = Integer.toString(STUDIES.size());
      service.extend(last, new Extension(50L, null, null, null, null, null, null, null, null));
      service.pause(last);
      service.backup(folder.resolve(SqliteStore.FILE));
      Files.writeString(
          folder.resolve("expected.json"), ReleasedStoreTest.describe(service) + "\n");
    }
  }
}
