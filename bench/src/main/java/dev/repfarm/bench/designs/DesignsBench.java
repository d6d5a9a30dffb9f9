package dev.repfarm.bench.designs;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.bench.process.Launch;
import dev.repfarm.bench.process.Scratch;
import dev.repfarm.protocol.json.Json;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Whether a selection's cost grows in step with the number of designs. */
@Command(
    name = "designs",
    description =
        "Kim-Nelson among 10,000 designs beside 1,000, through repfarm run in a 512 MB heap.")
public final class DesignsBench implements Callable<Integer> {
  private static final int GROWTH = 10;

  @Option(names = "--designs", description = "In the smaller study. Default: ${DEFAULT-VALUE}.")
  private int designs = 1000;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      compare(scratch, "delta apart", 0.1, 0.1);
      compare(scratch, "all within delta", 1e-6, 0.5);
    }
    return 0;
  }

  private void compare(Scratch scratch, String label, double step, double delta)
      throws IOException, InterruptedException {
    double few = seconds(scratch, designs, step, delta);
    double many = seconds(scratch, GROWTH * designs, step, delta);
    System.out.printf(
        Locale.ROOT,
        "Means %s: %d times the designs took %.1f times the time (target at most 15)%n",
        label,
        GROWTH,
        many / few);
  }

  /** By the study's own clock, since the start of a JVM would flatter the ratio. */
  private static double seconds(Scratch scratch, int count, double step, double delta)
      throws IOException, InterruptedException {
    String study =
        String.format(
            Locale.ROOT,
            """
        model: normal
        parameters: {correlation: 0.5}
        grid: {mean: {from: 0, to: %.6f, step: %.6f}}
        select: {output: value, goal: max, delta: %s, procedure: kim-nelson}
        """,
            (count - 1) * step,
            step,
            delta);
    ProcessBuilder run =
        Launch.repfarm(scratch.path(), "run", scratch.write("study.yaml", study), "--json");
    run.environment().put("JAVA_OPTS", "-Xmx512m");
    JsonNode result = Json.read(Launch.time(run).out(), JsonNode.class);
    if (result.path("designs").size() != count
        || !result.path("selection").path("guaranteed").asBoolean()) {
      throw new IllegalStateException(
          "No selection among " + count + " designs: " + result.path("verdict"));
    }
    double seconds = result.path("run").path("seconds").asDouble();
    System.out.printf(
        Locale.ROOT,
        "%,d designs: %,d replications in %.2f s%n",
        count,
        result.path("replications").asLong(),
        seconds);
    return seconds;
  }
}
