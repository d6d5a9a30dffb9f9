package dev.repfarm.coordinator.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import dev.repfarm.coordinator.status.StudySummary;
import dev.repfarm.coordinator.status.SubmitOptions;
import dev.repfarm.coordinator.store.Store;
import dev.repfarm.coordinator.store.Timing;
import dev.repfarm.coordinator.store.sqlite.SqliteStore;
import dev.repfarm.protocol.json.Json;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WebhookTest {
  @TempDir Path data;
  private final List<JsonNode> bodies = new CopyOnWriteArrayList<>();
  private final AtomicInteger refusals = new AtomicInteger();
  private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
  private HttpServer server;
  private URI address;

  @BeforeEach
  void listen() throws IOException {
    server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    server.createContext(
        "/hook",
        exchange -> {
          bodies.add(Json.mapper().readTree(exchange.getRequestBody()));
          exchange.sendResponseHeaders(refusals.getAndDecrement() > 0 ? 503 : 204, -1);
          exchange.close();
        });
    server.start();
    address = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/hook");
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void anEndIsAnnouncedAgainAfterARefusalAndARestart() {
    refusals.set(1);
    Coordinator.Settings settings = new Coordinator.Settings(data, 1, meters, address);
    try (Coordinator first = Coordinator.start(settings)) {
      first.submit(Fixtures.submission("model: normal"), SubmitOptions.NOW);
      Fixtures.until("the first call", () -> !bodies.isEmpty());
    }
    try (Coordinator second = Coordinator.start(settings)) {
      Fixtures.until("the second call", () -> bodies.size() >= 2);
      assertThat(bodies.get(1).get("event").asText()).isEqualTo("study-ended");
      assertThat(Json.read(bodies.get(1).get("study").toString(), StudySummary.class))
          .usingRecursiveComparison()
          .ignoringFields("version")
          .isEqualTo(second.service().summary("1"));
    }
  }

  @Test
  void triesGrowFurtherApartAndThenEnd() throws InterruptedException {
    refusals.set(Integer.MAX_VALUE);
    try (Store store = SqliteStore.open(data)) {
      store.transitions().submit(Fixtures.submission("model: normal"), Timing.NOW, 0);
      new StudyService(store, StudyService.Host.NONE).cancel("1");
      Webhook webhook = new Webhook(store.notices(), address, meters);
      long start = System.currentTimeMillis();

      for (long second = 0; second < 60; second++) {
        long now = start + 1000 * second;
        webhook.announceWhatIsDue(() -> now);
      }
      assertThat(bodies).as("at 0, 1, 3, 7, 15 and 31 s").hasSize(6);
      for (long hour = 1; hour < 30; hour++) {
        long now = start + 3_600_000 * hour;
        webhook.announceWhatIsDue(() -> now);
      }
    }

    assertThat(bodies).hasSize(Webhook.MOST_TRIES);
    assertThat(meters.get("repfarm.webhook.failures").counter().count())
        .isEqualTo(Webhook.MOST_TRIES);
  }
}
