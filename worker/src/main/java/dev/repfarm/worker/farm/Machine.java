package dev.repfarm.worker.farm;

import dev.repfarm.protocol.farm.Handshake;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What this machine is called. */
public final class Machine {
  private static final Path KERNEL_NAME = Path.of("/proc/sys/kernel/hostname");

  private Machine() {}

  /** Its host name, or {@code localhost} if it has none that is fit to show. */
  public static String name() {
    String name = statedName();
    return name.matches("\\w[\\w.-]*") && Handshake.isName(name) ? name : "localhost";
  }

  private static String statedName() {
    try {
      // Asking the kernel spares a DNS look-up, which can hang for many seconds.
      return Files.readString(KERNEL_NAME).strip();
    } catch (IOException notLinux) {
      try {
        return InetAddress.getLocalHost().getHostName();
      } catch (UnknownHostException e) {
        return "";
      }
    }
  }
}
