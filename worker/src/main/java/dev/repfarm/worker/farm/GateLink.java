package dev.repfarm.worker.farm;

import dev.repfarm.protocol.farm.Handshake;
import dev.repfarm.protocol.farm.Handshake.Answer;
import dev.repfarm.protocol.farm.Handshake.Hello;
import dev.repfarm.protocol.farm.Handshake.Refusal;
import dev.repfarm.protocol.farm.Handshake.Welcome;
import dev.repfarm.protocol.json.Json;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;

/** A TLS connection to a gate whose certificate has been checked. Reads time out in silence. */
public final class GateLink implements Closeable {
  private static final int CONNECT_MILLIS = 5000;

  private final FarmAddress address;
  private final Socket plain;
  private final SSLSocket secure;

  private GateLink(FarmAddress address, Socket plain, SSLSocket secure) {
    this.address = address;
    this.plain = plain;
    this.secure = secure;
  }

  /**
   * Connects, and sends nothing of its own.
   *
   * @throws JoinRefused if what answers has another certificate
   */
  public static GateLink open(FarmAddress address, String pin) throws IOException {
    return open(address, pin, false);
  }

  /** A frozen coordinator still accepts connections, so with a standby to try it gets less time. */
  static GateLink open(FarmAddress address, String pin, boolean hasStandby) throws IOException {
    PinnedCertificate trust = new PinnedCertificate(pin);
    Socket plain = connect(address);
    try {
      plain.setTcpNoDelay(true);
      plain.setSoTimeout(hasStandby ? CONNECT_MILLIS : (int) Cluster.SILENCE.toMillis());
      SSLContext tls = SSLContext.getInstance("TLSv1.3");
      tls.init(null, new TrustManager[] {trust}, null);
      SSLSocket secure =
          (SSLSocket)
              tls.getSocketFactory().createSocket(plain, address.host(), address.port(), true);
      secure.setEnabledProtocols(new String[] {"TLSv1.3"});
      secure.startHandshake();
      return new GateLink(address, plain, secure);
    } catch (IOException | GeneralSecurityException e) {
      plain.close();
      if (trust.sawAnother()) {
        throw new JoinRefused(
            ("The certificate of %s is not the one that the join token names, so the token was not "
                    + "sent. Check the address, and copy join.token from that coordinator's data folder.")
                .formatted(address));
      }
      throw new IOException(e.getMessage(), e);
    }
  }

  private static Socket connect(FarmAddress address) throws IOException {
    IOException failure = new UnknownHostException(address.host());
    for (InetAddress candidate : InetAddress.getAllByName(address.host())) {
      Socket socket = new Socket(Proxy.NO_PROXY);
      try {
        socket.connect(new InetSocketAddress(candidate, address.port()), CONNECT_MILLIS);
        return socket;
      } catch (IOException e) {
        socket.close();
        failure = e;
      }
    }
    throw failure;
  }

  /**
   * Shows the token.
   *
   * @throws JoinRefused if the gate would refuse this worker again
   */
  public Welcome greet(Hello hello) throws IOException {
    output().write(Handshake.line(hello));
    Answer answer = Json.mapper().readValue(readLine(), Answer.class);
    if (answer instanceof Refusal refusal) {
      if (refusal.lasting()) {
        throw new JoinRefused("Turned away by " + address + ". " + refusal.reason());
      }
      throw new IOException(refusal.reason());
    }
    plain.setSoTimeout((int) Cluster.SILENCE.toMillis());
    return (Welcome) answer;
  }

  private byte[] readLine() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = input().read(); next != '\n'; next = input().read()) {
      if (next < 0 || line.size() > Handshake.MOST_BYTES) {
        throw new EOFException("the gate gave no answer");
      }
      line.write(next);
    }
    return line.toByteArray();
  }

  public InputStream input() throws IOException {
    return secure.getInputStream();
  }

  public OutputStream output() throws IOException {
    return secure.getOutputStream();
  }

  @Override
  public void close() throws IOException {
    // Closing the TLS socket would wait behind a write that a dead network holds up.
    plain.close();
  }
}
