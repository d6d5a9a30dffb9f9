package dev.repfarm.cli.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.repfarm.coordinator.secrets.SecretFile;
import dev.repfarm.web.StandbyServer;
import dev.repfarm.web.WebServer;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeaderSearchTest {
  @TempDir Path data;
  private final Vertx vertx = Vertx.vertx();
  private final List<String> calls = new CopyOnWriteArrayList<>();
  private HttpServer leader;
  private StandbyServer standby;

  @BeforeEach
  void start() throws IOException {
    leader =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    leader.createContext(
        "/",
        exchange -> {
          calls.add(
              exchange.getRequestURI()
                  + " "
                  + exchange.getRequestHeaders().getFirst("Authorization"));
          exchange.sendResponseHeaders(200, -1);
          exchange.close();
        });
    leader.start();
    new SecretFile(data.resolve("api.token")).write("token");
    standby = new StandbyServer(vertx, new WebServer.Settings(data, "1", "127.0.0.1", 0, null));
    vertx.deployVerticle(standby).await();
  }

  @AfterEach
  void stop() {
    leader.stop(0);
    vertx.close().await();
  }

  private static URI at(int port) {
    return URI.create("http://127.0.0.1:" + port + "/");
  }

  @Test
  void aCommandSentToAStandbyReachesTheLeaderOnce() {
    standby.show(at(leader.getAddress().getPort()).toString(), null);

    new RemoteClient(List.of(at(standby.port())), "token", null).delete("7");

    assertThat(calls).containsExactly("/ready null", "/api/v1/studies/7 Bearer token");
  }

  @Test
  void aFrozenCoordinatorAmongSeveralIsPassedOver() throws IOException {
    try (ServerSocket frozen = new ServerSocket(0, 1, leader.getAddress().getAddress())) {
      List<URI> all =
          List.of(at(frozen.getLocalPort()), at(standby.port()), at(leader.getAddress().getPort()));

      new RemoteClient(all, "token", null).delete("7");
    }

    assertThat(calls).containsExactly("/ready null", "/api/v1/studies/7 Bearer token");
  }

  @Test
  void aCoordinatorThatWaitsForItsStoreGivesTheCauseOnlyForAToken() {
    standby.show(null, "The disk is full.");

    assertThatThrownBy(
            () -> new RemoteClient(List.of(at(standby.port())), "token", null).summary("7"))
        .hasMessage("The disk is full.");
    assertThatThrownBy(
            () -> new RemoteClient(List.of(at(standby.port())), "wrong", null).summary("7"))
        .hasMessageContaining("waiting for its store");
  }

  @ParameterizedTest
  @CsvSource({
    "http://a/, http://b/, true",
    "http://a/, https://b/, true",
    "https://a/, http://b/, false",
    "http://a/, http://127.0.0.1/, false",
    "http://a/, none, false"
  })
  void aTokenFollowsAStandbysWordOnlyWhereItIsAsSafe(URI from, String to, boolean followed) {
    assertThat(LeaderSearch.safeToFollow(from, to).isPresent()).isEqualTo(followed);
  }
}
