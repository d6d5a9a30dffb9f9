package dev.repfarm.bench.programs;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.bench.process.Launch;
import dev.repfarm.bench.process.Scratch;
import dev.repfarm.protocol.json.Json;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** What running under repfarm adds to a Python function whose replications last 10 ms. */
@Command(
    name = "python",
    description = "A Python function of 10 ms a replication on one thread, against its bare loop.")
public final class PythonBench implements Callable<Integer> {
  private static final double REPLICATION_SECONDS = 0.01;
  private static final String MODEL = "python: waits.py:timed";
  private static final int REPLICATIONS = 3_000;
  private static final double TARGET = 1.1;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      Scripts.copy("waits.py", scratch);

      int customers = (int) (REPLICATION_SECONDS * 10_000 * 100 / bare(scratch, 10_000, 100));
      String parameters = "customers: " + customers;
      // Half before and half after, so that a drift in the machine's speed falls on both sides.
      double bare = bare(scratch, customers, REPLICATIONS / 2);
      Launch.Timed run = Scripts.timed(scratch, MODEL, parameters, REPLICATIONS);
      double whole = run.seconds();
      double inModel =
          REPLICATIONS
              * Json.read(run.out(), JsonNode.class)
                  .at("/designs/0/outputs/seconds/mean")
                  .asDouble();
      bare += bare(scratch, customers, REPLICATIONS / 2);
      double startUp = Scripts.run(scratch, MODEL, "customers: 1", 2);

      System.out.printf(
          Locale.ROOT, "%,d replications of %.1f ms%n", REPLICATIONS, 1e3 * bare / REPLICATIONS);
      System.out.printf(Locale.ROOT, "  bare loop    %6.2f s%n", bare);
      System.out.printf(
          Locale.ROOT, "  repfarm run  %6.2f s, of which start-up %.2f s%n", whole, startUp);
      System.out.printf(
          Locale.ROOT,
          "  ratio        %6.3f (target at most %.1f); %.3f without start-up%n",
          whole / bare,
          TARGET,
          (whole - startUp) / bare);
      System.out.printf(
          Locale.ROOT,
          "  beside the time that the model itself clocked in that run, free of drift: %.3f%n",
          whole / inModel);
      return whole / bare <= TARGET ? 0 : 1;
    }
  }

  private static double bare(Scratch scratch, int customers, int replications)
      throws IOException, InterruptedException {
    return Double.parseDouble(
        Launch.time(
                Scripts.python(
                    scratch,
                    "waits.py",
                    Integer.toString(customers),
                    Integer.toString(replications)))
            .out());
  }
}
