package dev.repfarm.worker.farm;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Joins the Hazelcast client, which can speak only plain TCP, to the link through a loopback port.
 *
 * <p>Other users of the machine can reach that port. So it takes one connection only: the first
 * that opens with the secret cluster name, as the client's does. The port stays bound to the end,
 * so that nobody else can listen on it and pose as the coordinator.
 */
final class Relay implements AutoCloseable {
  private static final int OPENING_BYTES = 4096;
  private static final int OPENING_MILLIS = 5000;
  private static final int BUFFER_BYTES = 16 << 10;

  private final GateLink link;
  private final String clusterName;

  @SuppressWarnings("AddressSelection") // It is a number, not a name.
  private final ServerSocket listener =
      new ServerSocket(0, 0, InetAddress.getByName(Cluster.LOOPBACK));

  private final CompletableFuture<String> broken = new CompletableFuture<>();

  Relay(GateLink link, String clusterName) throws IOException {
    this.link = link;
    this.clusterName = clusterName;
    start("farm-up", this::serve);
  }

  int port() {
    return listener.getLocalPort();
  }

  /** Completes with the reason once no more bytes can pass. */
  CompletableFuture<String> broken() {
    return broken;
  }

  /** Drops the link, which fails whatever the client is waiting for. */
  void cut(String why) {
    broken.complete(why);
    closeQuietly(link);
  }

  @Override
  public void close() {
    cut("this worker closed it");
    closeQuietly(listener);
  }

  private void serve() throws IOException {
    while (true) {
      try (Socket local = listener.accept()) {
        byte[] opening = opening(local);
        if (opening != null) {
          local.setSoTimeout(0);
          local.setTcpNoDelay(true);
          link.output().write(opening);
          start("farm-down", () -> carryDown(local));
          pump(local.getInputStream(), link.output());
          return;
        }
      }
    }
  }

  private void carryDown(Socket local) {
    try {
      pump(link.input(), local.getOutputStream());
      cut("it closed the connection");
    } catch (IOException e) {
      cut(reason(e));
    }
    closeQuietly(local);
  }

  /** What the caller has sent, once that holds the cluster name; null for anybody else. */
  private byte @Nullable [] opening(Socket local) {
    byte[] bytes = new byte[OPENING_BYTES];
    int length = 0;
    long began = System.nanoTime();
    try {
      while (!new String(bytes, 0, length, StandardCharsets.ISO_8859_1).contains(clusterName)) {
        long millisLeft = OPENING_MILLIS - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began);
        local.setSoTimeout((int) Math.max(1, millisLeft));
        int read = local.getInputStream().read(bytes, length, bytes.length - length);
        if (read <= 0) {
          return null;
        }
        length += read;
      }
      return Arrays.copyOf(bytes, length);
    } catch (IOException e) {
      return null;
    }
  }

  private static void pump(InputStream from, OutputStream to) throws IOException {
    byte[] buffer = new byte[BUFFER_BYTES];
    for (int read = from.read(buffer); read >= 0; read = from.read(buffer)) {
      to.write(buffer, 0, read);
    }
  }

  private interface Work {
    void run() throws IOException;
  }

  private void start(String name, Work work) {
    Runnable untilCut =
        () -> {
          try {
            work.run();
            cut("the connection ended");
          } catch (IOException e) {
            cut(reason(e));
          }
        };
    Thread thread = new Thread(untilCut, name);
    thread.setDaemon(true);
    thread.start();
  }

  private static String reason(IOException e) {
    return e instanceof SocketTimeoutException
        ? "nothing came from it for " + Cluster.SILENCE.toSeconds() + " s"
        : String.valueOf(e.getMessage());
  }

  private static void closeQuietly(Closeable socket) {
    try {
      socket.close();
    } catch (IOException ignored) {
      // It is being given up either way.
    }
  }
}
