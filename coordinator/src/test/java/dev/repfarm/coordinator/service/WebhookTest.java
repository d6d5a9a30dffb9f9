package dev.repfarm.coordinator.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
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
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebhookTest {
  /** From the example of Standard Webhooks. */
  private static final String SECRET = "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw";

  @TempDir Path data;
  private final List<JsonNode> bodies = new CopyOnWriteArrayList<>();
  private final AtomicInteger refusals = new AtomicInteger();
  private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
  private HttpServer server;
  private final List<Headers> headers = new CopyOnWriteArrayList<>();
  private WebhookTarget address;

  @BeforeEach
  void listen() throws IOException {
    server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    server.createContext(
        "/hook",
        exchange -> {
          headers.add(exchange.getRequestHeaders());
          bodies.add(Json.mapper().readTree(exchange.getRequestBody()));
          exchange.sendResponseHeaders(refusals.getAndDecrement() > 0 ? 503 : 204, -1);
          exchange.close();
        });
    server.start();
    address =
        new WebhookTarget("http://127.0.0.1:" + server.getAddress().getPort() + "/hook", SECRET);
    address.linkTo("https://farm.example.org/sub/");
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
      first.submit(Fixtures.submission("{model: normal, name: 'a<!channel>'}"), SubmitOptions.NOW);
      Fixtures.until("the first call", () -> !bodies.isEmpty());
    }
    try (Coordinator second = Coordinator.start(settings)) {
      Fixtures.until("the second call", () -> bodies.size() >= 2);
      assertThat(bodies.get(1).get("event").asText()).isEqualTo("study-ended");
      assertThat(Json.read(bodies.get(1).get("study").toString(), StudySummary.class))
          .usingRecursiveComparison()
          .ignoringFields("version")
          .isEqualTo(second.service().summary("1"));
      String verdict = second.service().result("1").verdict();
      String link = "https://farm.example.org/sub/#/studies/1";
      assertThat(bodies.get(1).get("text").asText())
          .isEqualTo("Study 1, a&lt;!channel&gt;: done\n" + verdict + "\n" + link);
      assertThat(bodies.get(1).at("/attachments/0/content").findValuesAsText("text"))
          .containsExactly("Study 1, a<!channel>: done", verdict);
      assertThat(bodies.get(1).at("/attachments/0/content/actions/0/url").asText()).isEqualTo(link);
      assertThat(headers.get(1).getFirst("webhook-id"))
          .startsWith("msg_")
          .isEqualTo(headers.get(0).getFirst("webhook-id"));
      assertThat(headers.get(1).getFirst("webhook-signature")).startsWith("v1,");
    }
  }

  @Test
  void theSignatureIsThatOfTheStandardsOwnExample() {
    assertThat(
            address.headers("msg_p5jXN8AQM9LWM0D4loKWxJek", 1614265330, "{\"test\": 2432232314}"))
        .containsEntry("webhook-timestamp", "1614265330")
        .containsEntry("webhook-signature", "v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=");
  }

  @ParameterizedTest
  @ValueSource(strings = {"whsec_c2hvcnQ=", "hunter2, which is not in base64 at all"})
  void aWeakSecretIsRefusedAndNotRepeated(String secret) {
    assertThatThrownBy(() -> new WebhookTarget("http://127.0.0.1/", secret))
        .hasMessageContaining("base64")
        .hasMessageNotContaining(secret);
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
