package dev.repfarm.coordinator.farm;

import dev.repfarm.coordinator.secrets.SelfSigned;
import dev.repfarm.protocol.farm.Handshake;
import dev.repfarm.protocol.farm.Handshake.Answer;
import dev.repfarm.protocol.farm.Handshake.Refusal;
import dev.repfarm.protocol.farm.Handshake.Welcome;
import dev.repfarm.worker.farm.Cluster;
import dev.repfarm.worker.farm.FarmAddress;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetServerOptions;
import io.vertx.core.net.NetSocket;
import io.vertx.core.net.ServerSSLOptions;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Set;
import java.util.function.IntSupplier;

/**
 * The farm's only open port. It speaks TLS, checks the join token, and then pipes bytes to and from
 * the member's client port. All of it runs on one event loop.
 */
final class Gate extends VerticleBase {
  static final Duration TIME_TO_SHOW_TOKEN = Duration.ofSeconds(10);

  /** Frees a socket whose peer has vanished even if its closing words cannot be sent. */
  private static final int IDLE_SECONDS = 90;

  private final FarmAddress address;
  private final ServerSSLOptions tls;
  private final Admission admission;
  private final ConnectedWorkers workers;
  private final IntSupplier memberPort;
  private final PendingConnections lobby = new PendingConnections();
  private volatile int port;

  Gate(
      FarmAddress address,
      SelfSigned identity,
      Admission admission,
      ConnectedWorkers workers,
      IntSupplier memberPort) {
    this.address = address;
    this.admission = admission;
    this.workers = workers;
    this.memberPort = memberPort;
    tls = new ServerSSLOptions();
    tls.setKeyCertOptions(identity.keyCertOptions());
    tls.setEnabledSecureTransportProtocols(Set.of("TLSv1.3"));
  }

  int port() {
    return port;
  }

  @Override
  public Future<?> start() {
    NetClient toMember = vertx.createNetClient();
    // TLS starts after the connection is counted, so that a refusal costs no handshake.
    return vertx
        .createNetServer(new NetServerOptions().setReadIdleTimeout(IDLE_SECONDS))
        .connectHandler(socket -> new Visit(socket, toMember).begin())
        .listen(address.port(), address.host())
        .map(NetServer::actualPort)
        .onSuccess(actual -> port = actual);
  }

  /** One connection, from its first byte to its last. */
  private final class Visit implements PendingConnections.Guest {
    private final NetSocket socket;
    private final NetClient toMember;
    private final String from;
    private final Buffer hello = Buffer.buffer();
    private boolean closed;
    private long timer;
    private Runnable onClose = () -> {};

    Visit(NetSocket socket, NetClient toMember) {
      this.socket = socket;
      this.toMember = toMember;
      from = socket.remoteAddress().hostAddress();
    }

    @Override
    public String address() {
      return from;
    }

    @Override
    public void hangUp() {
      socket.close();
    }

    void begin() {
      socket.exceptionHandler(e -> socket.close());
      if (!lobby.enter(this)) {
        lobby.logRefusal(from, "Too many connections are waiting to show a token.");
        socket.close();
        return;
      }
      timer = vertx.setTimer(TIME_TO_SHOW_TOKEN.toMillis(), id -> socket.close());
      socket.closeHandler(nothing -> closed());
      socket.handler(this::read);
      socket.upgradeToSsl(tls).onFailure(e -> socket.close());
    }

    private void read(Buffer more) {
      hello.appendBuffer(more);
      boolean tooLong = hello.length() > Handshake.MOST_BYTES;
      if (!tooLong && (more.length() == 0 || more.getByte(more.length() - 1) != '\n')) {
        return;
      }
      socket.handler(ignored -> {});
      Answer answer =
          tooLong
              ? new Refusal("The greeting is too long.", true)
              : admission.answer(hello.toString(StandardCharsets.UTF_8), socket::close);
      if (answer instanceof Welcome welcome) {
        admit(welcome);
      } else if (answer instanceof Refusal refusal) {
        lobby.logRefusal(from, refusal.reason());
        socket.end(Buffer.buffer(Handshake.line(refusal)));
      }
    }

    private void admit(Welcome welcome) {
      leaveLobby();
      onClose = () -> workers.drop(welcome.session(), false, "its connection was lost");
      toMember
          .connect(memberPort.getAsInt(), Cluster.LOOPBACK)
          .onSuccess(member -> pipe(member, welcome))
          .onFailure(e -> socket.close());
    }

    private void pipe(NetSocket member, Welcome welcome) {
      if (closed) {
        member.close();
        return;
      }
      socket.write(Buffer.buffer(Handshake.line(welcome)));
      // A pipe pauses its source while its destination is full, and closes it at the end.
      socket.pipeTo(member).onComplete(done -> member.close());
      member.pipeTo(socket).onComplete(done -> socket.close());
    }

    private void closed() {
      closed = true;
      leaveLobby();
      onClose.run();
    }

    private void leaveLobby() {
      lobby.leave(this);
      vertx.cancelTimer(timer);
    }
  }
}
