package dev.repfarm.bench.models;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.bench.ssj.Generators;
import dev.repfarm.bench.ssj.SsjQueue;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times whole processes, start-up included, on the same number of customers. */
@Command(
    name = "queue",
    description =
        "The model queue through `repfarm run` on one thread, beside the same model on SSJ.")
public final class QueueBench implements Callable<Integer> {
  private static final double LOAD = 0.8;
  private static final int REPLICATIONS = 50;

  @Option(
      names = "--millions",
      description =
          "Customers at 1 server; 1,000 servers get a fifth as many. Default: ${DEFAULT-VALUE}.")
  private double millions = 200;

  @Override
  public Integer call() throws IOException, InterruptedException {
    System.out.printf(
        Locale.ROOT,
        "A study with almost no work takes %.2f s, which the times below include.%n",
        ModelRuns.secondsToStart());
    String generator = SsjTrials.fastestGenerator();
    compare(generator, 1, millions * 1e6);
    compare(generator, 1000, 0.2 * millions * 1e6);
    return 0;
  }

  private static void compare(String generator, int servers, double customers)
      throws IOException, InterruptedException {
    double gap = 1 / (LOAD * servers);
    double length = customers * gap / REPLICATIONS;
    String list = SsjTrials.fastestList(generator, servers, gap);
    ModelRuns.Finished ours =
        ModelRuns.study(
            "{model: queue, parameters: {servers: %s, mean_gap: %s}, replications: %s, steady_state: {length: %s, warmup: 0}}"
                .formatted(servers, gap, REPLICATIONS, length),
            1);
    System.out.printf(
        Locale.ROOT, "%d server(s), %.0f million customers%n", servers, customers / 1e6);
    print("repfarm run", customers, ours.seconds(), "");
    for (List<String> peer :
        servers == 1
            ? List.of(List.of(generator, list), List.of(Generators.DEFAULT, SsjQueue.DEFAULT_LIST))
            : List.of(List.of(generator, list))) {
      ModelRuns.Printed theirs =
          ModelRuns.peer(
              SsjQueue.class, peer.get(0), peer.get(1), servers, gap, length, REPLICATIONS);
      JsonNode crude = ours.output("utilisation").path("crude");
      ModelRuns.requireClose(
          "The utilisation",
          crude.path("mean").asDouble(),
          theirs.numbers().get(2),
          7 * crude.path("std_error").asDouble());
      boolean isFastest = peer.equals(List.of(generator, list));
      print(
          (isFastest ? "SSJ, fastest: " : "SSJ, defaults: ") + String.join(", ", peer),
          customers,
          theirs.seconds(),
          ModelRuns.verdict(theirs.seconds() / ours.seconds(), isFastest ? 2.3 : 3));
    }
  }

  private static void print(String who, double customers, double seconds, String verdict) {
    System.out.printf(
        Locale.ROOT,
        "  %-38s %6.2f s %6.2f M/s  %s%n",
        who,
        seconds,
        customers / seconds / 1e6,
        verdict);
  }
}
