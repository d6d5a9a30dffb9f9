package dev.repfarm.cli.commands.farm;

import dev.repfarm.cli.exit.CommandFailed;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.options.DataFolder;
import dev.repfarm.protocol.farm.Handshake;
import dev.repfarm.protocol.farm.JoinToken;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.text.Typed;
import dev.repfarm.worker.farm.FarmAddress;
import dev.repfarm.worker.farm.FarmClient;
import dev.repfarm.worker.farm.Hours;
import dev.repfarm.worker.farm.JoinRefused;
import dev.repfarm.worker.farm.Machine;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Lends this machine to a farm until it is told to stop. */
@Command(
    name = "worker",
    description = "Lend this machine to a coordinator.",
    footer = {
      "%nWhen the connection is lost, the worker works on and joins again by itself. On SIGTERM or Ctrl-C it"
          + " finishes the tasks that have begun and leaves; on a second one it leaves at once.",
      "It runs whatever model the coordinator sends, with your rights."
    })
public final class WorkerCommand implements Callable<Integer> {
  @Option(
      names = "--join",
      arity = "0..1",
      paramLabel = "HOST:PORT[,...]",
      description =
          "The coordinator's gate, and any standby's after a comma. Default: that of the coordinator on this machine.")
  private String join = "";

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description =
          "A copy of the coordinator's join.token. Default: REPFARM_JOIN_TOKEN, or join.token in"
              + " the data folder.")
  private @Nullable Path tokenFile;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Replications to run at once. Default: one for each processor.")
  private long threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--name", paramLabel = "NAME", description = "Default: the host name.")
  private @Nullable String name;

  @Option(
      names = "--hours",
      paramLabel = "FROM-TO",
      description = "Take tasks only at these times of day, as in 18:00-07:00,12:00-13:00.")
  private @Nullable String hours;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "The time zone of --hours, as in Europe/Paris. Default: this machine's.")
  private @Nullable String zone;

  @Option(
      names = "--drain-time",
      paramLabel = "TIME",
      description = "How long to go on finishing tasks once told to stop. Default: 5m.")
  private String drainTime = "5m";

  @Mixin private DataFolder data = new DataFolder();

  @Override
  public Integer call() throws InterruptedException {
    JoinCredentials tickets =
        new JoinCredentials(
            addresses(), tokenFile, System.getenv(JoinCredentials.VARIABLE), data.path());
    FarmClient.Settings settings =
        new FarmClient.Settings(tickets, name(), threads(), withinHours());
    Duration timeToDrain = timeToDrain();
    FarmClient client = FarmClient.join(settings);
    AtomicBoolean toldBefore = new AtomicBoolean();
    CompletableFuture<Void> drained = new CompletableFuture<>();
    StopSignals.handle(
        () -> {
          client.drain(toldBefore.getAndSet(true) ? Duration.ZERO : timeToDrain);
          drained.complete(null);
        });
    try {
      CompletableFuture.anyOf(client.ended(), drained).get();
      return Exit.DONE;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof JoinRefused || e.getCause() instanceof BadInput) {
        throw new BadInput(String.valueOf(e.getCause().getMessage()));
      }
      throw new CommandFailed("The worker cannot go on: " + e.getCause(), e);
    }
  }

  private List<FarmAddress> addresses() {
    List<String> parts = join.isEmpty() ? List.of() : List.of(join.split(",", -1));
    if (parts.stream().anyMatch(part -> JoinToken.parse(part).isPresent())) {
      throw new BadInput(
          "--join takes HOST:PORT, not the token. Give that with --token-file or in %s."
              .formatted(JoinCredentials.VARIABLE));
    }
    try {
      return parts.stream().map(FarmAddress::parse).distinct().toList();
    } catch (IllegalArgumentException e) {
      throw new BadInput("--join: " + e.getMessage());
    }
  }

  private String name() {
    if (name != null && !Handshake.isName(name)) {
      throw new BadInput(
          "--name: Use at most 80 letters, digits, spaces and . _ @ : -, the first a letter or digit.");
    }
    return name == null ? Machine.name() : name;
  }

  private int threads() {
    if (threads < 1 || threads > Handshake.MOST_THREADS) {
      throw new BadInput(
          "--threads: %d is out of range. Give 1 to %d."
              .formatted(threads, Handshake.MOST_THREADS));
    }
    return (int) threads;
  }

  private BooleanSupplier withinHours() {
    if (hours == null) {
      if (zone != null) {
        throw new BadInput("--zone is the zone of --hours. Give both, or neither.");
      }
      return () -> true;
    }
    try {
      Hours spans = Hours.parse(hours, zone == null ? ZoneId.systemDefault() : ZoneId.of(zone));
      return () -> spans.include(Instant.now());
    } catch (DateTimeException e) {
      throw new BadInput("--zone: '" + zone + "' is not a time zone. Write one like Europe/Paris.");
    } catch (IllegalArgumentException e) {
      throw new BadInput("--hours: " + e.getMessage());
    }
  }

  private Duration timeToDrain() {
    Long millis = drainTime.matches("0s?") ? Long.valueOf(0) : Typed.millis(drainTime);
    if (millis == null || millis < 0) {
      throw new BadInput(
          "--drain-time: '" + drainTime + "' is not a time. Write one like 90s, 5m or 2h.");
    }
    return Duration.ofMillis(millis);
  }
}
