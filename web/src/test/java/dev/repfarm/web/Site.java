package dev.repfarm.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.coordinator.secrets.SecretFile;
import dev.repfarm.coordinator.service.Coordinator;
import dev.repfarm.protocol.json.Json;
import io.vertx.core.Vertx;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * A real coordinator behind the real server, on loopback. Every answer is held against the OpenAPI
 * document.
 */
final class Site implements AutoCloseable {
  static final String PAIR =
      """
      name: Pair
      model: normal
      parameters: {correlation: 0.9}
      designs: {low: {mean: 0}, high: {mean: 1}}
      replications: 200
      """;

  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  final Path data;
  final WebServer server;
  final Set<Contract.Operation> succeeded = ConcurrentHashMap.newKeySet();
  final AtomicReference<String> joinToken = new AtomicReference<>("first-join-token");
  private final Vertx vertx;
  private final MeterSetup meters;
  private final Coordinator coordinator;
  private final String deployment;

  record Answer(HttpResponse<byte[]> response) {
    int status() {
      return response.statusCode();
    }

    String text() {
      return new String(response.body(), StandardCharsets.UTF_8);
    }

    String header(String name) {
      return response.headers().firstValue(name).orElse("");
    }

    JsonNode json() {
      assertThat(status()).as(text()).isBetween(200, 299);
      return Json.read(text(), JsonNode.class);
    }

    /** The message of a refusal with this status. */
    String refusal(int expected) {
      assertThat(status()).as(text()).isEqualTo(expected);
      return Json.read(text(), JsonNode.class).at("/error/message").asText();
    }
  }

  /** Someone who sends the same headers with every request. */
  final class Caller {
    private final Map<String, String> headers;

    private Caller(Map<String, String> headers) {
      this.headers = headers;
    }

    Caller with(String name, String value) {
      Map<String, String> more = new HashMap<>(headers);
      more.put(name, value);
      return new Caller(more);
    }

    Answer get(String path) {
      return send("GET", path, HttpRequest.BodyPublishers.noBody());
    }

    Answer delete(String path) {
      return send("DELETE", path, HttpRequest.BodyPublishers.noBody());
    }

    /** Text is sent as it is, and anything else as JSON. */
    Answer post(String path, Object body) {
      return send(
          "POST",
          path,
          HttpRequest.BodyPublishers.ofString(
              body instanceof String text ? text : Json.write(body)));
    }

    Answer send(String method, String path, HttpRequest.BodyPublisher body) {
      HttpRequest.Builder request =
          HttpRequest.newBuilder(URI.create(origin() + path))
              .method(method, body)
              .timeout(Duration.ofMinutes(2));
      request.setHeader("Content-Type", "application/json");
      headers.forEach(request::setHeader);
      Answer answer =
          new Answer(
              HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray()).join());
      if (answer.status() != 304 && answer.header("Content-Encoding").isEmpty()) {
        Contract.find(method, answer.response().uri().getPath())
            .ifPresent(
                operation -> {
                  Contract.check(
                      operation, answer.status(), answer.header("Content-Type"), answer.text());
                  if (answer.status() < 300) {
                    succeeded.add(operation);
                  }
                });
      }
      return answer;
    }
  }

  Site(Vertx vertx, Path data, int threads) {
    this.vertx = vertx;
    this.data = data;
    meters = new MeterSetup(data);
    coordinator =
        Coordinator.start(new Coordinator.Settings(data, threads, meters.registry(), null));
    JoinDetails door =
        new JoinDetails(
            "repfarm worker --join 127.0.0.1:1",
            "127.0.0.1:1",
            true,
            joinToken::get,
            () -> joinToken.set("second-join-token"));
    server =
        new WebServer(
            vertx,
            new WebServer.Settings(data, "1.2.3", "127.0.0.1", 0, null),
            coordinator,
            door,
            meters);
    deployment = vertx.deployVerticle(server).await();
  }

  String origin() {
    return "http://127.0.0.1:" + server.port();
  }

  String token(String name) {
    return new SecretFile(data.resolve(name + ".token")).read().orElseThrow();
  }

  Caller stranger() {
    return new Caller(Map.of());
  }

  Caller bearing(String token) {
    return stranger().with("Authorization", "Bearer " + token);
  }

  Caller admin() {
    return bearing(token("api"));
  }

  Caller viewer() {
    return bearing(token("viewer"));
  }

  /** Signs in, and returns what a browser would send as its cookie. */
  String signIn(String token) {
    return stranger()
        .post("/session", Map.of("token", token))
        .header("Set-Cookie")
        .replaceFirst(";.*", "");
  }

  Caller browser(String cookie) {
    return stranger().with("Cookie", cookie);
  }

  /** Submits a study, and returns its path. */
  String submit(String text) {
    return "/api/v1/studies/"
        + admin().post("/api/v1/studies", Map.of("text", text)).json().get("id").asText();
  }

  /** Submits a study, waits for its end, and returns its path. */
  String run(String text) {
    return awaitEnd(submit(text));
  }

  String awaitEnd(String study) {
    until(
        "the study ends", () -> !admin().get(study).json().get("state").asText().equals("running"));
    return study;
  }

  static void until(String what, BooleanSupplier condition) {
    Instant end = Instant.now().plus(Duration.ofMinutes(2));
    while (!condition.getAsBoolean()) {
      assertThat(Instant.now()).as("still waiting until " + what).isBefore(end);
      LockSupport.parkNanos(20_000_000);
    }
  }

  @Override
  public void close() {
    vertx.undeploy(deployment).await();
    coordinator.close();
    meters.close();
  }
}
