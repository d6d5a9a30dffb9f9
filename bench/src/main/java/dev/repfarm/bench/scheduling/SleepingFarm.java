package dev.repfarm.bench.scheduling;

import dev.repfarm.coordinator.farm.Farm;
import dev.repfarm.coordinator.secrets.Secrets;
import dev.repfarm.coordinator.service.Coordinator;
import dev.repfarm.protocol.farm.JoinToken;
import dev.repfarm.worker.farm.FarmAddress;
import dev.repfarm.worker.farm.FarmClient;
import io.vertx.core.Vertx;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/** A coordinator in this JVM, and sleepers that have joined it through the gate. */
final class SleepingFarm implements AutoCloseable {
  private static final int JOINING_AT_ONCE = 20;
  private static final Duration TIME_TO_JOIN = Duration.ofMinutes(3);

  private final Vertx vertx = Vertx.vertx();
  private final List<FarmClient> clients = new ArrayList<>();
  private final AtomicLong tally = new AtomicLong();
  private final Coordinator coordinator;
  private final Farm farm;
  private final long millisEach;

  SleepingFarm(Path data, long millisEach) {
    this.millisEach = millisEach;
    coordinator = TimedStudies.coordinator(data);
    farm =
        Farm.start(
            vertx, Secrets.in(data), "127.0.0.1", 0, coordinator.workforce(), coordinator.blobs());
  }

  void connect(int workers, int threads) throws InterruptedException {
    FarmClient.Ticket ticket =
        new FarmClient.Ticket(
            FarmAddress.parse(farm.address()), JoinToken.parse(farm.joinToken()).orElseThrow());
    Instant giveUpAt = Instant.now().plus(TIME_TO_JOIN);
    for (int joined = 0; joined < workers; joined = coordinator.farm().threads() / threads) {
      if (Instant.now().isAfter(giveUpAt)) {
        throw new IllegalStateException("Only " + joined + " workers joined");
      }
      if (clients.size() < Math.min(workers, joined + JOINING_AT_ONCE)) {
        clients.add(
            FarmClient.join(
                new FarmClient.Settings(
                    () -> ticket, "sleeper-" + clients.size(), threads, () -> true),
                (files, outcomes) -> new Sleeper(threads, millisEach, tally, outcomes)));
      } else {
        Thread.sleep(20);
      }
    }
  }

  /** A study of four designs, with so many replications of each for every thread. */
  String fixedSize(int eachPerThread) {
    return "{model: normal, grid: {mean: [1, 2, 3, 4]}, replications: %s}"
        .formatted(eachPerThread * coordinator.farm().threads());
  }

  void warmUp(String yaml) {
    TimedStudies.run(coordinator, yaml);
  }

  /**
   * Only the nominal length of finished replications counts as busy, from submission to the end.
   */
  void measure(String name, int target, String yaml) {
    tally.set(0);
    int threads = coordinator.farm().threads();
    AtomicLong used = new AtomicLong();
    Took took =
        Took.of(
            () ->
                used.set(
                    coordinator
                        .service()
                        .summary(TimedStudies.run(coordinator, yaml))
                        .replications()));
    long ran = tally.get();
    System.out.printf(
        Locale.ROOT,
        "%s: %d threads on %d workers %.1f%% busy (target %d%%) for %.1f s; of %d replications of %d ms, %.1f%%"
            + " were discarded. Coordinator and workers together used %.2f cores%n",
        name,
        threads,
        clients.size(),
        100 * (ran * millisEach / 1e3) / (threads * took.seconds()),
        target,
        took.seconds(),
        ran,
        millisEach,
        100.0 * (ran - used.get()) / ran,
        took.cpuSeconds() / took.seconds());
  }

  @Override
  public void close() {
    clients.parallelStream().forEach(FarmClient::close);
    farm.close();
    coordinator.close();
    vertx.close().await();
  }
}
