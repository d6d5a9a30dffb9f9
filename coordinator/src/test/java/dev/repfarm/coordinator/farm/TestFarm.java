package dev.repfarm.coordinator.farm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.coordinator.secrets.SecretFile;
import dev.repfarm.coordinator.secrets.Secrets;
import dev.repfarm.protocol.farm.JoinToken;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.protocol.task.Task;
import dev.repfarm.worker.farm.Cluster;
import dev.repfarm.worker.farm.FarmAddress;
import dev.repfarm.worker.farm.FarmClient;
import dev.repfarm.worker.farm.FarmClient.Ticket;
import io.vertx.core.Vertx;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** A real farm on loopback, and the clients that a test has sent to it. */
final class TestFarm implements AutoCloseable {
  final Vertx vertx = Vertx.vertx();
  final RecordedEvents claims = new RecordedEvents();
  final Map<String, byte[]> blobs = new ConcurrentHashMap<>();
  final BlockingQueue<HandExecutor> workshops = new LinkedBlockingQueue<>();
  final Path data;
  Farm farm;
  private final List<FarmClient> clients = new ArrayList<>();

  TestFarm(Path data) {
    this.data = data;
    start();
  }

  void start() {
    farm = Farm.start(vertx, Secrets.in(data), Cluster.LOOPBACK, 0, claims, blobs::get);
  }

  /** What the data folder says now. */
  Ticket ticket() {
    return new Ticket(
        FarmAddress.parse(new SecretFile(data.resolve("farm.address")).read().orElseThrow()),
        JoinToken.parse(new SecretFile(data.resolve("join.token")).read().orElseThrow())
            .orElseThrow());
  }

  FarmClient join(String name) {
    return join(name, this::ticket, () -> true);
  }

  FarmClient join(String name, Supplier<Ticket> ticket, BooleanSupplier withinHours) {
    FarmClient client =
        FarmClient.join(
            new FarmClient.Settings(ticket, name, 3, withinHours),
            (files, outcomes) -> {
              HandExecutor workshop = new HandExecutor(files, outcomes);
              workshops.add(workshop);
              return workshop;
            });
    clients.add(client);
    return client;
  }

  static Task task(long id) {
    Series series =
        new Series(
            Series.MAIN, 0, Sampling.INDEPENDENT, new Horizon.UntilDone(), true, false, false);
    return new Task(
        id,
        new Job(new ModelSource.BuiltIn("normal"), 1, 1, series, null, false),
        List.of(new Slice(0, "a", Map.of(), 0, 10)));
  }

  /** Sends the clients away, and forgets all that has happened. */
  void reset() throws InterruptedException {
    clients.forEach(FarmClient::close);
    clients.clear();
    await(() -> farm.structures().equals(List.of(Cluster.REPORTS)));
    List.of(workshops, claims.arrivals, claims.beats, claims.outcomes, claims.departures)
        .forEach(Collection::clear);
  }

  static void await(BooleanSupplier condition) throws InterruptedException {
    for (int tries = 0; !condition.getAsBoolean(); tries++) {
      assertThat(tries).as("tries before the condition held").isLessThan(3000);
      Thread.sleep(20);
    }
  }

  @Override
  public void close() {
    clients.forEach(FarmClient::close);
    farm.close();
    vertx.close().await();
  }
}
