package dev.repfarm.bench.scheduling;

import dev.repfarm.bench.process.Launch;
import dev.repfarm.bench.process.Scratch;
import dev.repfarm.coordinator.store.sqlite.SqliteStore;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Whether memory stays flat, and time grows no faster than the work. */
@Command(
    name = "ten-million",
    description =
        "Ten million replications through the command in a 256 MB heap, beside one million.")
public final class TenMillionBench implements Callable<Integer> {
  @Override
  public Integer call() throws IOException, InterruptedException {
    double startUp = seconds(1_000);
    double one = seconds(1_000_000);
    double ten = seconds(10_000_000);
    System.out.printf(
        Locale.ROOT,
        "In a 256 MB heap, ten million take %.1f times as long as one million (linear is 10), or"
            + " %.1f times with a thousand's time taken off both%n",
        ten / one,
        (ten - startUp) / (one - startUp));
    return 0;
  }

  private static double seconds(int replications) throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      Path data = scratch.path().resolve("data");
      String study =
          scratch.write("study.yaml", "{model: lindley, replications: " + replications + "}");
      ProcessBuilder command = Launch.repfarm(data, "run", study, "--json", "--threads", "2");
      command.environment().put("JAVA_OPTS", "-Xmx256m");
      Launch.Timed run = Launch.time(command);
      Result result = Json.read(run.out(), Result.class);
      if (result.state() != State.DONE || result.replications() != replications) {
        throw new IllegalStateException(result.verdict());
      }
      System.out.printf(
          Locale.ROOT,
          "%,d replications: %.1f s, and %.0f MB stored%n",
          replications,
          run.seconds(),
          Files.size(data.resolve(SqliteStore.FILE)) / 1e6);
      return run.seconds();
    }
  }
}
