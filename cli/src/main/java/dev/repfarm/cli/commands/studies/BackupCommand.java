package dev.repfarm.cli.commands.studies;

import dev.repfarm.cli.client.FolderClient;
import dev.repfarm.cli.client.StudyClient;
import dev.repfarm.cli.exit.Exit;
import dev.repfarm.cli.options.LocationOptions;
import dev.repfarm.cli.options.StoreOption;
import dev.repfarm.cli.options.WholeFile;
import dev.repfarm.coordinator.service.Stores;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.text.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "backup",
    description = "Copy every study and schedule to one file, while studies run.",
    footer =
        "%nTo restore, put the file in an empty data folder as repfarm.db, or give it to 'repfarm import'. It holds no tokens.")
@SuppressWarnings("NullAway.Init")
public final class BackupCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "A file that does not exist yet.")
  private Path file;

  @Mixin private LocationOptions where;
  @Mixin private StoreOption store;

  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    if (Files.exists(file)) {
      throw new BadInput(file + " exists already. Name a new file.");
    }
    try (StudyClient studies = open()) {
      WholeFile.write(
          file,
          draft -> {
            studies.backup(draft);
            PosixFileAttributeView posix =
                Files.getFileAttributeView(draft, PosixFileAttributeView.class);
            if (posix != null) {
              posix.setPermissions(PosixFilePermissions.fromString("rw-------"));
            }
          });
    }
    spec.commandLine()
        .getOut()
        .println("Wrote " + Figures.count(Files.size(file), "byte") + " to " + file + ".");
    return Exit.DONE;
  }

  /** What the command line names outweighs REPFARM_STORE, and so does a running coordinator. */
  private StudyClient open() {
    Optional<String> shared = store.address();
    boolean direct =
        shared.isPresent()
            && (store.isGiven()
                || (where.running().isEmpty()
                    && (where.data().arguments().isEmpty()
                        || !Stores.exists(where.data().path()))));
    return direct ? new FolderClient(where.data().path(), shared.get()) : where.open();
  }
}
