package dev.repfarm.bench.programs;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.bench.process.Launch;
import dev.repfarm.bench.process.Scratch;
import dev.repfarm.protocol.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** Puts the benchmarks' Python models in a folder, and runs them with and without repfarm. */
final class Scripts {
  private Scripts() {}

  static void copy(String name, Scratch scratch) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(Scripts.class.getResourceAsStream("/models/" + name))) {
      Files.copy(in, scratch.path().resolve(name));
    }
  }

  static ProcessBuilder python(Scratch scratch, String... arguments) {
    return new ProcessBuilder(Stream.concat(Stream.of("python3"), Stream.of(arguments)).toList())
        .directory(scratch.path().toFile());
  }

  /** The seconds that the whole command takes on one thread, start-up and storage included. */
  static double run(Scratch scratch, String model, String parameters, int replications)
      throws IOException, InterruptedException {
    return timed(scratch, model, parameters, replications).seconds();
  }

  /** The same, with the result that it printed. */
  static Launch.Timed timed(Scratch scratch, String model, String parameters, int replications)
      throws IOException, InterruptedException {
    String study =
        scratch.write(
            "study.yaml",
            String.format(
                Locale.ROOT,
                "model: {%s}%nparameters: {%s}%nreplications: %d%n",
                model,
                parameters,
                replications));
    Launch.Timed timed =
        Launch.time(
            Launch.repfarm(
                scratch.path().resolve("data"), "run", study, "--threads", "1", "--json"));
    if (Json.read(timed.out(), JsonNode.class).path("replications").asInt() != replications) {
      throw new IOException(
          "The study did not run its " + replications + " replications: " + timed.out());
    }
    return timed;
  }
}
