package dev.repfarm.bench.models;

import dev.repfarm.bench.process.Launch;
import dev.repfarm.bench.ssj.SsjQueue;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times whole processes, start-up and pilots included, to the same half-width on a wait. */
@Command(
    name = "busy-queue",
    description = "The time to ±0.05%% on the wait in queue at load 0.9, beside crude runs on SSJ.")
public final class BusyQueueBench implements Callable<Integer> {
  private static final double GAP = 1 / 0.9;
  private static final double WAIT = 9;
  private static final double HALF_WIDTH = 0.0005 * WAIT;

  /** Daley's asymptotic variance of the mean wait, for each customer. */
  private static final double VARIANCE = 35_901;

  private static final double PEER_CUSTOMERS = 30e6;
  private static final int SEEDS = 5;

  @Option(names = "--threads", description = "For both. Default: ${DEFAULT-VALUE}.")
  private int threads = 2;

  @Override
  public Integer call() throws IOException, InterruptedException {
    double[] ours = new double[SEEDS];
    for (int seed = 0; seed < SEEDS; seed++) {
      ModelRuns.Finished run =
          ModelRuns.study(
              "{model: queue, seed: %s, parameters: {mean_gap: %s}, outputs: [wait], precision: {relative: 0.0005}}"
                  .formatted(seed + 1, GAP),
              threads);
      ModelRuns.requireClose(
          "repfarm's estimate", run.output("wait").path("mean").asDouble(), WAIT, 2 * HALF_WIDTH);
      ours[seed] = run.seconds();
    }
    String generator = SsjTrials.fastestGenerator();
    String list = SsjTrials.fastestList(generator, 1, GAP);
    double peer =
        ModelRuns.peer(SsjQueue.class, generator, list, 1, GAP, PEER_CUSTOMERS * GAP / 10, 10)
            .seconds();
    double customers = VARIANCE * 1.96 * 1.96 / (HALF_WIDTH * HALF_WIDTH);
    double scaled = peer * customers / PEER_CUSTOMERS / threads;
    System.out.printf(
        Locale.ROOT, "repfarm run: %.2f s, the median of %s seeds%n", Launch.median(ours), SEEDS);
    System.out.printf(
        Locale.ROOT,
        "SSJ, %s, %s: %.1f s for %.0f million customers on one thread, which scales to %.0f s for the %.1f billion that theory asks, on %s%n",
        generator,
        list,
        peer,
        PEER_CUSTOMERS / 1e6,
        scaled,
        customers / 1e9,
        threads);
    System.out.println("Sooner by " + ModelRuns.verdict(scaled / Launch.median(ours), 100));
    return 0;
  }
}
