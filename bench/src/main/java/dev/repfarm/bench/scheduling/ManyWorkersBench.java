package dev.repfarm.bench.scheduling;

import dev.repfarm.bench.process.Scratch;
import dev.repfarm.coordinator.farm.Farm;
import dev.repfarm.coordinator.secrets.Secrets;
import dev.repfarm.coordinator.service.Coordinator;
import dev.repfarm.protocol.farm.JoinToken;
import dev.repfarm.worker.farm.FarmAddress;
import dev.repfarm.worker.farm.FarmClient;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * How busy a coordinator keeps many workers, each connected through the gate. Only the nominal
 * length of finished replications counts as busy, from a study's submission to its end.
 */
@Command(
    name = "many-workers",
    description = "200 connected workers whose replications sleep: fixed size, and Kim-Nelson.")
public final class ManyWorkersBench implements Callable<Integer> {
  private static final int JOINING_AT_ONCE = 20;
  private static final Duration TIME_TO_JOIN = Duration.ofMinutes(3);

  @Option(names = "--workers", description = "Default: ${DEFAULT-VALUE}.")
  private int workers = 200;

  @Option(names = "--millis", description = "Of a replication. Default: ${DEFAULT-VALUE}.")
  private long millisEach = 100;

  private final AtomicLong tally = new AtomicLong();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Vertx vertx = Vertx.vertx();
    List<FarmClient> clients = new ArrayList<>();
    try (Scratch scratch = Scratch.create();
        Coordinator coordinator = TimedStudies.coordinator(scratch.path());
        Farm farm =
            Farm.start(
                vertx,
                Secrets.in(scratch.path()),
                "127.0.0.1",
                0,
                coordinator.workforce(),
                coordinator.blobs())) {
      try {
        connect(coordinator, farm, clients);
        TimedStudies.run(coordinator, fixed(20));
        measure(coordinator, "Fixed size", 95, fixed(50));
        measure(
            coordinator,
            "Kim-Nelson",
            85,
            "{model: normal, grid: {mean: {from: 0, to: 0.76, step: 0.04}}, select: {output: value,"
                + " goal: min, delta: 0.04, procedure: kim-nelson}}");
      } finally {
        clients.forEach(client -> client.drain(Duration.ZERO));
        clients.forEach(FarmClient::close);
      }
    } finally {
      vertx.close().await();
    }
    return 0;
  }

  private String fixed(int eachPerWorker) {
    return "{model: normal, grid: {mean: [1, 2, 3, 4]}, replications: %s}"
        .formatted(eachPerWorker * workers);
  }

  private void connect(Coordinator coordinator, Farm farm, List<FarmClient> clients)
      throws InterruptedException {
    FarmClient.Ticket ticket =
        new FarmClient.Ticket(
            FarmAddress.parse(farm.address()), JoinToken.parse(farm.joinToken()).orElseThrow());
    Instant giveUpAt = Instant.now().plus(TIME_TO_JOIN);
    while (coordinator.farm().threads() < workers) {
      if (Instant.now().isAfter(giveUpAt)) {
        throw new IllegalStateException("Only " + coordinator.farm().threads() + " workers joined");
      }
      if (clients.size() < Math.min(workers, coordinator.farm().threads() + JOINING_AT_ONCE)) {
        clients.add(
            FarmClient.join(
                new FarmClient.Settings(() -> ticket, "sleeper-" + clients.size(), 1, () -> true),
                (files, outcomes) -> new Sleeper(millisEach, tally, outcomes)));
      } else {
        Thread.sleep(20);
      }
    }
  }

  private void measure(Coordinator coordinator, String name, int target, String yaml) {
    tally.set(0);
    AtomicLong counted = new AtomicLong();
    Took took =
        Took.of(
            () ->
                counted.set(
                    coordinator
                        .service()
                        .summary(TimedStudies.run(coordinator, yaml))
                        .replications()));
    double seconds = took.seconds();
    long ran = tally.get();
    long used = counted.get();
    System.out.printf(
        Locale.ROOT,
        "%s: %d workers %.1f%% busy (target %d%%) for %.1f s; of %d replications of %d ms, %.1f%%"
            + " were discarded. Coordinator and workers together used %.2f cores%n",
        name,
        workers,
        100 * (ran * millisEach / 1e3) / (workers * seconds),
        target,
        seconds,
        ran,
        millisEach,
        100.0 * (ran - used) / ran,
        took.cpuSeconds() / seconds);
  }
}
