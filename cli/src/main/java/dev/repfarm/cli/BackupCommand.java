package dev.repfarm.cli;

import dev.repfarm.cli.client.Studies;
import dev.repfarm.coordinator.result.Figures;
import dev.repfarm.coordinator.study.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "backup",
    description = "Copy every study and schedule to one file, while studies run.",
    sortOptions = false,
    footer =
        "%nTo restore, put the file in an empty data folder as repfarm.db. It holds no tokens.")
@SuppressWarnings("NullAway.Init")
final class BackupCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "A file that does not exist yet.")
  private Path file;

  @Mixin private Whereabouts where;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    if (Files.exists(file)) {
      throw new BadInput(file + " exists already. Name a new file.");
    }
    try (Studies studies = where.open()) {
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
}
