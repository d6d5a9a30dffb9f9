package dev.repfarm.cli.commands.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.repfarm.cli.client.NoAnswer;
import dev.repfarm.cli.options.LocationOptions;
import dev.repfarm.study.faults.NotFound;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** A mock gives scripted answers, then says that the study is deleted, which ends any wait. */
@Timeout(120)
class StudyWaiterTest {
  @TempDir Path folder;
  private final Queue<String> script = new ConcurrentLinkedQueue<>();
  private HttpServer mock;
  private String url;

  @BeforeEach
  void start() throws IOException {
    mock = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    mock.createContext("/", this::answer);
    mock.start();
    url = "http://127.0.0.1:" + mock.getAddress().getPort();
    Files.writeString(folder.resolve("api.token"), "token");
  }

  @AfterEach
  void stop() {
    mock.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    String step = exchange.getRequestURI().getPath().endsWith("/ready") ? "200" : script.poll();
    int status = step == null ? 404 : step.matches("\\d+") ? Integer.parseInt(step) : 200;
    String body =
        status == 200
            ? "{\"id\": \"7\", \"state\": \"paused\"}"
            : "{\"error\": {\"message\": \"Refused with " + status + ".\"}}";
    boolean whole = !"cut".equals(step) && !"silence".equals(step);
    exchange.sendResponseHeaders(status, body.length() + (whole ? 0 : 1));
    exchange.getResponseBody().write(body.getBytes(StandardCharsets.UTF_8));
    exchange.getResponseBody().flush();
    if (!"silence".equals(step)) {
      exchange.getResponseBody().close();
    }
  }

  private StudyWaiter waiter(String addresses, String steps) {
    script.addAll(List.of(steps.split(" ")));
    LocationOptions where =
        CommandLine.populateCommand(
            new LocationOptions(),
            "--url=" + addresses,
            "--data=" + folder,
            "--token-file=" + folder.resolve("api.token"));
    return new StudyWaiter(where, new PrintWriter(new StringWriter()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"200 500 200", "200 cut 503", "503 200"})
  void aWaitOutlastsTheLastWordsOfACoordinator(String steps) {
    assertThatThrownBy(() -> waiter(url, steps).findAndFollow("7")).isInstanceOf(NotFound.class);
  }

  @Test
  void aLeaderThatDiesJustAsItIsFoundIsWaitedFor() {
    assertThatThrownBy(() -> waiter(url + "," + url + "/other", "cut").findAndFollow("7"))
        .isInstanceOf(NotFound.class);
  }

  @Test
  void aCoordinatorThatDiesJustAfterTakingTheStudyIsWaitedFor() {
    assertThatThrownBy(() -> waiter(url, "cut").follow("7")).isInstanceOf(NotFound.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cut", "500"})
  void anAddressThatNeverWorkedIsNotWaitedOn(String steps) {
    assertThatThrownBy(() -> waiter(url, steps).findAndFollow("7")).isInstanceOf(NoAnswer.class);
  }

  @Test
  @Tag("long")
  void anAnswerThatFallsSilentHalfWayIsAskedForAgain() {
    assertThatThrownBy(() -> waiter(url, "200 silence").findAndFollow("7"))
        .isInstanceOf(NotFound.class);
  }

  @Test
  @Tag("long")
  void anErrorThatLastsEndsTheWait() {
    assertThatThrownBy(() -> waiter(url, "200" + " 500".repeat(40)).findAndFollow("7"))
        .hasMessage("Refused with 500.");
    assertThat(script).isNotEmpty();
  }
}
