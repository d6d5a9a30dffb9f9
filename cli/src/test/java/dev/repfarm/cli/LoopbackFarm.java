package dev.repfarm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.repfarm.cli.Repfarm.Started;
import dev.repfarm.coordinator.secrets.SecretFile;
import dev.repfarm.protocol.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;

/** A real coordinator with no threads of its own, and real workers that share no folder with it. */
final class LoopbackFarm {
  private final Repfarm repfarm;
  private final Path folder;
  private final int port = freePort();
  private final int farmPort = freePort();
  private final HttpClient http =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
  private final List<Started> all = new ArrayList<>();

  LoopbackFarm(Repfarm repfarm, Path folder) {
    // These processes live for seconds, and would spend most of them compiling.
    this.repfarm = repfarm.with("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    this.folder = folder;
  }

  Started serve() {
    Started serve = start("serve", "--threads=0", "--port=" + port, "--farm-port=" + farmPort);
    serve.await("Dashboard: ");
    return serve;
  }

  /** A worker of one thread, with the token in its environment. */
  Started worker(String name, String token) {
    repfarm.with("REPFARM_JOIN_TOKEN", token);
    Started worker =
        start(
            "worker",
            "--join=127.0.0.1:" + farmPort,
            "--threads=1",
            "--name=" + name,
            "--data=" + folder.resolve(name));
    repfarm.with("REPFARM_JOIN_TOKEN", "");
    return worker;
  }

  Started worker(String name) {
    return worker(name, token("join"));
  }

  Started start(String... arguments) {
    Started started = repfarm.start(arguments);
    all.add(started);
    return started;
  }

  String submit(String study) {
    Repfarm.Finished submitted = repfarm.run("submit", study);
    assertThat(submitted.code()).as(submitted.err()).isZero();
    return submitted.out().strip();
  }

  /** Waits until each of these workers has returned more replications than it has now. */
  void awaitWorkBy(String... names) {
    for (String name : names) {
      long before = replications(name);
      Repfarm.until(name + " returns replications", () -> replications(name) > before);
    }
  }

  private long replications(String name) {
    return StreamSupport.stream(get("workers").path("workers").spliterator(), false)
        .filter(worker -> worker.path("name").asText().equals(name))
        .mapToLong(worker -> worker.path("replications").asLong())
        .sum();
  }

  String state(String id) {
    return get("studies/" + id).path("state").asText();
  }

  JsonNode awaitResult(String id) {
    Repfarm.until("the study ends", () -> !state(id).equals("running"));
    return get("studies/" + id + "/result");
  }

  /** All that the coordinator and the workers have printed. */
  String logs() {
    return all.stream().map(each -> each.out() + each.err()).collect(Collectors.joining());
  }

  String token(String kind) {
    return new SecretFile(repfarm.data().resolve(kind + ".token")).read().orElseThrow();
  }

  JsonNode get(String route) {
    return Json.read(text("/api/v1/" + route), JsonNode.class);
  }

  String text(String path) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .header("Authorization", "Bearer " + token("viewer"))
            .build();
    HttpResponse<String> response =
        http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return response.body();
  }

  static void signal(String name, Started target) throws IOException, InterruptedException {
    Process kill =
        new ProcessBuilder("sh", "-c", "kill -" + name + " " + target.process().pid()).start();
    assertThat(kill.waitFor()).isZero();
  }

  static void kill(Started target) {
    target.process().destroyForcibly().onExit().join();
  }

  private static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
