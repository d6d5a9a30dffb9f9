package dev.repfarm.bench.process;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** Starts the real command, or any other, and times it as a whole process. */
public final class Launch {
  /** How a process ended, what it printed to standard output, and how long it took by the clock. */
  public record Timed(int code, String out, double seconds) {}

  private Launch() {}

  /** The checkout, which {@code bench/run} names. */
  public static Path root() {
    return Path.of(System.getProperty("repfarm.root", ".")).toAbsolutePath().normalize();
  }

  /** The launcher with these arguments, keeping its data in the given folder. */
  public static ProcessBuilder repfarm(Path data, String... arguments) {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of(root().resolve("repfarm").toString()), Stream.of(arguments))
                .toList());
    builder.environment().put("REPFARM_DATA", data.toString());
    builder.environment().put("REPFARM_NO_BUILD", "1");
    return builder;
  }

  /** Another JVM like this one, on a main class of the benchmarks. */
  public static ProcessBuilder java(Class<?> main, String... arguments) {
    return new ProcessBuilder(
        Stream.concat(
                Stream.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-cp",
                    System.getProperty("java.class.path"),
                    main.getName()),
                Stream.of(arguments))
            .toList());
  }

  /** Runs it to its end. One that fails, or is refused, stops the benchmark with what it said. */
  public static Timed time(ProcessBuilder builder) throws IOException, InterruptedException {
    Path errors = Files.createTempFile("bench", ".err");
    try {
      long start = System.nanoTime();
      Process process = builder.redirectError(errors.toFile()).start();
      String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      Timed timed = new Timed(process.waitFor(), out, (System.nanoTime() - start) / 1e9);
      if (timed.code() != 0 && timed.code() != 3) {
        throw new IOException(
            builder.command()
                + " exited with "
                + timed.code()
                + ": "
                + Files.readString(errors)
                + out);
      }
      return timed;
    } finally {
      Files.delete(errors);
    }
  }

  public static double median(double... values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }
}
