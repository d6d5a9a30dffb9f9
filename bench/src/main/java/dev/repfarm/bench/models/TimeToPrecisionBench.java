package dev.repfarm.bench.models;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.bench.ssj.SsjMachineRepair;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times whole processes, start-up and pilots included, to the same half-width. */
@Command(
    name = "time-to-precision",
    description =
        "The time to a half-width of 0.00005 on machine-repair, beside crude replications on SSJ.")
public final class TimeToPrecisionBench implements Callable<Integer> {
  private static final double HALF_WIDTH = 0.00005;

  /** From the Markov chain of the shop. */
  private static final double TRUTH = 0.4116871556920372;

  @Option(names = "--threads", description = "For both. Default: ${DEFAULT-VALUE}.")
  private int threads = 2;

  @Option(
      names = "--full",
      description =
          "Run SSJ all the way. Otherwise it stops at twice the half-width, and its time is scaled by the square.")
  private boolean full;

  @Override
  public Integer call() throws IOException, InterruptedException {
    System.out.printf(
        Locale.ROOT,
        "A study with almost no work takes %.2f s, which the time below includes.%n",
        ModelRuns.secondsToStart());
    ModelRuns.Finished ours =
        ModelRuns.study(
            "{model: machine-repair, outputs: [minor_utilisation], steady_state: {method: replications}, precision: {absolute: 0.00005}}",
            threads);
    JsonNode estimate = ours.output("minor_utilisation");
    double mean = estimate.path("mean").asDouble();
    double reached = (estimate.path("high").asDouble() - estimate.path("low").asDouble()) / 2;
    ModelRuns.requireClose("The half-width", reached, 0, HALF_WIDTH);
    ModelRuns.requireClose("repfarm's estimate", mean, TRUTH, 2 * HALF_WIDTH);
    System.out.printf(
        Locale.ROOT, "repfarm run  %.6f +/- %.6f in %.2f s%n", mean, reached, ours.seconds());

    String generator = SsjTrials.fastestGenerator();
    ModelRuns.Printed theirs =
        ModelRuns.peer(
            SsjMachineRepair.class, generator, threads, full ? HALF_WIDTH : 2 * HALF_WIDTH);
    double theirWidth = theirs.numbers().get(1);
    ModelRuns.requireClose("SSJ's estimate", theirs.numbers().get(0), TRUTH, 2 * theirWidth);
    double seconds =
        theirs.seconds() * (full ? 1 : theirWidth * theirWidth / (HALF_WIDTH * HALF_WIDTH));
    System.out.printf(
        Locale.ROOT,
        "SSJ, %s %.6f +/- %.6f in %.2f s%s%n",
        generator,
        theirs.numbers().get(0),
        theirWidth,
        theirs.seconds(),
        full ? "" : String.format(Locale.ROOT, ", which scales to %.1f s", seconds));
    System.out.println("Sooner by " + ModelRuns.verdict(seconds / ours.seconds(), 25));
    return 0;
  }
}
