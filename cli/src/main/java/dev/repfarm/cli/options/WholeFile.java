package dev.repfarm.cli.options;

import dev.repfarm.cli.exit.CommandFailed;
import dev.repfarm.study.faults.BadInput;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** Writes a file that appears whole or not at all. */
public final class WholeFile {
  /** Makes a file that does not exist yet. */
  @FunctionalInterface
  public interface Maker {
    void make(Path file) throws IOException;
  }

  private WholeFile() {}

  public static void write(Path file, Maker maker) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new BadInput(file + " is a folder. Name a file in it.");
    } else if (!Files.isDirectory(folder)) {
      throw new BadInput("There is no folder " + folder + ". Make it first.");
    }
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        maker.make(file); // A device or a pipe must not be replaced.
        return;
      }
      Path target = Files.exists(file) ? file.toRealPath() : file;
      // A folder that only its owner can enter, so that the draft is private while it is made.
      Path scratch =
          Files.createTempDirectory(
              Objects.requireNonNull(target.toAbsolutePath().getParent()), ".repfarm");
      Path draft = scratch.resolve("draft");
      // For Ctrl-C; they are deleted in the reverse of this order.
      scratch.toFile().deleteOnExit();
      draft.toFile().deleteOnExit();
      try {
        maker.make(draft);
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
          channel.force(true);
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
        Files.deleteIfExists(scratch);
      }
    } catch (IOException e) {
      throw new CommandFailed(
          "Cannot write %s: %s."
              .formatted(
                  file, e instanceof AccessDeniedException ? "permission denied" : e.getMessage()),
          e);
    }
  }
}
