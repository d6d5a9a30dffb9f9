package dev.repfarm.cli.commands.studies;

import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.options.DataFolder;
import dev.repfarm.cli.options.StoreOption;
import dev.repfarm.coordinator.service.Stores;
import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.study.conclusion.Results;
import dev.repfarm.study.faults.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "import",
    description = "Copy a data folder, or a backup, into an empty PostgreSQL database.",
    footer =
        "%nA folder's tokens go too, so its workers and users keep theirs. The original keeps its studies.")
@SuppressWarnings("NullAway.Init")
public final class ImportCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "SOURCE",
      arity = "0..1",
      description = "A data folder or a backup. Default: as --data.")
  private @Nullable Path source;

  @Mixin private StoreOption store;

  @Mixin private DataFolder data;

  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    String address =
        store
            .address()
            .orElseThrow(
                () ->
                    new BadInput("Name the database with --store postgresql://USER@HOST:PORT/DB."));
    if (source != null && !data.arguments().isEmpty()) {
      throw new BadInput("Name what is to be copied once: as SOURCE, or with --data.");
    }
    Path from = source == null ? data.path() : source.toAbsolutePath();
    String copied =
        Files.isRegularFile(from) ? copyBackup(from, address) : Stores.copy(from, address);
    spec.commandLine()
        .getOut()
        .println(
            "Copied %s. Use them with:%n  %s"
                .formatted(
                    copied,
                    Results.shellCommand(
                        List.of("repfarm", "serve", "--store", Stores.shown(address)))));
    return Exit.DONE;
  }

  /** Through a folder of its own, since opening a store may change its file. */
  private static String copyBackup(Path backup, String address) throws IOException {
    if (Files.exists(Path.of(backup + "-wal"))) {
      throw new BadInput(
          backup + " is a store that is in use, or was not closed. Name its folder.");
    }
    Path folder = Files.createTempDirectory("repfarm-import");
    try {
      Files.copy(backup, folder.resolve("repfarm.db")).toFile().setWritable(true);
      return Stores.copy(folder, address);
    } catch (StoreUnavailable e) {
      throw new StoreUnavailable(
          String.valueOf(e.getMessage())
              .replace(folder.resolve("repfarm.db").toString(), backup.toString()),
          e);
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }
}
