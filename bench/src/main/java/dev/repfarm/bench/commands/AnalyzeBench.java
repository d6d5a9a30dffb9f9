package dev.repfarm.bench.commands;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.bench.process.Launch;
import dev.repfarm.bench.process.Scratch;
import dev.repfarm.protocol.json.Json;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** One and ten million rows through {@code analyze}, in a small heap. */
@Command(name = "analyze", description = "Ten million rows in a 512 MB heap, beside one million.")
public final class AnalyzeBench implements Callable<Integer> {
  private static final int DESIGNS = 4;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      double small = seconds(scratch, 1_000_000);
      double large = seconds(scratch, 10_000_000);
      System.out.printf(
          Locale.ROOT,
          "in 512 MB: 1,000,000 rows %.1f s, 10,000,000 rows %.1f s: %.1f times%n",
          small,
          large,
          large / small);
    }
    return 0;
  }

  private static double seconds(Scratch scratch, int rows)
      throws IOException, InterruptedException {
    Path file = scratch.path().resolve("rows.csv");
    SplittableRandom random = new SplittableRandom(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("design,replication,wait,cost,idle\n");
      for (int row = 0; row < rows; row++) {
        out.write("d" + row % DESIGNS + "," + row / DESIGNS);
        for (int output = 0; output < 3; output++) {
          out.write("," + random.nextInt(1_000_000) / 1e4);
        }
        out.write('\n');
      }
    }
    ProcessBuilder analyze = Launch.repfarm(scratch.path(), "analyze", file.toString(), "--json");
    analyze.environment().put("JAVA_OPTS", "-Xmx512m");
    Launch.Timed timed = Launch.time(analyze);
    if (Json.read(timed.out(), JsonNode.class).get("replications").asInt() != rows) {
      throw new IOException("Not every row was counted: " + timed.out());
    }
    return timed.seconds();
  }
}
