package dev.repfarm.cli.commands.farm;

import dev.repfarm.cli.client.AddressFile;
import dev.repfarm.cli.options.DataFolder;
import dev.repfarm.cli.options.TlsOptions;
import dev.repfarm.coordinator.farm.Farm;
import dev.repfarm.coordinator.secrets.Secrets;
import dev.repfarm.coordinator.service.Candidate;
import dev.repfarm.coordinator.service.Coordinator;
import dev.repfarm.coordinator.service.WebhookTarget;
import dev.repfarm.coordinator.status.Leadership;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.study.conclusion.Results;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.text.Figures;
import dev.repfarm.web.JoinDetails;
import dev.repfarm.web.MeterSetup;
import dev.repfarm.web.StandbyServer;
import dev.repfarm.web.WebServer;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import picocli.CommandLine;

/**
 * The life of a {@code serve}: it leads when it can, and otherwise stands by or waits for its
 * store.
 */
final class Serving implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Serving.class);
  private static final long LOOK_MILLIS = 500;
  private static final long PORT_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

  record Settings(
      DataFolder data,
      ListenOptions listen,
      int threads,
      boolean demo,
      @Nullable WebhookTarget webhook) {}

  private final Settings settings;
  private final Path data;
  private final ListenOptions listen;
  private final Candidate candidate;
  private final CommandLine terminal;
  private final CountDownLatch stop;
  private final Vertx vertx =
      Vertx.vertx(
          new VertxOptions()
              .setEventLoopPoolSize(2)
              .setFileSystemOptions(
                  new FileSystemOptions()
                      .setClassPathResolvingEnabled(false)
                      .setFileCachingEnabled(false)));
  private @Nullable StandbyServer standby;
  private @Nullable AddressFile addressFile;
  private TlsOptions.@Nullable Identity identity;
  private @Nullable String problem;
  private @Nullable String said;
  private boolean announced;
  private boolean hasListened;
  private boolean hasLed;
  private boolean warm;

  Serving(Settings settings, Candidate candidate, CommandLine terminal, CountDownLatch stop) {
    this.settings = settings;
    this.candidate = candidate;
    this.terminal = terminal;
    this.stop = stop;
    data = settings.data().path();
    listen = settings.listen();
  }

  void untilStopped() throws InterruptedException {
    boolean shared = candidate.sharedStore() != null;
    if (shared) {
      if (AddressFile.find(data).isPresent()) {
        throw new BadInput(
            "Another coordinator is already using "
                + data
                + ". Give each its own folder, with --data.");
      }
      listen.checkGate();
    }
    do {
      try {
        if (problem == null || !candidate.lacksRoom()) {
          look(shared);
        }
      } catch (StoreUnavailable | UncheckedIOException fault) {
        if (!isWorthWaitingFor(fault)) {
          throw fault;
        }
        candidate.withdraw();
        problem = fault.getMessage();
        standBy().show(null, problem);
        announce();
        say("Blocked, and will go on by itself. " + problem);
      }
    } while (!stop.await(LOOK_MILLIS, TimeUnit.MILLISECONDS));
  }

  @Override
  public void close() {
    try {
      forgetAddress();
    } finally {
      await(vertx.close().otherwiseEmpty());
    }
  }

  private void look(boolean shared) throws InterruptedException {
    if (shared) {
      candidate.connect();
      // Others are told this one's address, so its port must be known before it stands for
      // election.
      standBy();
    }
    if (candidate.isElected(listen.publicUrl())) {
      if (standby != null && shared) {
        standby.show(null, null);
      }
      lead();
      return;
    }
    String leader = candidate.coordinators().leader();
    problem = null;
    standBy().show(listen.publicUrl().equals(leader) ? null : leader, null);
    publishAddress();
    announce();
    say(leader == null ? "Standing by." : "Standing by, while " + leader + " leads.");
    if (!warm && !hasLed && leader != null) {
      warm = true;
      Farm.warmUp();
    }
  }

  /** At a first start, a store that cannot be reached is more likely mistyped than away. */
  private boolean isWorthWaitingFor(RuntimeException fault) {
    boolean shared = candidate.sharedStore() != null;
    boolean passing = fault instanceof StoreUnavailable unavailable && unavailable.passing();
    return (shared ? announced || (passing && candidate.hasUsedSharedStore()) : passing)
        || candidate.lacksRoom();
  }

  private void lead() throws InterruptedException {
    try (MeterSetup meters = new MeterSetup(data);
        Coordinator coordinator =
            candidate.lead(
                new Coordinator.Settings(
                    data, settings.threads(), meters.registry(), settings.webhook()))) {
      identity = listen.identity(vertx, coordinator.secrets());
      try (Farm farm =
          Farm.start(
              vertx,
              coordinator.secrets(),
              listen.farmHost(),
              listen.farmPort(),
              coordinator.workforce(),
              coordinator.blobs())) {
        WebServer web =
            new WebServer(
                vertx, listen.settings(data, identity), coordinator, JoinDetails.of(farm), meters);
        if (standby != null) {
          await(vertx.undeploy(standby.deploymentID()));
          standby = null;
        }
        String deployment = deploy(web);
        try {
          listen.keepPort(web.port());
          begin(coordinator, web, farm);
          follow(coordinator, farm);
        } finally {
          await(vertx.undeploy(deployment).otherwiseEmpty());
        }
      }
    }
  }

  private void begin(Coordinator coordinator, WebServer web, Farm farm) {
    if (settings.demo() && !hasLed && said == null) {
      Demo.submitTo(coordinator);
    }
    if (settings.webhook() != null) {
      settings.webhook().linkTo(listen.publicUrl());
    }
    forgetAddress();
    publishAddress();
    problem = null;
    announce();
    if (!hasLed) {
      describe(web, farm);
    }
    hasLed = true;
    if (said != null) {
      say("This coordinator now leads.");
    }
  }

  /** Returns when this coordinator is stopped, or another has taken over. */
  private void follow(Coordinator coordinator, Farm farm) throws InterruptedException {
    while (!stop.await(LOOK_MILLIS, TimeUnit.MILLISECONDS)) {
      Leadership leadership = coordinator.leadership();
      if (leadership == Leadership.DEPOSED) {
        say("This coordinator no longer leads.");
        return;
      }
      // Cut off from the store, it must not keep the workers from a standby that has taken over.
      farm.setShut(leadership == Leadership.CUT_OFF);
    }
    forgetAddress();
    terminal
        .getErr()
        .println(
            "Stopping. Running studies go on at the next start"
                + (candidate.sharedStore() == null ? "." : ", or on a standby."));
  }

  private StandbyServer standBy() {
    if (standby == null) {
      identity = listen.identity(vertx, Secrets.in(data));
      StandbyServer server = new StandbyServer(vertx, listen.settings(data, identity));
      deploy(server);
      listen.keepPort(server.port());
      standby = server;
    }
    return standby;
  }

  /** The server before it may free the port only a moment after it has said that it is closed. */
  private String deploy(VerticleBase server) {
    long giveUpAt = System.nanoTime() + (hasListened ? PORT_PATIENCE_NANOS : 0);
    while (true) {
      try {
        String deployment = await(vertx.deployVerticle(server));
        hasListened = true;
        return deployment;
      } catch (CompletionException e) {
        if (System.nanoTime() - giveUpAt >= 0) {
          throw listen.cannotServe(Objects.requireNonNullElse(e.getCause(), e));
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
      }
    }
  }

  private void publishAddress() {
    try {
      if (addressFile == null) {
        AddressFile.clear(data);
        if (identity != null) {
          Files.writeString(data.resolve(AddressFile.CERTIFICATE_FILE), identity.certificate());
        }
        addressFile = AddressFile.light(data, listen.localUrl());
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write in " + data + ": " + e.getMessage() + ".", e);
    }
  }

  private void forgetAddress() {
    try {
      if (addressFile != null) {
        addressFile.close();
      }
    } catch (IOException e) {
      // Its lock has gone, so no command will trust it.
    }
    addressFile = null;
  }

  private void announce() {
    if (!announced) {
      announced = true;
      terminal.getOut().println("Dashboard: " + listen.localUrl());
    }
  }

  private void describe(WebServer web, Farm farm) {
    List<String> linkCommand = new ArrayList<>(List.of("repfarm", "token", "--link"));
    linkCommand.addAll(settings.data().arguments());
    // A link signs in whoever has it, so it is shown to a person and never written to a log.
    String signIn =
        Boolean.getBoolean("repfarm.terminal")
            ? listen.localUrl() + web.signInLink() + "  (works once)"
            : "with the link that '" + Results.shellCommand(linkCommand) + "' prints";
    PrintWriter err = terminal.getErr();
    err.println("Sign in:   " + signIn);
    err.println(
        "Workers:   %s here; add more with '%s'%s"
            .formatted(
                Figures.count(settings.threads(), "thread"),
                farm.joinCommand(),
                farm.isLoopback() ? " (from other machines only with --farm-bind 0.0.0.0)" : ""));
    err.println("Data:      " + data);
    if (candidate.sharedStore() != null) {
      err.println("Store:     " + candidate.sharedStore());
    }
    if (identity == null && !listen.isLoopback()) {
      err.println(
          "Warning: other machines reach the dashboard without TLS, so its tokens cross the network in the clear. Add --tls, or put a TLS proxy in front.");
    }
  }

  /** Logs each change of standing once. */
  private void say(String standing) {
    if (!standing.equals(said)) {
      said = standing;
      LOG.atLevel(problem == null ? Level.INFO : Level.ERROR).log("{}", standing);
    }
  }

  private static <T> T await(Future<T> future) {
    return future.toCompletionStage().toCompletableFuture().join();
  }
}
