package dev.repfarm.bench.models;

import dev.repfarm.bench.process.Launch;
import dev.repfarm.bench.process.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/** What state controls cost a large model, through the whole command. */
@Command(
    name = "long-line",
    description =
        "A network of 50 stations with state controls, over the same with plain sums: time and storage.")
public final class LongLineBench implements Callable<Integer> {
  private static final int STATIONS = 50;
  private static final int ROUNDS = 3;

  @Override
  public Integer call() throws IOException, InterruptedException {
    double[] times = new double[ROUNDS];
    double storage = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Cost with = run(true);
      Cost without = run(false);
      times[round] = with.seconds / without.seconds;
      storage = (double) with.bytes / (double) without.bytes;
    }
    System.out.printf(
        Locale.ROOT,
        "Time %.2f times (at most 1.3), storage %.2f times (at most 3)%n",
        Launch.median(times),
        storage);
    return Launch.median(times) <= 1.3 && storage <= 3 ? 0 : 1;
  }

  private record Cost(double seconds, long bytes) {}

  private static Cost run(boolean state) throws IOException, InterruptedException {
    String stations =
        IntStream.range(0, STATIONS)
            .mapToObj(
                s ->
                    "s%s: {service: {exponential: {mean: 0.7}}, to: %s}"
                        .formatted(s, s + 1 < STATIONS ? "s" + (s + 1) : "exit"))
            .collect(Collectors.joining(", "));
    try (Scratch scratch = Scratch.create()) {
      Path study =
          Files.writeString(
              scratch.path().resolve("line.yaml"),
              "{model: {network: {sources: {door: {gap: {exponential: {mean: 1}}, to: s0}}, stations: {%s}}}, controls: {state: %s}, replications: 200, steady_state: {length: 3000, warmup: 1000}}"
                  .formatted(stations, state));
      Path data = scratch.path().resolve("data");
      double seconds =
          Launch.time(Launch.repfarm(data, "run", study.toString(), "--json")).seconds();
      try (Stream<Path> files = Files.walk(data)) {
        return new Cost(seconds, files.mapToLong(file -> file.toFile().length()).sum());
      }
    }
  }
}
