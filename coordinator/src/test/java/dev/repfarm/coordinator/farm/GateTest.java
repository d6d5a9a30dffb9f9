package dev.repfarm.coordinator.farm;

import static dev.repfarm.coordinator.farm.RecordedEvents.next;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hazelcast.client.HazelcastClient;
import com.hazelcast.config.Config;
import dev.repfarm.coordinator.secrets.SecretFile;
import dev.repfarm.coordinator.secrets.Secrets;
import dev.repfarm.coordinator.secrets.SelfSigned;
import dev.repfarm.protocol.farm.Handshake;
import dev.repfarm.protocol.farm.Handshake.Hello;
import dev.repfarm.protocol.farm.JoinToken;
import dev.repfarm.protocol.release.Release;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.worker.farm.ClientSettings;
import dev.repfarm.worker.farm.Cluster;
import dev.repfarm.worker.farm.FarmAddress;
import dev.repfarm.worker.farm.FarmClient;
import dev.repfarm.worker.farm.FarmClient.Ticket;
import dev.repfarm.worker.farm.GateLink;
import dev.repfarm.worker.farm.JoinRefused;
import io.vertx.core.Vertx;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetServerOptions;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("AddressSelection") // Loopback is given as a number.
class GateTest {
  private static TestFarm farm;
  private static Ticket ticket;

  @BeforeAll
  static void start(@TempDir Path data) {
    farm = new TestFarm(data);
    ticket = farm.ticket();
  }

  @AfterEach
  void reset() throws Exception {
    farm.reset();
  }

  @AfterAll
  static void stop() {
    farm.close();
  }

  private static GateLink link() throws IOException {
    return GateLink.open(ticket.addresses().get(0), ticket.token().pin());
  }

  private static void assertTurnedAway(Ticket offered, String reason) {
    FarmClient client = farm.join("stranger", () -> offered, () -> true);
    assertThatThrownBy(() -> client.ended().get(60, TimeUnit.SECONDS))
        .hasCauseInstanceOf(JoinRefused.class)
        .hasMessageContaining(reason)
        .hasMessageNotContaining(offered.token().secret());
    assertThat(farm.claims.arrivals).isEmpty();
    assertThat(farm.workshops).allMatch(executor -> executor.assigned.isEmpty());
  }

  @Test
  void aWorkerWithAWrongTokenGetsNothing() {
    JoinToken wrong = new JoinToken(SecretFile.randomToken(), ticket.token().pin());
    assertTurnedAway(new Ticket(ticket.addresses().get(0), wrong), "The join token is wrong");
  }

  @Test
  void aCoordinatorWithAnotherCertificateIsSentNothing(@TempDir Path folder) {
    SelfSigned other =
        SelfSigned.readOrCreate(new SecretFile(folder.resolve("other.key")), List.of("repfarm"));
    AtomicInteger bytesHeard = new AtomicInteger();
    NetServer impostor =
        farm.vertx
            .createNetServer(
                new NetServerOptions().setSsl(true).setKeyCertOptions(other.keyCertOptions()))
            .exceptionHandler(refused -> {})
            .connectHandler(socket -> socket.handler(bytes -> bytesHeard.addAndGet(bytes.length())))
            .listen(0, Cluster.LOOPBACK)
            .await();
    FarmAddress address = new FarmAddress(Cluster.LOOPBACK, impostor.actualPort());
    assertTurnedAway(
        new Ticket(address, ticket.token()), "is not the one that the join token names");
    impostor.close().await();
    assertThat(bytesHeard).hasValue(0);
  }

  @Test
  void aPlainHazelcastClientGetsNothingEvenWithTheClusterName() throws Exception {
    String cluster;
    try (GateLink link = link()) {
      cluster =
          link.greet(new Hello(ticket.token().secret(), Release.VERSION, "p", "ada", 1)).cluster();
    }
    assertThatThrownBy(
            () ->
                HazelcastClient.newHazelcastClient(
                    ClientSettings.config(cluster, farm.farm.port())))
        .hasMessageContaining("Unable to connect");
    assertThat(farm.claims.arrivals).isEmpty();
  }

  @Test
  void anotherVersionIsTurnedAwayWithTheReason() throws Exception {
    try (GateLink link = link()) {
      assertThatThrownBy(
              () -> link.greet(new Hello(ticket.token().secret(), "0.0.1", "p", "ada", 1)))
          .isInstanceOf(JoinRefused.class)
          .hasMessageContainingAll("this worker 0.0.1", "Install " + Release.VERSION);
      assertThat(link.input().read()).isEqualTo(-1);
    }
    assertThat(Release.VERSION).matches("\\d+\\.\\d+\\.\\d+.*");
  }

  @Test
  void aNameThatCouldForgeALogLineIsTurnedAway() throws Exception {
    try (GateLink link = link()) {
      Hello hello = new Hello(ticket.token().secret(), Release.VERSION, "p", "a\nb", 1);
      assertThatThrownBy(() -> link.greet(hello)).hasMessageContaining("name or number of threads");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "null\n", "{}\n", "[1]\n", "CP2\n", "{\"secret\": \"\"}\n"})
  void aGreetingThatIsRubbishGetsARefusalAndNoMore(String greeting) throws Exception {
    assertThat(answerTo(greeting)).contains("refusal", "token is wrong").hasLineCount(1);
  }

  @Test
  void anEndlessGreetingIsCutShort() throws Exception {
    assertThat(answerTo("x".repeat(Handshake.MOST_BYTES + 1))).contains("too long");
  }

  private static String answerTo(String greeting) throws IOException {
    try (GateLink link = link()) {
      link.output().write(greeting.getBytes(StandardCharsets.UTF_8));
      return new String(link.input().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void idleConnectionsAreLimitedInNumberAndTimeAndASilentWorkerIsDropped() throws Exception {
    List<Socket> idle = new ArrayList<>();
    try (Cable cable = new Cable(farm.farm.port())) {
      farm.join("ada", () -> new Ticket(cable.address(), ticket.token()), () -> true);
      farm.join("bea");
      next(farm.claims.arrivals);
      next(farm.claims.arrivals);
      cable.swallowWhatIsOpen();
      for (int i = 0; i < PendingConnections.MOST_FROM_ONE_ADDRESS; i++) {
        idle.add(new Socket(ticket.addresses().get(0).host(), ticket.addresses().get(0).port()));
      }
      assertThatThrownBy(GateTest::link).isInstanceOf(IOException.class);
      for (Socket socket : idle) {
        socket.setSoTimeout(60_000);
        socket.getInputStream().readAllBytes();
        socket.close();
      }

      assertThat(next(farm.claims.departures).worker().name()).isEqualTo("ada");
      assertThat(next(farm.claims.arrivals).name()).isEqualTo("ada");
      assertThat(farm.claims.departures).isEmpty();
    }
  }

  @Test
  void theJoinCommandNamesTheGateAndNotTheToken() {
    assertThat(farm.farm.joinCommand())
        .isEqualTo("repfarm worker --join " + ticket.addresses().get(0));
    assertThat(farm.farm.joinToken()).isEqualTo(ticket.token().text());
    assertThat(farm.farm.isLoopback()).isTrue();
  }

  @Test
  void aPortThatIsTakenIsNamedWithTheCure(@TempDir Path data) {
    int taken = farm.farm.port();
    Vertx other = Vertx.vertx();
    assertThatThrownBy(
            () ->
                Farm.start(
                    other,
                    Secrets.in(data),
                    Cluster.LOOPBACK,
                    taken,
                    new RecordedEvents(),
                    hash -> null))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll(":" + taken, "--farm-port");
    other.close().await();
  }

  @Test
  void theTokenAndTheKeyAreTheOwnersAlone() throws Exception {
    for (String name : List.of("join.token", "gate.key")) {
      assertThat(Files.getPosixFilePermissions(farm.data.resolve(name)))
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }
    assertThat(ticket.toString()).doesNotContain(ticket.token().secret());
  }

  @Test
  void theMemberLooksForNobodyAndCallsNobody() {
    Config config = HazelcastMember.config("name");
    for (var join :
        List.of(config.getNetworkConfig().getJoin(), config.getAdvancedNetworkConfig().getJoin())) {
      assertThat(join.isAutoDetectionEnabled()).isFalse();
      assertThat(join.getMulticastConfig().isEnabled()).isFalse();
    }
    assertThat(config.getJetConfig().isEnabled()).isFalse();
    assertThat(config.getProperties())
        .containsEntry("hazelcast.phone.home.enabled", "false")
        .containsEntry("hazelcast.socket.bind.any", "false");
  }
}
