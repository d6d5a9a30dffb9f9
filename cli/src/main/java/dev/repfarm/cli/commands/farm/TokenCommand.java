package dev.repfarm.cli.commands.farm;

import dev.repfarm.cli.client.RemoteClient;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.options.LocationOptions;
import dev.repfarm.coordinator.farm.Farm;
import dev.repfarm.coordinator.secrets.SecretFile;
import dev.repfarm.coordinator.service.Stores;
import dev.repfarm.protocol.names.Keyword;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.web.access.Tokens;
import dev.repfarm.web.http.Call;
import dev.repfarm.web.http.Role;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "token",
    description = "Print or replace a token, or make a link that signs a browser in.",
    footer =
        "%nThe api token can submit studies, and so run code on every worker. The viewer token only reads. The join token lets a worker in.")
@SuppressWarnings("NullAway.Init")
public final class TokenCommand implements Callable<Integer> {
  private enum Kind implements Keyword {
    API,
    VIEWER,
    JOIN
  }

  @Parameters(paramLabel = "KIND", arity = "0..1", description = "api (default), viewer or join.")
  private String name = "api";

  @Option(
      names = "--link",
      description = "Print a link to the dashboard that works once, within 15 minutes.")
  private boolean link;

  @Option(
      names = "--rotate",
      description = "Replace the token. All who use the old one are signed out, or dropped.")
  private boolean rotate;

  @Mixin private LocationOptions where;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    Kind kind = Call.choice("token", name, List.of(Kind.values()));
    if (link && (rotate || kind == Kind.JOIN)) {
      throw new BadInput("--link goes with api or viewer, and without --rotate.");
    }
    spec.commandLine()
        .getOut()
        .println(
            link
                ? where.coordinator().signInLink(kind == Kind.VIEWER)
                : rotate ? rotate(kind) : read(kind));
    return Exit.DONE;
  }

  private String read(Kind kind) {
    if (where.isElsewhere()) {
      throw new BadInput(
          "Tokens are read on the coordinator's machine. Run this there, without --url or REPFARM_URL.");
    }
    try {
      return new SecretFile(file(kind)).read().orElseThrow(() -> missing(kind));
    } catch (UncheckedIOException e) {
      throw new BadInput(
          "This user may not read " + file(kind) + ". Run as the user that runs 'repfarm serve'.");
    }
  }

  private String rotate(Kind kind) throws IOException {
    Optional<RemoteClient> coordinator = where.running();
    if (coordinator.isPresent()) {
      return "The new "
          + name
          + " token is in "
          + coordinator.get().rotate(name)
          + (where.isElsewhere() ? " on the coordinator's machine." : ".");
    }
    if (Stores.isShared(where.data().path())) {
      throw new BadInput(
          "The tokens of a shared store are replaced by its leader. Start 'repfarm serve', or name the leader with --url.");
    }
    if (!Files.deleteIfExists(file(kind))) {
      throw missing(kind);
    }
    return "The old %s token is void. 'repfarm serve' will write a new one to %s."
        .formatted(name, file(kind));
  }

  private BadInput missing(Kind kind) {
    return new BadInput("There is no " + file(kind) + ". 'repfarm serve' makes it.");
  }

  private Path file(Kind kind) {
    Path data = where.data().path();
    return kind == Kind.JOIN
        ? data.resolve(Farm.TOKEN_FILE)
        : Tokens.file(data, kind == Kind.API ? Role.ADMIN : Role.VIEWER);
  }
}
