package dev.repfarm.cli.commands.farm;

import dev.repfarm.cli.options.LocationOptions;
import dev.repfarm.cli.options.TlsOptions;
import dev.repfarm.coordinator.farm.Farm;
import dev.repfarm.coordinator.secrets.Secrets;
import dev.repfarm.protocol.release.Release;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.web.WebServer;
import dev.repfarm.worker.farm.FarmAddress;
import dev.repfarm.worker.farm.Machine;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where {@code serve} listens, and by what address others know its dashboard. */
@SuppressWarnings("NullAway.Init")
final class ListenOptions {
  private static final int LAST_PORT = 65_535;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Of the dashboard and the API; 0 for any. Default: 8080.")
  private int port = 8080;

  @Option(
      names = "--farm-port",
      paramLabel = "N",
      description = "Where workers join; 0 for any. Default: 5710.")
  private int farmPort = FarmAddress.DEFAULT_PORT;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "Listen here; 0.0.0.0 opens both ports to other machines. Default: 127.0.0.1.")
  private String bind = "127.0.0.1";

  @Option(
      names = "--farm-bind",
      paramLabel = "ADDRESS",
      description = "Listen here for workers. Default: as --bind.")
  private @Nullable String farmBind;

  @Option(
      names = "--public-url",
      paramLabel = "URL",
      description = "The dashboard's address as users know it, for links. Default: from --bind.")
  private @Nullable String publicUrl;

  @Mixin private TlsOptions tls;

  private InetAddress address;

  void check() {
    ServeCommand.checkRange("--port", port, LAST_PORT);
    ServeCommand.checkRange("--farm-port", farmPort, LAST_PORT);
    try {
      address = InetAddress.getByName(bind);
    } catch (UnknownHostException e) {
      throw new BadInput(
          "--bind: '%s' is not an address of this machine. Write 127.0.0.1, or 0.0.0.0 for all."
              .formatted(bind));
    }
    if (publicUrl != null) {
      publicUrl = LocationOptions.address("--public-url", publicUrl).toASCIIString();
    }
  }

  /** A standby should not find out only at a failover that its gate cannot open. */
  @SuppressWarnings("AddressSelection") // The gate listens on one address.
  void checkGate() {
    try (ServerSocket trial = new ServerSocket(farmPort, 1, InetAddress.getByName(farmHost()))) {
      farmPort = trial.getLocalPort();
    } catch (IOException e) {
      throw Farm.cannotListen(new FarmAddress(farmHost(), farmPort), e);
    }
  }

  String farmHost() {
    return Objects.requireNonNullElse(farmBind, bind);
  }

  int farmPort() {
    return farmPort;
  }

  boolean isLoopback() {
    return address.isLoopbackAddress();
  }

  /** Null for plain HTTP. */
  TlsOptions.@Nullable Identity identity(Vertx vertx, Secrets secrets) {
    return tls.identity(
        vertx,
        secrets,
        Stream.of(
                "localhost",
                "127.0.0.1",
                Machine.name(),
                localHost(),
                address.isAnyLocalAddress() ? localHost() : bind)
            .distinct()
            .toList());
  }

  WebServer.Settings settings(Path data, TlsOptions.@Nullable Identity identity) {
    return new WebServer.Settings(
        data,
        Release.VERSION,
        address.getHostAddress(),
        port,
        identity == null ? null : identity.keys());
  }

  /** Keeps the port that the system chose, for the servers that follow. */
  void keepPort(int actual) {
    port = actual;
  }

  BadInput cannotServe(Throwable cause) {
    return new BadInput(
        "Cannot serve the dashboard on %s (%s). Choose another --port or --bind."
            .formatted(new FarmAddress(bind, port), cause.getMessage()));
  }

  /** The dashboard's address for commands on this machine. */
  String localUrl() {
    return url(localHost());
  }

  String publicUrl() {
    return publicUrl != null ? publicUrl : url(address.isAnyLocalAddress() ? Machine.name() : bind);
  }

  private String url(String host) {
    return (tls.isAsked() ? "https://" : "http://") + new FarmAddress(host, port) + "/";
  }

  private String localHost() {
    return address.isAnyLocalAddress()
        ? "127.0.0.1"
        : address.getHostAddress().replaceFirst("%.*", "");
  }
}
