package dev.repfarm.bench.models;

import static dev.repfarm.model.Distributions.*;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.model.*;
import dev.repfarm.model.Input;
import dev.repfarm.model.Model;
import dev.repfarm.model.Rate;
import dev.repfarm.model.Resource;
import dev.repfarm.model.Run;
import dev.repfarm.model.Tally;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.worker.java.JavaSimulator;
import dev.repfarm.worker.network.Networks;
import dev.repfarm.worker.simulator.Simulator;
import java.util.Locale;
import picocli.CommandLine.Command;

/** Both forms have the same inputs by name, so they must give the same waits. */
@Command(
    name = "network",
    description = "Networks from a study file, beside the same models in Java.")
public final class NetworkBench implements Runnable {
  private static final Horizon HORIZON = new Horizon.Batches(200_000, 0, 1);
  private static final int ROUNDS = 60;

  private static final String QUEUE =
      """
      {"sources": {"door": {"gap": {"exponential": {"mean": 1.25}}, "to": "counter"}},
       "stations": {"counter": {"service": {"exponential": {"mean": 1}}}}}
      """;

  private static final String SHOP =
      """
      {"sources": {"door": {"gap": {"exponential": {"mean": 2}}, "to": "counter"}},
       "stations": {
         "counter": {"servers": 2, "service": {"lognormal": {"mean": 3, "sd": 1}}, "to": {"till": 0.9, "exit": 0.1}},
         "till": {"service": {"triangular": {"min": 0.5, "mode": 1, "max": 3}}}}}
      """;

  @Override
  public void run() {
    compare("one queue", QUEUE, NetworkBench::queue);
    compare("counter and till", SHOP, NetworkBench::shop);
  }

  private static void compare(String name, String definition, Model model) {
    Simulator network =
        Networks.open(new ModelSource.Network(Json.read(definition, JsonNode.class)));
    Simulator java = new JavaSimulator(() -> model);
    ModelRuns.requireClose("The wait", counterWait(network), counterWait(java), 1e-9);
    double[] nanos = Stopwatch.race(ROUNDS, () -> counterWait(network), () -> counterWait(java));
    System.out.printf(
        Locale.ROOT,
        "%-17s network %.1f ms, Java %.1f ms: speed %s%n",
        name,
        nanos[0] / 1e6,
        nanos[1] / 1e6,
        ModelRuns.verdict(nanos[1] / nanos[0], 0.5));
  }

  private static double counterWait(Simulator model) {
    Observations row = Stopwatch.replicate(model, HORIZON, 0);
    return row.value(0, row.layout().outputs().indexOf("counter.wait"));
  }

  /** The least that a queue can be, which does not even follow its customers to the exit. */
  private static void queue(Run run) {
    Input service = run.input("counter.service", exponential(1));
    Resource counter = station(run, "counter", 1);
    run.every(run.input("door.gap", exponential(1.25)), () -> counter.use(service.next()));
  }

  private static void shop(Run run) {
    Input atCounter = run.input("counter.service", lognormal(3, 1));
    Input buys = run.input("buys", bernoulli(0.9));
    Input atTill = run.input("till.service", triangular(0.5, 1, 3));
    Resource counter = station(run, "counter", 2);
    Resource till = station(run, "till", 1);
    Tally timeInSystem = run.tally("time_in_system");
    Rate throughput = run.rate("throughput");
    run.every(
        run.input("door.gap", exponential(2)),
        () -> {
          double entered = run.now();
          Runnable leave =
              () -> {
                timeInSystem.add(run.now() - entered);
                throughput.add(1);
              };
          counter.use(
              atCounter.next(),
              () -> {
                if (buys.happens()) {
                  till.use(atTill.next(), leave);
                } else {
                  leave.run();
                }
              });
        });
  }

  private static Resource station(Run run, String name, int servers) {
    Resource station = run.resource(name, servers);
    run.output(name + ".wait", station.waits());
    run.output(name + ".queue_length", station.queueLength());
    run.output(name + ".utilisation", station.utilisation());
    return station;
  }
}
