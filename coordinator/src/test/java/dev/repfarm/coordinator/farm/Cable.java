package dev.repfarm.coordinator.farm;

import dev.repfarm.worker.farm.Cluster;
import dev.repfarm.worker.farm.FarmAddress;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A way to a loopback port whose connections can be made to lose every byte, and their ends. */
@SuppressWarnings("AddressSelection") // Loopback is given as a number.
final class Cable implements AutoCloseable {
  private final InetAddress loopback = InetAddress.getByName(Cluster.LOOPBACK);
  private final ServerSocket listener = new ServerSocket(0, 0, loopback);
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final Set<Socket> dead = ConcurrentHashMap.newKeySet();

  Cable(int port) throws IOException {
    run(
        () -> {
          while (true) {
            Socket near = listener.accept();
            Socket far = new Socket(loopback, port);
            sockets.addAll(List.of(near, far));
            run(() -> carry(near, far));
            run(() -> carry(far, near));
          }
        });
  }

  FarmAddress address() {
    return new FarmAddress(Cluster.LOOPBACK, listener.getLocalPort());
  }

  void swallowWhatIsOpen() {
    dead.addAll(sockets);
  }

  private Void carry(Socket from, Socket to) throws IOException {
    byte[] buffer = new byte[8192];
    for (int read; (read = from.getInputStream().read(buffer)) >= 0; ) {
      if (!dead.contains(from)) {
        to.getOutputStream().write(buffer, 0, read);
      }
    }
    if (!dead.contains(from)) {
      to.close();
    }
    return null;
  }

  private void run(Callable<Void> untilClosed) {
    var unused = threads.submit(untilClosed);
  }

  @Override
  public void close() throws IOException {
    listener.close();
    for (Socket socket : sockets) {
      socket.close();
    }
    threads.shutdown();
  }
}
