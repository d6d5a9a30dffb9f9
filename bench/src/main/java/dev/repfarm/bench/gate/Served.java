package dev.repfarm.bench.gate;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.bench.process.Launch;
import dev.repfarm.bench.process.Scratch;
import dev.repfarm.protocol.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A real coordinator on loopback, with threads of its own or with worker processes. */
final class Served implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final long POLL_MILLIS = 250;

  private final Scratch scratch = Scratch.create();
  private final int port = freePort();
  private final HttpClient http =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
  private final List<Process> processes = new ArrayList<>();

  /** One study's time by the coordinator's clock, and the processor time of all the processes. */
  record Run(double seconds, double cpuSeconds, String digest) {}

  Served() throws IOException {}

  /** Starts the coordinator and its workers of one thread each, and waits until all are there. */
  void start(int threads, int workers) throws IOException, InterruptedException {
    launch("serve", "--threads=" + threads, "--port=" + port, "--farm-port=" + freePort());
    await("workers", farm -> true);
    for (int i = 0; i < workers; i++) {
      launch("worker", "--threads=1");
    }
    await("workers", farm -> farm.path("threads").asInt() == threads + workers);
  }

  Run run(String study) throws IOException, InterruptedException {
    double cpuBefore = cpuSeconds();
    HttpRequest.Builder submit =
        request("studies")
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(Json.write(Map.of("text", study))));
    String route = "studies/" + send(submit).path("id").asText();
    JsonNode summary = await(route, now -> !now.path("state").asText().equals("running"));
    if (!summary.path("state").asText().equals("done")) {
      throw new IOException("The study did not finish: " + summary);
    }
    return new Run(
        summary.path("seconds").asDouble(),
        cpuSeconds() - cpuBefore,
        send(request(route + "/result")).path("digest").asText());
  }

  private double cpuSeconds() {
    return processes.stream()
        .mapToDouble(each -> each.info().totalCpuDuration().orElse(Duration.ZERO).toNanos() / 1e9)
        .sum();
  }

  private void launch(String... arguments) throws IOException {
    processes.add(
        Launch.repfarm(scratch.path(), arguments)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log().toFile()))
            .start());
  }

  private Path log() {
    return scratch.path().resolve("log");
  }

  private JsonNode await(String route, Predicate<JsonNode> condition)
      throws IOException, InterruptedException {
    Instant end = Instant.now().plus(PATIENCE);
    String last = "";
    while (Instant.now().isBefore(end) && processes.stream().allMatch(Process::isAlive)) {
      Thread.sleep(POLL_MILLIS);
      try {
        JsonNode answer = send(request(route));
        if (condition.test(answer)) {
          return answer;
        }
        last = answer.toString();
      } catch (IOException notUpYet) {
        last = notUpYet.toString();
      }
    }
    throw new IOException("Gave up on " + route + ": " + last + "\n" + Files.readString(log()));
  }

  private HttpRequest.Builder request(String route) throws IOException {
    return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/v1/" + route))
        .header(
            "Authorization",
            "Bearer " + Files.readString(scratch.path().resolve("api.token")).strip());
  }

  private JsonNode send(HttpRequest.Builder request) throws IOException, InterruptedException {
    HttpResponse<String> response =
        http.send(request.build(), HttpResponse.BodyHandlers.ofString());
    if (response.statusCode() >= 300) {
      throw new IOException(response.body());
    }
    return Json.read(response.body(), JsonNode.class);
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  @Override
  public void close() throws IOException {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
    scratch.close();
  }
}
