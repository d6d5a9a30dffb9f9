package dev.repfarm.cli.commands.farm;

import dev.repfarm.cli.client.AddressFile;
import dev.repfarm.cli.exit.CommandFailed;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.options.DataFolder;
import dev.repfarm.cli.options.TlsOptions;
import dev.repfarm.coordinator.farm.Farm;
import dev.repfarm.coordinator.service.Coordinator;
import dev.repfarm.protocol.release.Release;
import dev.repfarm.study.conclusion.Results;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.text.Figures;
import dev.repfarm.web.JoinDetails;
import dev.repfarm.web.MeterSetup;
import dev.repfarm.web.WebServer;
import dev.repfarm.worker.farm.FarmAddress;
import dev.repfarm.worker.farm.Machine;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "serve",
    description = "Start the coordinator, with its dashboard and local workers.",
    footer = "%nStudies and schedules outlast it: whatever was running goes on at the next start.")
@SuppressWarnings("NullAway.Init")
public final class ServeCommand implements Callable<Integer> {
  public static final int MOST_THREADS = 4096;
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
      names = "--threads",
      paramLabel = "N",
      description = "Replications to run at once here; 0 for none. Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--demo", description = "Start a few studies to look at.")
  private boolean demo;

  @Option(
      names = "--webhook",
      paramLabel = "URL",
      description = "POST here whenever a study ends. Default: REPFARM_WEBHOOK.")
  private @Nullable String webhook = System.getenv("REPFARM_WEBHOOK");

  @Mixin private TlsOptions tls;
  @Mixin private DataFolder data;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException, InterruptedException {
    checkRange("--port", port, LAST_PORT);
    checkRange("--farm-port", farmPort, LAST_PORT);
    checkRange("--threads", threads, MOST_THREADS);
    InetAddress address = address();
    URI hook = webhook();
    CountDownLatch stop = new CountDownLatch(1);
    StopSignals.handle(
        () -> {
          if (stop.getCount() == 0) {
            System.exit(Exit.FAILED);
          }
          stop.countDown();
        });
    try (MeterSetup meters = new MeterSetup(data.path());
        Coordinator coordinator =
            Coordinator.start(
                new Coordinator.Settings(data.path(), threads, meters.registry(), hook))) {
      AddressFile.clear(data.path());
      Vertx vertx =
          Vertx.vertx(
              new VertxOptions()
                  .setEventLoopPoolSize(2)
                  .setFileSystemOptions(
                      new FileSystemOptions()
                          .setClassPathResolvingEnabled(false)
                          .setFileCachingEnabled(false)));
      try {
        serve(vertx, coordinator, meters, address, stop);
      } finally {
        await(vertx.close().otherwiseEmpty());
      }
    } catch (UncheckedIOException e) {
      throw new CommandFailed(String.valueOf(e.getMessage()), e);
    }
    return Exit.DONE;
  }

  private void serve(
      Vertx vertx,
      Coordinator coordinator,
      MeterSetup meters,
      InetAddress address,
      CountDownLatch stop)
      throws IOException, InterruptedException {
    String host =
        address.isAnyLocalAddress()
            ? "127.0.0.1"
            : address.getHostAddress().replaceFirst("%.*", "");
    TlsOptions.Identity identity =
        tls.identity(
            vertx,
            data.path(),
            Stream.of(
                    "localhost",
                    "127.0.0.1",
                    Machine.name(),
                    host,
                    address.isAnyLocalAddress() ? host : bind)
                .distinct()
                .toList());
    try (Farm farm =
        Farm.start(
            vertx,
            data.path(),
            Objects.requireNonNullElse(farmBind, bind),
            farmPort,
            coordinator.workforce(),
            coordinator.blobs())) {

      WebServer.Settings settings =
          new WebServer.Settings(
              data.path(),
              Release.VERSION,
              address.getHostAddress(),
              port,
              identity == null ? null : identity.keys());
      WebServer web = new WebServer(vertx, settings, coordinator, JoinDetails.of(farm), meters);
      listen(vertx, web);
      if (identity != null) {
        Files.writeString(
            data.path().resolve(AddressFile.CERTIFICATE_FILE), identity.certificate());
      }
      if (demo) {
        Demo.submitTo(coordinator);
      }
      String url =
          (identity == null ? "http://" : "https://") + new FarmAddress(host, web.port()) + "/";
      AddressFile beacon = AddressFile.light(data.path(), url);
      try (beacon) {
        announce(url, web, farm, identity == null && !address.isLoopbackAddress());
        stop.await();
        spec.commandLine().getErr().println("Stopping. Running studies go on at the next start.");
      }
    }
  }

  private void listen(Vertx vertx, WebServer web) {
    try {
      await(vertx.deployVerticle(web));
    } catch (CompletionException e) {
      throw new BadInput(
          "Cannot serve the dashboard on %s (%s). Choose another --port or --bind."
              .formatted(
                  new FarmAddress(bind, port),
                  Objects.requireNonNullElse(e.getCause(), e).getMessage()));
    }
  }

  private void announce(String url, WebServer web, Farm farm, boolean inTheClear) {
    List<String> linkCommand = new ArrayList<>(List.of("repfarm", "token", "--link"));
    linkCommand.addAll(data.arguments());
    // A link signs in whoever has it, so it is shown to a person and never written to a log.
    String signIn =
        Boolean.getBoolean("repfarm.terminal")
            ? url + web.signInLink() + "  (works once)"
            : "with the link that '" + Results.shellCommand(linkCommand) + "' prints";
    PrintWriter err = spec.commandLine().getErr();
    spec.commandLine().getOut().println("Dashboard: " + url);
    err.println("Sign in:   " + signIn);
    err.println(
        "Workers:   %s here; add more with '%s'%s"
            .formatted(
                Figures.count(threads, "thread"),
                farm.joinCommand(),
                farm.isLoopback() ? " (from other machines only with --farm-bind 0.0.0.0)" : ""));
    err.println("Data:      " + data.path());
    if (inTheClear) {
      err.println(
          "Warning: other machines reach the dashboard without TLS, so its tokens cross the network in the clear. Add --tls, or put a TLS proxy in front.");
    }
  }

  private InetAddress address() {
    try {
      return InetAddress.getByName(bind);
    } catch (UnknownHostException e) {
      throw new BadInput(
          "--bind: '%s' is not an address of this machine. Write 127.0.0.1, or 0.0.0.0 for all."
              .formatted(bind));
    }
  }

  private @Nullable URI webhook() {
    if (webhook == null || webhook.isBlank()) {
      return null;
    }
    // The address is not repeated, as it often holds a secret.
    BadInput fault =
        new BadInput("--webhook must be an address that begins with http:// or https://.");
    try {
      URI hook = new URI(webhook.strip());
      if (hook.getHost() == null || !String.valueOf(hook.getScheme()).matches("https?")) {
        throw fault;
      }
      return hook;
    } catch (URISyntaxException e) {
      throw fault;
    }
  }

  private static void checkRange(String option, int value, int most) {
    if (value < 0 || value > most) {
      throw new BadInput(option + " must be from 0 to " + most + ", not " + value + ".");
    }
  }

  private static void await(Future<?> future) {
    future.toCompletionStage().toCompletableFuture().join();
  }
}
